import { inspect } from 'node:util';
import { isAlike } from './alike';
import { CORRECTIONS } from './corrections';
import { isBefore } from './releases';

/** What a call gave, or the code of its refusal. */
export function outcomeOf(call) {
  try {
    return { answer: call() };
  } catch (error) {
    return { refusal: error.code ?? error.stack };
  }
}

/** Takes `{input, before, now}` for each input, and keeps those that break the promise, shortest first. */
export function breaksAmong(trials, subject, version) {
  const corrections = CORRECTIONS.filter(
    (each) => each.subjects.includes(subject) && isBefore(version, each.madeIn),
  );
  return trials
    .filter(({ before, now }) => 'answer' in before && !isAlike(before, now))
    .filter((trial) => !corrections.some(({ covers }) => covers(trial)))
    .map((trial) => inspect(trial, { depth: 12, breakLength: Infinity, compact: true }))
    .sort((a, b) => a.length - b.length);
}
