import { isDeepStrictEqual } from 'node:util';
import { colonStyleOf } from '../../src/ini/dialects/default-colons';
import { isAlike } from './alike';

const without = ({ answer }, field) => ({ ...answer, [field]: undefined });
const textOf = ({ cases, body }) => body ?? JSON.stringify(cases);

const LEARNED_IN_0_3 =
  /^(?:supervisord\.conf|jail\.local|epel\.repo|\.aws\/|pool\.d\/|a\.desktop|smb\.conf|grafana\.ini)/;
const READING_OPTIONS = ['types', 'inlineComments', 'duplicates', 'repeatedSections'];

/**
 * The differences that are meant. Each excuses only releases older than `madeIn`, and only the trials that it
 * `covers`. So whatever it lets pass is still held to the answer of the release that made it.
 */
export const CORRECTIONS = [
  {
    madeIn: '0.2.0',
    reason: 'Where an object is missing, so are its keys: {a: {b: {$exists: false}}} fits {}.',
    subjects: ['thinroute patterns', 'requests'],
    covers: ({ input, now }) => now.answer && /:\{.*:\{.*"\$exists"/.test(textOf(input)),
  },
  {
    madeIn: '0.2.0',
    reason: 'An optional group that would match nothing is skipped, as in JavaScript.',
    subjects: ['expressions in find'],
    covers({ before, now }) {
      const spans = ({ answer }) =>
        answer?.matches.map(({ index, text, groups }) => [index, text, groups.join()]);
      return isDeepStrictEqual(spans(before), spans(now));
    },
  },
  {
    madeIn: '0.3.0',
    reason: 'PHP itself read these values otherwise. They are now quoted, and an edit escapes them.',
    subjects: ['INI editing', 'INI writing'],
    covers({ input, before, now }) {
      const bare = ({ answer }) => answer?.replace(/["\\]/g, '');
      return (
        (input.options.dialect === 'php' || input.options.filename === 'php.ini') &&
        bare(before) === bare(now)
      );
    },
  },
  {
    madeIn: '0.3.0',
    reason: 'PHP ignores the headers of php.ini, so an edit finds a key in whichever section has it.',
    subjects: ['INI editing'],
    covers({ input: { options, text }, now }) {
      const [{ key }] = options.set ?? options.add ?? options.remove;
      return (
        now.answer !== undefined &&
        options.filename === 'php.ini' &&
        new RegExp(`^\\s*${key}\\b`, 'm').test(text)
      );
    },
  },
  {
    madeIn: '0.3.0',
    reason:
      "With no option that only `default` takes, these files are read and written by their owners' rules.",
    subjects: ['INI reading', 'INI editing', 'INI writing'],
    covers: ({ input: { options } }) =>
      LEARNED_IN_0_3.test(options.filename) && !READING_OPTIONS.some((option) => option in options),
  },
  {
    madeIn: '0.3.0',
    reason:
      "EventBridge's answers are event-ruler's for arrays and for fields that are named twice. A miss points no further than an array.",
    subjects: ['eventbridge patterns'],
    covers: ({ now }) => now.answer,
  },
  {
    madeIn: '0.3.0',
    reason: 'In PCRE, letter case does not change a Unicode property.',
    subjects: ['expressions in mongo'],
    covers: ({ input, now }) => 'answer' in now && input.flags === 'i' && input.source.includes('\\p'),
  },
  {
    madeIn: '0.3.0',
    reason: "A person is sent with res.json, so a host's wrapper sees it.",
    subjects: ['mounted in a host'],
    covers: ({ before, now }) =>
      now.answer?.headers['x-wrapped'] === 'yes' && isAlike(without(before, 'headers'), now.answer),
  },
  {
    madeIn: '0.4.0',
    reason:
      'pytest and setuptools tell the case of keys apart, so a new one in `python` is written as it was given.',
    subjects: ['INI editing'],
    covers: ({ before, now }) =>
      now.answer?.includes('Key') && before.answer.toLowerCase() === now.answer.toLowerCase(),
  },
  {
    madeIn: '0.4.0',
    reason:
      'PlatformIO cuts a value at a ; or # after a space, and rclone and SSSD never do, and keep quotes.',
    subjects: ['INI reading', 'INI editing', 'INI writing'],
    covers: ({ input }) =>
      /^(?:platformio|rclone|sssd)/.test(input.options.filename) &&
      /(?:\s|\\t|")[;#]/.test(JSON.stringify(input)),
  },
  {
    madeIn: '0.4.0',
    reason: 'A list of captures has null where a branch was not taken.',
    subjects: ['thinroute patterns', 'requests'],
    covers: ({ input, now }) =>
      /"\$every".*"\$or"/.test(textOf(input)) && /[[,]null/.test(JSON.stringify(now.answer)),
  },
  {
    madeIn: '0.4.0',
    reason: 'Ansible refuses a file that has a key twice.',
    subjects: ['INI editing'],
    covers: ({ input: { options, text } }) =>
      options.filename === 'ansible.cfg' &&
      text.split(options.set?.[0].key ?? options.add?.[0].key).length > (options.add ? 1 : 2),
  },
  {
    madeIn: '0.4.0',
    reason: "PCRE's $ also matches before a final line end, whatever follows it.",
    subjects: ['expressions in mongo'],
    covers: ({ input, now }) =>
      now.answer === true && input.source.includes('$') && input.text.endsWith('\n'),
  },
  {
    madeIn: '0.4.0',
    reason: 'Of more than ten warnings about one case, those that are written first are given.',
    subjects: ['eventbridge patterns'],
    covers: ({ before, now }) =>
      now.answer?.warnings?.length >= 10 && isAlike(without(before, 'warnings'), without(now, 'warnings')),
  },
  {
    madeIn: 'next',
    reason: "The app's own routes copy nothing of a host's res.locals to a worker.",
    subjects: ['mounted in a host'],
    covers: ({ before, now }) =>
      before.answer.headers['x-table-was-read'] === 'true' && isAlike(without(before, 'headers'), now.answer),
  },
  {
    madeIn: 'next',
    reason: "An error without `expose` may be another server's, so its message and its headers are not sent.",
    subjects: ['errors that a stub throws'],
    covers: ({ input, before, now }) =>
      input === 'an error without expose' &&
      now.answer.status === before.answer.status &&
      now.answer.header === null,
  },
  {
    madeIn: 'next',
    reason: 'SSSD and rclone read one line of a key, so `add` of a second lost a value. It is refused.',
    subjects: ['INI editing'],
    covers: ({ input: { options, text }, now }) =>
      /^(?:rclone|sssd)/.test(options.filename) && text.includes(options.add?.[0].key) && now.refusal,
  },
  {
    madeIn: 'next',
    reason: 'In a file with no key=value line, `url: a?b=c` is split at its colon.',
    subjects: ['INI reading', 'INI editing'],
    covers: ({ input }) => colonStyleOf(input.text ?? '') !== 'no' && /:\s.*=/.test(input.text),
  },
];
