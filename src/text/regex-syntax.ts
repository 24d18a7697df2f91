import { InvalidInputError } from '../errors';
import { classOf, ESCAPE, RegexSyntaxError, readCharacters, spell, translateClass } from './regex-characters';

/** A JavaScript regular expression as a tree. Leaves are already in RE2's syntax. */
export type RegexNode =
  | { kind: 'character'; source: string; literal?: string }
  | { kind: 'assertion'; source: string }
  | { kind: 'group'; branches: RegexNode[][]; number?: number; flags: string }
  | { kind: 'repeat'; operand: RegexNode; min: number; max: number; isLazy: boolean };

export interface ParsedRegex {
  root: RegexNode & { kind: 'group' };
  /** One for each group: its name, if it has one. */
  names: (string | undefined)[];
  /** Whether RE2's `(?i)` or the like stands in it. */
  hasInlineFlags: boolean;
}

const NOT_LINE_END = String.raw`[^\n\r\x{2028}\x{2029}]`;
const MAX_NESTED_GROUPS = 1000;

const TOKEN = new RegExp(
  [
    String.raw`\\Q[^]*?(?:\\E|$)|\\k<`,
    ESCAPE,
    String.raw`\[(?:\\[^]|[^\]\\])*\]?`,
    String.raw`\(\?(?:<?[=!]|P?<[^>(]*>|[imsU]*(?:-[imsU]+)?[:)])`,
    String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]`,
  ].join('|'),
  'gu',
);
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,(\d*))?\})(\?)?$/;
const COUNTS_OF_SIGN: Record<string, { min: number; max: number }> = {
  '*': { min: 0, max: Infinity },
  '+': { min: 1, max: Infinity },
  '?': { min: 0, max: 1 },
};
const GROUP_NAME = /^[\p{ID_Continue}$]+$/u;

export function parseRegex(source: string, dotAll: boolean): ParsedRegex {
  const root: ParsedRegex['root'] = { kind: 'group', branches: [[]], flags: '' };
  const parsed: ParsedRegex = { root, names: [], hasInlineFlags: false };
  const named = new Set<string>();
  const open = [root];
  for (const [token] of source.matchAll(TOKEN)) {
    const { branches } = open.at(-1)!;
    const sequence = branches.at(-1)!;
    if (/^\\(?:[1-9]|k<)/.test(token)) throw needsBacktracking('backreferences');
    if (/^\(\?<?[=!]/.test(token)) throw needsBacktracking('lookahead and lookbehind');

    if (token === '|') branches.push([]);
    else if (token === ')') {
      if (open.length === 1) throw new RegexSyntaxError('a ) has no (');
      open.pop();
    } else if (token[0] === '(') {
      const flags = /^\(\?([imsU-]*)[:)]$/.exec(token)?.[1];
      parsed.hasInlineFlags ||= Boolean(flags);
      if (token.endsWith(')')) sequence.push({ kind: 'assertion', source: token });
      else {
        const isCapturing = flags === undefined;
        if (isCapturing) parsed.names.push(nameIn(token, named));
        const number = isCapturing ? parsed.names.length : undefined;
        const group: ParsedRegex['root'] = { kind: 'group', branches: [[]], number, flags: flags ?? '' };
        sequence.push(group);
        open.push(group);
        if (open.length > MAX_NESTED_GROUPS) throw new RegexSyntaxError('its groups nest too deeply');
      }
    } else if (QUANTIFIER.test(token)) sequence.push(repeatOf(sequence.pop(), token));
    else if (token.startsWith('\\Q')) {
      for (const char of token.slice(2).replace(/\\E$/, '')) sequence.push(literalOf(char.codePointAt(0)!));
    } else sequence.push(leafOf(token, dotAll));
  }
  if (open.length > 1) throw new RegexSyntaxError('a ( is not closed');
  return parsed;
}

function nameIn(opening: string, taken: Set<string>): string | undefined {
  const name = /<([^]*)>/.exec(opening)?.[1];
  if (name === undefined) return undefined;
  if (!GROUP_NAME.test(name) || taken.has(name))
    throw new RegexSyntaxError('a group name is malformed or repeated');
  taken.add(name);
  return name;
}

function repeatOf(operand: RegexNode | undefined, token: string): RegexNode {
  if (!operand || operand.kind === 'repeat')
    throw new RegexSyntaxError(`there is nothing for ${token} to repeat`);
  const [, sign, least, comma, most, lazy] = QUANTIFIER.exec(token)!;
  const { min, max } = sign ? COUNTS_OF_SIGN[sign] : countsBetween(least, comma ? most : least);
  if (min > max) throw new RegexSyntaxError(`the numbers of ${token} are out of order`);
  return { kind: 'repeat', operand, min, max, isLazy: lazy !== undefined };
}

function countsBetween(least: string, most: string): { min: number; max: number } {
  return { min: Number(least), max: most === '' ? Infinity : Number(most) };
}

function leafOf(token: string, dotAll: boolean): RegexNode {
  if (/^(?:[$^]|\\[bBAz])$/.test(token)) return { kind: 'assertion', source: token };
  if (token === '.') return { kind: 'character', source: dotAll ? token : NOT_LINE_END };
  if (token[0] === '[') {
    if (!/^\[(?:\\[^]|[^\]\\])*\]$/.test(token)) throw new RegexSyntaxError('a [ is not closed');
    return { kind: 'character', source: translateClass(token) };
  }
  const characters = readCharacters(token);
  return typeof characters === 'number'
    ? literalOf(characters)
    : { kind: 'character', source: classOf(characters) };
}

function literalOf(point: number): RegexNode {
  return { kind: 'character', source: spell(point), literal: String.fromCodePoint(point) };
}

function needsBacktracking(feature: string) {
  return new InvalidInputError(`${feature} need backtracking, which a linear-time search does not do`);
}

export function* nodesOf(root: RegexNode): Generator<RegexNode> {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    yield node;
    if (node.kind === 'repeat') pending.push(node.operand);
    else if (node.kind === 'group')
      for (const branch of node.branches) for (const part of branch) pending.push(part);
  }
}
