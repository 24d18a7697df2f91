import type { KeyChoice, Path } from '../../lookup/keys';
import type { MatchContext, Rule } from '../../rules/rule';
import { EventObject } from './event-object';
import type { Member } from './members';
import { type Branch, type ChoiceStep, type FieldStep, type Plan, planOf } from './search-plan';

/** How far one way through the pattern has come. */
interface State {
  position: number;
  taken: Branch[];
  /** Where the last value was found. Fields under the same arrays must be found in the same elements. */
  object: EventObject;
}

/**
 * The rule for members that depend on one another. Writing out every choice of branches would double the rule
 * with each `$or`, so the choices are made while matching. Ways that meet again are followed only once.
 */
export class Search implements Rule {
  readonly plan: Plan;

  constructor(
    members: Member[],
    readonly expected: () => string = () => '',
  ) {
    this.plan = planOf(members);
  }

  test(value: unknown, context: MatchContext): boolean {
    const holds = context.tries(this.plan.needs, value) && this.hasWayThrough(value, context);
    return holds || context.fail(this, value);
  }

  indexKeys(path: Path): KeyChoice[] {
    return this.plan.needs.indexKeys(path);
  }

  private hasWayThrough(value: unknown, context: MatchContext): boolean {
    const { steps } = this.plan;
    const mayFit = (branch: Branch) => context.tries(branch.needs, value);
    const seen = new Set<string>();
    const pending: State[] = [{ position: 0, taken: [], object: new EventObject(value) }];
    while (pending.length > 0) {
      const state = pending.pop()!;
      const step = steps.at(state.position);
      if (!step) return true;

      state.taken = state.taken.filter(({ lastName }) => lastName >= step.name);
      state.object = state.object.holderOf(step.name.split('.'));
      const identity = `${state.position} ${state.object.id} ${state.taken.map(({ id }) => id).join()}`;
      if (seen.has(identity)) continue;
      seen.add(identity);

      const position = state.position + 1;
      if ('branches' in step) {
        for (const taken of choose(step, state, mayFit)) pending.push({ ...state, position, taken });
      } else {
        for (const object of find(step, state, context)) pending.push({ ...state, position, object });
      }
    }
    return false;
  }
}

/** Each list of branches that may be taken after this step. */
function choose({ within, branches }: ChoiceStep, { taken }: State, mayFit: (branch: Branch) => boolean) {
  if (within && !taken.includes(within)) return [taken];
  return branches.filter(mayFit).map((branch) => [...taken, branch]);
}

/** Each object from which the search may go on after this field. */
function find({ mentions }: FieldStep, { taken, object }: State, context: MatchContext): EventObject[] {
  const mention = mentions.findLast(({ branch }) => !branch || taken.includes(branch));
  if (!mention) return [object];

  const { keys, wanted, allowsAbsence } = mention.field;
  const valuesIn = (parent: EventObject) => parent.valuesAt(keys.at(-1)!);
  const parents = object.parentsOf(keys).filter((parent) => valuesIn(parent).length > 0);
  if (parents.length === 0) return allowsAbsence ? [object] : [];
  if (!wanted) return [];
  return parents.filter((parent) => valuesIn(parent).some((each) => context.tries(wanted, each)));
}
