/** How a program splits one value into the items of a list. */
export interface ListFormat {
  /** Finds each item, with any spaces around it. */
  item: RegExp;
  /** Goes between two items on a line, unless the list shows a separator of its own. */
  separator: string;
  /** Whether the program takes each line of this value for one item, whatever stands on it. */
  isReadByLines?(value: string): boolean;
  /** Items often hold the separator, so a new key gets such an item on a line of its own. */
  prefersLines?: boolean;
  /** Finds the comments that the program cuts off and the dialect keeps in the value. */
  comment?: RegExp;
  /** A line that ends in a backslash goes on in the next. */
  joinsLines?: boolean;
  /** A comma at either end would give the program an empty item. */
  readsEmptyItems?: boolean;
  /** The quotes around an item are the list's, so the dialect must not have taken them off. */
  hasQuotes?: boolean;
  /** What an item must look like, and how to say so. */
  shape?: { pattern: RegExp; advice: string };
}

/** `single` is for a key that holds no list. */
export type KeyFormat = ListFormat | 'single';

const hasLineBreak = (value: string) => value.includes('\n');

const HASH_COMMENT = /(?<=^|\s)#.*/gm;

/** A comma is plain text here. */
export const LINES: ListFormat = { item: /[^\n]+/g, separator: '\n' };

/** A line break is only a space here. */
export const COMMAS: ListFormat = { item: /[^,]+/g, separator: ', ' };
export const TIGHT_COMMAS: ListFormat = { ...COMMAS, separator: ',' };
export const STRICT_COMMAS: ListFormat = { ...TIGHT_COMMAS, readsEmptyItems: true };
export const COMMAS_OR_LINES: ListFormat = { item: /[^,\n]+/g, separator: ', ' };
export const COMMAS_OR_SPACES: ListFormat = { item: /[^,\s]+/g, separator: ' ' };
export const SPACES: ListFormat = { item: /\S+/g, separator: ' ' };

export const QUOTED_WORDS: ListFormat = {
  item: /(?:"[^"]*"|'[^']*'|[^\s"']+|["'])+/g,
  separator: ' ',
  hasQuotes: true,
};

/** The comma of `\d{1,2}` belongs to its regular expression. */
export const PYLINT: ListFormat = {
  item: /(?:\{[^{}]*\}|[^,{]+|\{)+/g,
  separator: ',',
  comment: /(?<=^|\s)[#;].*/gm,
};

export const FLAKE8: ListFormat = { ...COMMAS_OR_SPACES, comment: HASH_COMMENT };

export const MYPY_PATH: ListFormat = { item: /[^,:]+/g, separator: ', ', readsEmptyItems: true };

export const SETUPTOOLS: ListFormat = { ...COMMAS, isReadByLines: hasLineBreak };

/** On one line, setuptools splits requirements at a `;`, which also starts a requirement's marker. */
export const REQUIREMENTS: ListFormat = {
  item: /[^;]+/g,
  separator: '; ',
  isReadByLines: hasLineBreak,
  prefersLines: true,
  comment: HASH_COMMENT,
};

/** Only a comma with a space after it separates, so `-Wl,-Map` is one item. */
export const PLATFORMIO: ListFormat = {
  item: /(?:[^,]+|,(?! ))+/g,
  separator: ', ',
  isReadByLines: hasLineBreak,
};

export const TOX_LINES: ListFormat = { ...LINES, comment: HASH_COMMENT, joinsLines: true };

/** Braces hold a substitution, and `,<2` is part of a version. */
export const TOX: ListFormat = {
  item: /(?:\{[^{}]*\}|[^,{]+|\{|,(?= ?[<>=!~]))+/g,
  separator: ', ',
  // tox drops empty lines before it counts them. A condition such as `py312: ` takes in its whole line.
  isReadByLines: (value) => hasLineBreak(value.trim()) || value.includes(': '),
  comment: HASH_COMMENT,
};

/** `py{311,312}` stands for two environments, but is written as one item. */
export const TOX_ENVIRONMENTS: ListFormat = {
  item: /(?:\{[^{}]*\}|[^,{\n]+|\{)+/g,
  separator: ', ',
  comment: HASH_COMMENT,
};

export const SUPERVISOR_ENVIRONMENT: ListFormat = {
  item: /(?:"[^"]*"|'[^']*'|[^,"']+|["'])+/g,
  separator: ',',
  shape: {
    pattern: /^[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'|(?:[\w/.+():-]|%(?=\())+)$/,
    advice: 'Supervisor may not start with this item. Write it as KEY="value"',
  },
};
