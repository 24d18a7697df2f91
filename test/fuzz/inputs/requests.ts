import fc from 'fast-check';
import { BODIES, bodiesLike } from './bodies';
import { caseLists, FAMILIES, valueToMatch } from './cases';
import { anyCount, copiesOf, numbered, template, words } from './growing';
import { parametersFor } from './parameters';

const LONGEST_RULE_FILE = 40_000;

function matchBodies({ syntax, patterns }) {
  const options = template`"mode":"${words('first all')}","explain":${words('true false')}`;
  const batchSize = fc.option(anyCount, { freq: 2 });
  return fc
    .tuple(caseLists(patterns), valueToMatch, batchSize, options)
    .map(([casesAt, valueFor, batchSizeAt, optionsAt]) => (size) => {
      const cases = casesAt(size);
      const value = valueFor(cases, size);
      const input = batchSizeAt ? `"values":[${copiesOf(value, batchSizeAt(size))}]` : `"value":${value}`;
      return { body: `{"syntax":"${syntax}","cases":${cases},${input},${optionsAt(size)}}` };
    });
}

function checkBodies({ syntax, patterns }) {
  return caseLists(patterns).map((casesAt) => (size) => ({
    body: `{"syntax":"${syntax}","cases":${casesAt(size)}}`,
  }));
}

function ruleFilesAndBodies({ syntax, patterns }) {
  return fc
    .tuple(caseLists(patterns, LONGEST_RULE_FILE), valueToMatch)
    .map(([casesAt, valueFor]) => (size) => {
      const cases = casesAt(size);
      return { body: valueFor(cases, size), ruleFile: `{"syntax":"${syntax}","cases":${cases}}` };
    });
}

/** The routes that run patterns get a search for each family of them. */
const PATTERN_ROUTES = {
  '/v1/match': { inputsIn: matchBodies, count: 100 },
  '/v1/match/check': { inputsIn: checkBodies, count: 50 },
  '/v1/rules/:name': { inputsIn: ruleFilesAndBodies, count: 40 },
};

/** The searches of a route. `requests` generates functions from a size to `{params, body, ruleFile}`. */
export function searchesFor({ path, description }) {
  const search = (name, inputs, count) => ({ name, requests: withParameters(description, inputs), count });
  const noInput = fc.constant(() => ({}));
  if (!description.body) return [search('parameters', noInput, 300)];

  const asInputs = (bodies) => bodies.map((bodyAt) => (size) => ({ body: bodyAt(size) }));
  const searches = [];
  if (BODIES[path]) searches.push(search('bodies', asInputs(BODIES[path]), 150));
  if (PATTERN_ROUTES[path]) {
    const { inputsIn, count } = PATTERN_ROUTES[path];
    searches.push(...FAMILIES.map((family) => search(family.name, inputsIn(family), count)));
  }
  // A route with a name in its path needs a rule file, which the example does not include.
  if (!description.example.parameters?.name)
    searches.push(search('the example', asInputs(bodiesLike(description.example.body)), 20));
  return searches;
}

function withParameters(description, inputs) {
  return fc.tuple(parametersFor(description), inputs).map(([params, inputAt]) => (size) => {
    const { body, ruleFile } = inputAt(size);
    return { params, body: body && numbered(body, 0), ruleFile };
  });
}
