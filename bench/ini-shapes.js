const numbered = (bytes, line) => {
  const lines = [];
  for (let i = 0, size = 0; size < bytes; i++) size += lines[lines.push(line(i)) - 1].length;
  return lines.slice(0, -1).join('');
};
const filled =
  (opening, unit, closing = '\n') =>
  (bytes) =>
    opening + unit.repeat((bytes - 20) / unit.length) + closing;

/** Texts of a given size: an ordinary one, then those that make a careless parser quadratic. */
module.exports = {
  ordinary: (bytes) =>
    numbered(bytes, (i) =>
      i % 22 === 0 ? `[section${i}]\n` : i % 22 === 1 ? '; a comment\n' : `option${i % 22}=some value ${i}\n`,
    ),
  'keys that never repeat': (bytes) =>
    numbered(bytes, (i) => (i % 22 === 0 ? `[section${i}]\n` : `option${i}=some value\n`)),
  'one huge section': (bytes) => `[s]\n${numbered(bytes - 4, (i) => `k${i}=v\n`)}`,
  'one huge line': filled('[s]\nk=', 'ab'),
  'one repeated key': filled('[s]\n', 'key=value\n'),
  spaces: filled('[s]\nk=a', ' ', 'b\n'),
  'spaces before a key': filled('[s]\n', ' \t', 'k=v\n'),
  quotes: filled('[s]\nk=', '""'),
  brackets: filled('[', '] '),
  'backslash lines': filled('[s]\nk=', 'a \\\n', 'z\n'),
  'open offsets': filled('[s]\n', 'k[=\\\n', ']\n'),
  'indented lines': filled('[s]\nk=\n', ' more\n'),
};
