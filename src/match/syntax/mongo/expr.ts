import { quote } from '../../../errors';
import type { MatchContext, Rule } from '../../rules/rule';
import { Comparison, outcomeOf, RELATIONS } from '../../rules/comparisons';
import { All, Any, Not } from '../../rules/structure';
import { ABSENT, describe, fieldOf } from '../../values/kinds';
import { asWritten } from '../as-written';
import type { PatternLocation } from '../location';
import { isStructure } from '../thinroute';
import { isDocument, wrapperOf } from './extended-json';
import { constantOf } from './operands';
import { compareValues } from './order';

/** A field path such as "$a.b", or a constant. */
type Operand = { keys: string[] } | { constant: unknown };

const FALSE_VALUES = [false, null, 0, ABSENT];

/** Turns the operand of `$expr` into a rule. It follows the aggregation language, where arrays are not looked into. */
export function fromExpr(expr: unknown, location: PatternLocation): Rule {
  location.findings.limiter.countPart();
  const [name, given] = operatorIn(expr, location) ?? [];
  if (name === undefined || name === '$literal') {
    const operand = operandOf(expr, location);
    return All.of(FALSE_VALUES.map((constant) => new ExprComparison('$ne', [operand, { constant }], expr)));
  }
  const child = location.at(name);
  const list = Array.isArray(given) ? child.list(given) : [given];
  const at = (i: number) => (Array.isArray(given) ? child.at(i) : child);
  const parts = () => list.map((part, i) => fromExpr(part, at(i)));
  if (name === '$and') return All.of(parts());
  if (name === '$or') return new Any(parts());
  if (name === '$not')
    return list.length === 1 ? new Not(parts()[0]) : child.reject('$not takes one expression');
  if (!Object.hasOwn(RELATIONS, name)) child.reject(`the operator ${quote(name)} is not supported in $expr`);
  if (list.length !== 2) child.reject(`${name} takes two operands`);
  return new ExprComparison(
    name,
    list.map((part, i) => operandOf(part, at(i))),
    expr,
  );
}

function operatorIn(expr: unknown, location: PatternLocation): [name: string, operand: unknown] | undefined {
  if (!isStructure(expr) || wrapperOf(expr)) return undefined;
  const entries = Object.entries(expr);
  if (entries.length === 1 && entries[0][0].startsWith('$')) return entries[0];
  return location.reject('an object in $expr must be one operator. For a constant document, use $literal');
}

function operandOf(operand: unknown, location: PatternLocation): Operand {
  const [name, literal] = operatorIn(operand, location) ?? [];
  if (name === '$literal') return { constant: constantOf(literal, location.at(name)) };
  if (name !== undefined)
    location
      .at(name)
      .reject(`the operator ${quote(name)} is not supported here: compare field paths and constants`);
  if (Array.isArray(operand)) {
    const items = location.list(operand).map((item, i) => operandOf(item, location.at(i)));
    return {
      constant: items.map((item) =>
        'constant' in item ? item.constant : location.reject('an array in $expr cannot hold a field path'),
      ),
    };
  }
  if (typeof operand !== 'string' || !operand.startsWith('$'))
    return { constant: constantOf(operand, location) };
  const keys = operand.slice(1).split('.');
  if (keys.some((key) => key === '' || key.startsWith('$')))
    location.reject(`${quote(operand)} is not a field path, and variables are not supported`);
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

  test(document: unknown, context: MatchContext): boolean {
    const [left, right] = this.pair.map((operand) =>
      'keys' in operand ? operand.keys.reduce(follow, document) : operand.constant,
    );
    if (this.admits(outcomeOf(compareValues(left, right)))) return true;
    if (!context.isExplaining) return false;
    context.fail({ expected: () => asWritten(this.written) }, left);
    if (typeof this.written === 'object') context.message += ` and ${describe(right)}`;
    return false;
  }
}

/** A path through an array gives an array, of what it finds in each element. */
function follow(value: unknown, key: string): unknown {
  if (!Array.isArray(value)) return isDocument(value) ? fieldOf(value, key) : ABSENT;
  return value.map((item) => follow(item, key)).filter((found) => found !== ABSENT);
}
