import assert from 'node:assert/strict';
import { samples } from '../support/property';
import { breaksAmong, outcomeOf } from './compare';
import { libraryIn } from './entries';
import { candidateFolder, folderOf, isBefore, VERSIONS } from './releases';
import { couldBeWrittenFor, SUBJECTS } from './subjects';

function trialsOf(subject, version, candidate) {
  const { inputs, count = 4000, split = (input) => input, ask } = SUBJECTS[subject];
  const released = libraryIn(folderOf(version));
  const current = libraryIn(candidate);
  return samples(inputs, count)
    .flatMap(split)
    .filter((input) => couldBeWrittenFor(version, input))
    .map((input) => ({
      input,
      before: outcomeOf(() => ask(released, input)),
      now: outcomeOf(() => ask(current, input)),
    }));
}

for (const version of VERSIONS) {
  describe(`the library answers as ${version} did`, function () {
    this.timeout(600_000);

    for (const [subject, { since }] of Object.entries(SUBJECTS)) {
      if (isBefore(version, since)) continue;
      it(subject, () => {
        const trials = trialsOf(subject, version, candidateFolder());
        const answered = trials.filter(({ before }) => 'answer' in before);
        assert.ok(answered.length > 300, `only ${answered.length} inputs were answered`);
        const breaks = breaksAmong(trials, subject, version);
        assert.ok(breaks.length === 0, `${breaks.length} differ, such as\n${breaks.slice(0, 8).join('\n')}`);
      });
    }
  });
}

describe('the comparison finds what 0.3.0 broke', function () {
  this.timeout(600_000);
  const breaksIn = (subject) => breaksAmong(trialsOf(subject, '0.2.0', folderOf('0.3.0')), subject, '0.2.0');

  it('a refused $ in a repeated group', () =>
    assert.match(breaksIn('expressions in mongo').join('\n'), /\$\)\{2\}.*refusal: 'invalid_input'/));

  for (const option of ['types', 'inlineComments', 'duplicates', 'repeatedSections']) {
    it(`the INI option ${option} beside a file's name`, () =>
      assert.match(
        breaksIn('INI reading').join('\n'),
        new RegExp(`epel.repo', ${option}.*refusal: 'invalid_input'`),
      ));
  }
});
