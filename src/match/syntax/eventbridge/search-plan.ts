import { groupBy } from '../../../common/records';
import type { Rule } from '../../rules/rule';
import { All, Any } from '../../rules/structure';
import { anyValueAt, type Field, isChoice, type Member, nameOf, replacedFields, under } from './members';

/* Lays members out in the order in which event-ruler tries them: by their names. */

/** One branch of an `$or`. */
export interface Branch {
  id: number;
  /** After the field of this name, it no longer matters whether the branch was taken. */
  lastName: string;
  /** A quick test that every event which fits the branch passes. */
  needs: Rule;
}

export interface Mention {
  field: Field;
  /** The innermost branch that it stands in. */
  branch?: Branch;
}

/** Takes one of these branches, if the branch that the `$or` stands in was taken. */
export interface ChoiceStep {
  name: string;
  within?: Branch;
  branches: Branch[];
}

export interface FieldStep {
  name: string;
  /** In the order in which they are written. */
  mentions: Mention[];
}

export interface Plan {
  steps: (ChoiceStep | FieldStep)[];
  needs: Rule;
}

export function planOf(members: Member[]): Plan {
  const replaced = new Set(replacedFields(members).map(({ location }) => location));
  const choices: ChoiceStep[] = [];
  const mentions: Mention[] = [];
  let branchCount = 0;

  const namesSince = (start: number) => mentions.slice(start).map(({ field }) => nameOf(field));

  /** Notes the members down, and returns what they need. */
  function add(list: Member[], within?: Branch): Rule {
    const needs: Rule[] = [];
    for (const member of list) {
      member.location.findings.limiter.countPart();
      if (isChoice(member)) {
        const branches = member.branches.map((branch) => under(member.keys, branch));
        needs.push(addChoice(branches, within));
        continue;
      }
      mentions.push({ field: member, branch: within });
      if (!member.allowsAbsence && !replaced.has(member.location))
        needs.push(anyValueAt(member.keys, member.wanted!));
    }
    return All.of(needs);
  }

  function addChoice(lists: Member[][], within?: Branch): Rule {
    const start = mentions.length;
    // It is noted before its branches, so that it stays ahead of an inner choice of the same name.
    const step: ChoiceStep = { name: '', within, branches: [] };
    choices.push(step);
    step.branches = lists.map(addBranch);
    step.name = namesSince(start).reduce((a, b) => (a < b ? a : b));
    return new Any(step.branches.map(({ needs }) => needs));
  }

  function addBranch(list: Member[]): Branch {
    const start = mentions.length;
    const branch: Branch = { id: branchCount, lastName: '', needs: new All([]) };
    branchCount++;
    branch.needs = add(list, branch);
    branch.lastName = namesSince(start).reduce((a, b) => (a > b ? a : b));
    return branch;
  }

  const needs = add(members);
  const byName = groupBy(mentions, ({ field }) => nameOf(field));
  const fields = Array.from(byName, ([name, same]) => ({ name, mentions: same }));
  const steps = [...choices, ...fields].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return { steps, needs };
}

/** Whether two plans have the same steps, and each field of `wide` takes all that the one of `narrow` does. */
export function isWiderPlan(
  wide: Plan,
  narrow: Plan,
  covers: (wide: Rule, narrow: Rule) => boolean,
): boolean {
  if (shapeOf(wide) !== shapeOf(narrow)) return false;
  const wideFields = plannedFieldsOf(wide);
  return plannedFieldsOf(narrow).every(({ wanted, allowsAbsence }, i) => {
    const other = wideFields[i];
    if (allowsAbsence && !other.allowsAbsence) return false;
    return !wanted || (other.wanted !== undefined && covers(other.wanted, wanted));
  });
}

function plannedFieldsOf({ steps }: Plan): Field[] {
  return steps.flatMap((step) => ('mentions' in step ? step.mentions.map(({ field }) => field) : []));
}

function shapeOf({ steps }: Plan): string {
  const shapes = steps.map((step) => {
    if ('mentions' in step)
      return { field: step.name, branches: step.mentions.map(({ branch }) => branch?.id) };
    return { within: step.within?.id, branches: step.branches.map(({ id }) => id) };
  });
  return JSON.stringify(shapes);
}
