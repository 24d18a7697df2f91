import type { Habits, Trouble, Written } from './interface';

/* What may go wrong with a value in a file whose program is not known. */

const QUOTE_IT = 'If so, give it with the quotes or escapes that the program needs, and raw=true';
const AS_IT_IS = 'To write it just as it was given, use raw=true';

export function troubleInUnknownFile(written: Written): Trouble | undefined {
  const { spelling, value } = written;
  const isQuoted = spelling !== value;
  return (
    troubleWithQuotes(written) ??
    (isQuoted ? undefined : troubleInBareValue(written)) ??
    troubleWithDollar(written)
  );
}

/** If the line was already quoted, the file uses quotes, so they need no warning. */
export function troubleWithQuotes({ spelling, value, wasQuoted }: Written): Trouble | undefined {
  if (spelling === value) return undefined;
  const [character] = spelling;
  if (/^(["']).*\1$/.test(value))
    return { character, effect: 'makes a second pair of quotes around those of the value', advice: AS_IT_IS };
  if (wasQuoted) return undefined;
  return {
    character,
    effect: "was added, and the file's program may keep it in the value",
    advice: AS_IT_IS,
  };
}

function troubleInBareValue({ value, habits }: Written): Trouble | undefined {
  const comment = /[#;]/.exec(value)?.[0];
  if (comment)
    return { character: comment, effect: "may start a comment for the file's program", advice: QUOTE_IT };
  // A program with variables has escapes too, and may drop any backslash.
  if (/\\[bnrst\\"']/.test(value) || (value.includes('\\') && habits().usesVariables))
    return { character: '\\', effect: "may start an escape for the file's program", advice: QUOTE_IT };
  const quote = /["']/.exec(value)?.[0];
  if (quote && (habits().usesQuotes || habits().usesVariables))
    return {
      character: quote,
      effect: 'may be taken for quoting, to judge by other lines of this file',
      advice: QUOTE_IT,
    };
  return undefined;
}

function troubleWithDollar({ value, habits }: Written): Trouble | undefined {
  if (!/\$[\w{($]/.test(value) || !habits().usesVariables) return undefined;
  const advice =
    'If it is meant as text, escape it as the program wants, such as $$ or \\$. raw=true writes it with no warning';
  return { character: '$', effect: 'may start a variable, as it does on other lines of this file', advice };
}

/** Lines that are commented out count too, since stock files show their defaults that way. */
export function habitsOf(text: string): Habits {
  const values = text.match(/(?<=^[ \t#;]{0,40}[\w.-]{1,100}[ \t]{0,80}=).*/gm) ?? [];
  return {
    usesVariables: values.some((value) => /\$[A-Za-z_{($]/.test(value)),
    usesQuotes: values.some((value) => /^\s*(["']).*\1/.test(value)),
  };
}
