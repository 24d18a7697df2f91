import * as inputs from './inputs';

const matching =
  (syntax) =>
  (library, { cases, value }) =>
    library.Match.compile(cases, { syntax }).all(value, { explain: true });

/** Each value is an input of its own, so that a correction for one does not hide a break on another. */
const eachValue = ({ cases, values }) => values.map((value) => ({ cases, value }));

const fits = (library, when, value, syntax?) =>
  library.Match.compile([{ when }], { syntax }).first(value).matched;

/** What is asked of the library, and the release that first took it. */
export const SUBJECTS = {
  'thinroute patterns': {
    since: '0.1.0',
    inputs: inputs.thinrouteCases,
    split: eachValue,
    ask: matching('thinroute'),
  },
  'mongo patterns': { since: '0.2.0', inputs: inputs.mongoCases, split: eachValue, ask: matching('mongo') },
  'eventbridge patterns': {
    since: '0.2.0',
    inputs: inputs.eventCases,
    count: 1000,
    split: eachValue,
    ask: matching('eventbridge'),
  },
  'expressions in find': {
    since: '0.1.0',
    inputs: inputs.expressions,
    ask: (library, { source, flags, text }) => library.Text.find(text, { pattern: source, flags }),
  },
  'expressions in patterns': {
    since: '0.1.0',
    inputs: inputs.expressions,
    ask: (library, { source, flags, text }) => fits(library, { $regex: source, $flags: flags }, text),
  },
  'expressions in mongo': {
    since: '0.2.0',
    inputs: inputs.expressions,
    ask: (library, { source, flags, text }) =>
      fits(library, { text: { $regex: source, $options: flags } }, { text }, 'mongo'),
  },
  'INI reading': {
    since: '0.1.0',
    inputs: inputs.iniReadings,
    ask: (library, { text, options }) => library.Ini.parse(text, options),
  },
  'INI editing': {
    since: '0.1.0',
    inputs: inputs.iniEdits,
    ask: (library, { text, options }) => library.Ini.edit(text, options),
  },
  'INI writing': {
    since: '0.1.0',
    inputs: inputs.iniWritings,
    ask: (library, { data, options }) => library.Ini.stringify(data, options),
  },
};

/** 0.1.0 ignored these options, so no program written for it has them. */
export function couldBeWrittenFor(version, { options = {} }) {
  return version !== '0.1.0' || !['filename', 'repeatedSections', 'add'].some((name) => name in options);
}
