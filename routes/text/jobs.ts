import { Text } from '../../src/text';
import { isQuickSearch } from '../../src/text/regex';
import { jsonJob } from '../support/job';
import { findBody, numbersBody } from './schemas';

export const textJobs = {
  textNumbers: jsonJob(numbersBody, ({ text }) => Text.numbers(text)),

  textFind: jsonJob(
    findBody,
    ({ text, ...options }) => Text.find(text, options),
    // Each match starts a new search, which at worst reads all the rest of the text.
    ({ text, pattern, literal }) => !isQuickSearch(pattern ?? literal ?? '', text.length ** 2 / 8),
  ),
};
