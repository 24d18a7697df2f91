import { isRecord } from '../../common/records';
import { describe, typeOf } from './kinds';

const LONGEST = 100;

/** The start of a value, for an error message. Unlike JSON, it shows `undefined`, and a cycle does no harm. */
export function previewOf(value: unknown): string {
  let text = '';
  for (const piece of piecesOf(value)) {
    text += piece;
    if (text.length > LONGEST) return `${text.slice(0, LONGEST)}…`;
  }
  return text;
}

function* piecesOf(value: unknown): Generator<string> {
  if (Array.isArray(value)) {
    yield '[';
    for (let i = 0; i < value.length; i++) {
      if (i > 0) yield ', ';
      yield* piecesOf(value[i]);
    }
    yield ']';
  } else if (isRecord(value) && typeOf(value) === 'object') {
    yield `${classNameOf(value)}{`;
    for (const [i, key] of Object.keys(value).entries()) {
      yield `${i > 0 ? ', ' : ''}${describe(key)}: `;
      yield* piecesOf(value[key]);
    }
    yield '}';
  } else yield describe(value);
}

function classNameOf(value: object): string {
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return name && name !== 'Object' ? `${name} ` : '';
}
