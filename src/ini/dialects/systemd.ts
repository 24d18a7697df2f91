import type { Dialect, Listener, Trouble, Written } from './interface';
import { FlatSections } from '../read/flat-sections';
import { Finder, Lines, skipSpace, skipSpaceBack, startsComment } from '../read/lines';
import type { Report } from '../read/report';

// eslint-disable-next-line no-control-regex -- systemd rejects these in a section's name
const HEADER = /^\[([^\0-\x1f\x7f"'\\]*)\]$/;

const BACKSLASH = 92;

/** Units and other files of systemd. A value is the text that its setting receives, quotes and all. */
export const systemdDialect: Dialect = {
  options: ['repeatedSections'],
  scan,
  collector: (report, options) => new FlatSections(report, options, { repeatWarning: REPEAT_WARNING }),
  spellings: (value) => [value],
  style: { indent: '', separator: '=' },
  blocksMatter: true,
  emptyValueResets: true,
  troubleWith,
};

export const REPEAT_WARNING =
  'This section was merged with an earlier one. repeatedSections=array keeps them apart, and repeatedSections=merge says that merging is right';

/** The letters that may follow a `%`, as systemd.unit(5) lists them. */
const SPECIFIERS = 'aAbBcCdDEfgGhHiIjJlLmMnNopPqrRsStTuUvVwWyY';
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;

function troubleWith({ key, value }: Written): Trouble | undefined {
  const isUnknownSpecifier = ([, letter]: RegExpExecArray) =>
    /[a-z\d]/i.test(letter) && !SPECIFIERS.includes(letter);
  if ([...value.matchAll(/%(.)/g)].some(isUnknownSpecifier))
    return {
      character: '%',
      effect: 'starts no specifier, so systemd will ignore the line',
      advice: 'Write %% for a %',
    };
  return key === 'Environment' ? troubleInEnvironment(value) : undefined;
}

function troubleInEnvironment(value: string): Trouble | undefined {
  if (/\\(?![abfnrstvxuU0-3"'])/.test(value.replaceAll('\\\\', '')))
    return {
      character: '\\',
      effect: 'starts no escape, so systemd will ignore the line',
      advice: 'Write it twice',
    };
  const unescaped = value.replace(/\\./g, '_');
  const unquoted = unescaped.replace(QUOTED, (quoted) => quoted.replace(/[\s"']/g, '_'));
  const quote = /["']/.exec(unquoted)?.[0];
  if (quote)
    return {
      character: quote,
      effect: 'is not closed, so systemd will ignore the line',
      advice: 'Put a \\ before it',
    };
  const words = unquoted.match(/\S+/g) ?? [];
  if (words.length < 2 || words.every((word) => /^\w+=/.test(word))) return undefined;
  return {
    character: ' ',
    effect: 'ends the variable, and systemd will drop what follows',
    advice: 'Put quotes around all of NAME=VALUE',
  };
}

function scan(text: string, listener: Listener, report: Report): void {
  const lines = new Lines(text);
  const equalSigns = new Finder(text, '=');
  let inSection = false;
  while (lines.next()) {
    const start = skipSpace(text, lines.start, lines.end);
    if (start === lines.end || startsComment(text, start)) continue;
    const joined = isContinued(text, lines) ? joinLines(text, start, lines) : undefined;
    const end = joined?.end ?? skipSpaceBack(text, start, lines.end);
    // A line that was not joined is read where it stands, which saves copying it.
    const line = joined?.line ?? text;
    const from = joined ? 0 : start;
    const to = joined ? line.length : end;
    const equals = joined ? line.indexOf('=') : equalSigns.from(start);

    if (from === to) continue;
    if (line[from] === '[') {
      const name = HEADER.exec(line.slice(from, to))?.[1];
      if (name !== undefined) listener.section(name, start);
      else report.error(start, 'a section header is a name in [brackets], alone on its line');
      inSection = true;
    } else if (inSection && equals > from && equals < to) {
      const key = line.slice(from, skipSpaceBack(line, from, equals));
      const value = line.slice(skipSpace(line, equals + 1, to), to);
      const valueStart = skipSpace(text, equalSigns.from(start) + 1, end);
      listener.entry({ key, value, start, keyEnd: start + key.length, valueStart, valueEnd: end });
    } else if (line.startsWith('.include', from)) report.skipInclude(start);
    else report.warn(start, 'line_ignored', 'systemd ignores a line that is not key=value inside a section');
  }
}

/** Whether the line ends in a backslash that no other escapes. */
function isContinued(text: string, { start, end }: Lines): boolean {
  if (text.charCodeAt(end - 1) !== BACKSLASH) return false;
  const backslashes = end - skipSpaceBack(text, start, end, (code) => code === BACKSLASH);
  return backslashes % 2 === 1;
}

/** Each final backslash becomes a space. Comment lines between are skipped, and indents are kept. */
function joinLines(text: string, start: number, lines: Lines): { line: string; end: number } {
  const parts = [text.slice(start, lines.end - 1)];
  let end = lines.end;
  while (lines.next()) {
    const first = skipSpace(text, lines.start, lines.end);
    if (startsComment(text, first)) continue;
    if (first < lines.end) end = skipSpaceBack(text, first, lines.end);
    const goesOn = isContinued(text, lines);
    parts.push(text.slice(lines.start, goesOn ? lines.end - 1 : lines.end));
    if (!goesOn) break;
  }
  const line = parts.join(' ');
  const first = skipSpace(line, 0);
  return { line: line.slice(first, skipSpaceBack(line, first, line.length)), end };
}
