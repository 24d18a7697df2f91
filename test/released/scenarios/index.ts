import { closing } from './closing';
import { bursts, firstRequests } from './concurrent';
import { mounted } from './mounted';
import { stubbedErrors } from './stubbed';

/** Each `play` takes `createApp` and the library, and gives a list of outcomes for each of its cases, by name. */
export const SCENARIOS = {
  'bursts of small requests': { since: '0.1.0', play: bursts },
  'a first request with a short deadline': { since: '0.1.0', play: firstRequests },
  'mounted in a host': { since: '0.1.0', play: mounted },
  'close()': { since: '0.3.0', play: closing },
  'errors that a stub throws': { since: '0.4.0', play: stubbedErrors },
};
