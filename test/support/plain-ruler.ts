/*
 * A slow model of how event-ruler matches, for patterns of literals and `exists`. Both sides become flat
 * lists of fields. A field of the event knows which element of each array it stands in.
 */

/** One map from names to options for each choice of `$or` branches. A later mention replaces an earlier one. */
function rulesOf(pattern, prefix = '', rules = [{}]) {
  for (const [key, part] of Object.entries(pattern)) {
    if (key === '$or') rules = part.flatMap((branch) => rulesOf(branch, prefix, rules));
    else if (Array.isArray(part)) rules = rules.map((rule) => ({ ...rule, [prefix + key]: part }));
    else rules = rulesOf(part, `${prefix}${key}.`, rules);
  }
  return rules;
}

function fieldsOf(value, name = '', elements = []) {
  if (Array.isArray(value)) {
    const array = {};
    return value.flatMap((item, i) => fieldsOf(item, name, [...elements, [array, i]]));
  }
  if (typeof value !== 'object') return [{ name, value, elements }];
  return Object.entries(value).flatMap(([key, part]) =>
    fieldsOf(part, name ? `${name}.${key}` : key, elements),
  );
}

export function plainRuler(pattern, event) {
  const fields = fieldsOf(event);
  function holds(rule, [name, ...rest], chosen) {
    if (name === undefined) return true;
    const agrees = ([array, i]) => chosen.every(([other, j]) => other !== array || i === j);
    const found = fields.filter((field) => field.name === name && field.elements.every(agrees));
    return rule[name].some((option) =>
      option.exists === false
        ? found.length === 0 && holds(rule, rest, chosen)
        : found.some(
            ({ value, elements }) =>
              (option.exists || option === value) && holds(rule, rest, [...chosen, ...elements]),
          ),
    );
  }
  return rulesOf(pattern).some((rule) => holds(rule, Object.keys(rule).sort(), []));
}
