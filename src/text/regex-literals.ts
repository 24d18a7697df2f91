import type { RegexNode } from './regex-syntax';

export interface Literal {
  text: string;
  isAtStart: boolean;
}

const MAX_LISTS = 6;

/**
 * Returns lists of literals. Every match contains at least one literal from each list. `usable` says which
 * characters may be counted on, and `startIsFixed` that `^` is the start of the whole text.
 */
export function literalsIn(
  root: RegexNode,
  usable: (char: string) => boolean,
  startIsFixed: boolean,
): Literal[][] {
  const inSequence = (nodes: RegexNode[]): Literal[][] => {
    const lists: Literal[][] = [];
    let run = { text: '', isAtStart: false };
    const endRun = (isAtStart = false) => {
      if (run.text) lists.push([run]);
      run = { text: '', isAtStart };
    };
    const visit = (node: RegexNode): void => {
      if (node.kind === 'character' && node.literal !== undefined && usable(node.literal))
        run.text += node.literal;
      else if (node.kind === 'group' && node.branches.length === 1) node.branches[0].forEach(visit);
      else {
        endRun(node.kind === 'assertion' && node.source === '^' && startIsFixed);
        if (node.kind === 'repeat' && node.min > 0) lists.push(...inSequence([node.operand]));
        if (node.kind !== 'group') return;
        const longest = node.branches.map((branch) => inSequence(branch).at(0));
        if (longest.every((list) => list !== undefined)) lists.push(longest.flat());
      }
    };
    nodes.forEach(visit);
    endRun();
    return lists.sort((a, b) => b[0].text.length - a[0].text.length).slice(0, MAX_LISTS);
  };
  return inSequence([root]);
}
