import { quote } from '../../../errors';
import type { Attempt, Rule } from '../../rules/attempt';
import { Comparison, outcomeOf, RELATIONS } from '../../rules/comparisons';
import { All, Any, Not } from '../../rules/structure';
import { ABSENT, describe, fieldOf } from '../../values/kinds';
import { asWritten } from '../as-written';
import type { Site } from '../site';
import { isStructure } from '../thinroute';
import { isDocument, wrapperOf } from './extended-json';
import { constantOf } from './operands';
import { compareValues } from './order';

/** A field path such as "$a.b", or a constant. */
type Operand = { keys: string[] } | { constant: unknown };

const FALSE_VALUES = [false, null, 0, ABSENT];

/** Turns the operand of `$expr` into a rule. It follows the aggregation language, where arrays are not looked into. */
export function fromExpr(expr: unknown, site: Site): Rule {
  site.findings.budget.countPart();
  const [name, given] = operatorIn(expr, site) ?? [];
  if (name === undefined || name === '$literal') {
    const operand = operandOf(expr, site);
    return All.of(FALSE_VALUES.map((constant) => new ExprComparison('$ne', [operand, { constant }], expr)));
  }
  const place = site.at(name);
  const list = Array.isArray(given) ? place.list(given) : [given];
  const at = (i: number) => (Array.isArray(given) ? place.at(i) : place);
  const parts = () => list.map((part, i) => fromExpr(part, at(i)));
  if (name === '$and') return All.of(parts());
  if (name === '$or') return new Any(parts());
  if (name === '$not')
    return list.length === 1 ? new Not(parts()[0]) : place.refuse('$not takes one expression');
  if (!Object.hasOwn(RELATIONS, name)) place.refuse(`the operator ${quote(name)} is not supported in $expr`);
  if (list.length !== 2) place.refuse(`${name} takes two operands`);
  return new ExprComparison(
    name,
    list.map((part, i) => operandOf(part, at(i))),
    expr,
  );
}

function operatorIn(expr: unknown, site: Site): [name: string, operand: unknown] | undefined {
  if (!isStructure(expr) || wrapperOf(expr)) return undefined;
  const entries = Object.entries(expr);
  if (entries.length === 1 && entries[0][0].startsWith('$')) return entries[0];
  return site.refuse('an object in $expr must be one operator. For a constant document, use $literal');
}

function operandOf(operand: unknown, site: Site): Operand {
  const [name, literal] = operatorIn(operand, site) ?? [];
  if (name === '$literal') return { constant: constantOf(literal, site.at(name)) };
  if (name !== undefined)
    site
      .at(name)
      .refuse(`the operator ${quote(name)} is not supported here: compare field paths and constants`);
  if (Array.isArray(operand)) {
    const items = site.list(operand).map((item, i) => operandOf(item, site.at(i)));
    return {
      constant: items.map((item) =>
        'constant' in item ? item.constant : site.refuse('an array in $expr cannot hold a field path'),
      ),
    };
  }
  if (typeof operand !== 'string' || !operand.startsWith('$')) return { constant: constantOf(operand, site) };
  const keys = operand.slice(1).split('.');
  if (keys.some((key) => key === '' || key.startsWith('$')))
    site.refuse(`${quote(operand)} is not a field path, and variables are not supported`);
  return { keys };
}

class ExprComparison extends Comparison {
  constructor(
    operator: string,
    private readonly pair: Operand[],
    private readonly written: unknown,
  ) {
    super(operator, pair);
  }

  test(document: unknown, attempt: Attempt): boolean {
    const [left, right] = this.pair.map((operand) =>
      'keys' in operand ? operand.keys.reduce(follow, document) : operand.constant,
    );
    if (this.admits(outcomeOf(compareValues(left, right)))) return true;
    if (!attempt.isExplaining) return false;
    attempt.fail({ expected: () => asWritten(this.written) }, left);
    if (typeof this.written === 'object') attempt.message += ` and ${describe(right)}`;
    return false;
  }
}

/** A path through an array gives an array, of what it finds in each element. */
function follow(value: unknown, key: string): unknown {
  if (!Array.isArray(value)) return isDocument(value) ? fieldOf(value, key) : ABSENT;
  return value.map((item) => follow(item, key)).filter((found) => found !== ABSENT);
}
