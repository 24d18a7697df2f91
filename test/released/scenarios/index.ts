import { closing } from './closing';
import { bursts, firstRequests } from './concurrent';
import { mounted } from './mounted';

/** Each `play` takes `createApp`, and gives a list of outcomes for each of its cases, by name. */
export const SCENARIOS = {
  'bursts of small requests': { since: '0.1.0', play: bursts },
  'a first request with a short deadline': { since: '0.1.0', play: firstRequests },
  'mounted in a host': { since: '0.1.0', play: mounted },
  'close()': { since: '0.3.0', play: closing },
};
