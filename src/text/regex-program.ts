import { RegexSyntaxError } from './regex-characters';
import type { RegexNode } from './regex-syntax';

/* What RE2 will make of a tree: its size, known before any of it is built, and its source. */

/** RE2 rejects a repeat if its count, times the counts of the repeats around it, is greater than this. */
const MAX_COPIES = 1000;

export interface Size {
  instructions: number;
  /**
   * How many alternatives and repeats there are. At each, a search goes two ways, with a copy of every group for
   * each.
   */
  forks: number;
  /** The length of all character classes, where a Unicode property counts as a long one. Compiling reads them all. */
  classText: number;
}

export function sizeOf(node: RegexNode): Size {
  if (node.kind === 'repeat') {
    const { instructions, forks, classText } = sizeOf(node.operand);
    const copies = copiesOf(node);
    const optional = node.max === Infinity ? 1 : node.max - node.min;
    // Even a copy of nothing takes time to write out.
    return {
      instructions: copies * Math.max(1, instructions) + optional,
      forks: copies * forks + optional,
      classText,
    };
  }
  if (node.kind !== 'group') {
    const properties = node.source.match(/\\p/gi)?.length ?? 0;
    return { instructions: 1, forks: 0, classText: node.source.length + 1000 * properties };
  }
  const forks = node.branches.length - 1;
  const total = { instructions: forks + (node.number ? 2 : 0), forks, classText: 0 };
  for (const size of node.branches.flat().map(sizeOf)) {
    total.instructions += size.instructions;
    total.forks += size.forks;
    total.classText += size.classText;
  }
  return total;
}

function copiesOf({ min, max }: { min: number; max: number }): number {
  return Math.max(1, max === Infinity ? min : max);
}

/** `room` is how many copies RE2 still allows here. A repeat that needs more is written out. */
export function toRe2Source(node: RegexNode, captures: boolean, room = MAX_COPIES): string {
  if (node.kind === 'group') {
    const branches = node.branches.map((parts) =>
      parts.map((part) => toRe2Source(part, captures, room)).join(''),
    );
    const opening = node.number && captures ? '(' : `(?${node.flags}:`;
    return `${opening}${branches.join('|')})`;
  }
  if (node.kind !== 'repeat') return node.source;

  const { operand, min, max, isLazy } = node;
  const lazy = isLazy ? '?' : '';
  if (copiesOf(node) <= room) {
    const once = toRe2Source(operand, captures, Math.floor(room / copiesOf(node)));
    return `${once}{${min},${max === Infinity ? '' : max}}${lazy}`;
  }
  const once = toRe2Source(operand, captures, room);
  // A copy of a group would be a new group.
  if (once !== toRe2Source(operand, false, room) || (isLazy && operand.kind === 'group' && max !== Infinity))
    throw new RegexSyntaxError(`invalid repeat count (the most for this group is ${room})`);
  const optional = max === Infinity ? `${once}*${lazy}` : `${once}?${lazy}`.repeat(max - min);
  return once.repeat(min) + optional;
}
