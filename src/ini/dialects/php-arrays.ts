import { endOfRun, skipSpace } from '../read/lines';
import type { IniValue } from '../types';

const PLAIN_TEXT = /[^$\n\r;"'\]\\]+|\\[^]|\$(?:\\[^]|[^{])|\$\{[^}\r\n$]+\}/y;
const SINGLE_QUOTED = /'[^']+'/y;
const QUOTED_TEXT = /[^"\\]+|\\[^]/y;

/** Reads what follows the `[` of `key[offset]`: the offset, unless it is malformed, and where it ends. */
export function readOffset(text: string, from: number): { offset?: string; end: number } {
  let offset = '';
  for (let at = skipSpace(text, from); ;) {
    const afterSpace = skipSpace(text, at);
    if (text[afterSpace] === ']') return { offset, end: afterSpace + 1 };
    if (text[afterSpace] === '"') {
      let end = afterSpace + 1;
      while (text[end] !== '"') {
        const next = endOfRun(QUOTED_TEXT, text, end);
        if (next === end) return { end };
        end = next;
      }
      offset += text.slice(afterSpace + 1, end).replace(/\\(["\\$])/g, '$1');
      at = skipSpace(text, end + 1);
    } else if (text[at] === "'") {
      const end = endOfRun(SINGLE_QUOTED, text, at);
      if (end === at) return { end: at };
      offset += text.slice(at + 1, end - 1);
      at = end;
    } else {
      const end = endOfPlainText(text, at);
      if (end === at) return { end: at };
      offset += withConstantRead(text.slice(at, end));
      at = end;
    }
  }
}

function endOfPlainText(text: string, from: number): number {
  for (let at = from; ;) {
    const next = endOfRun(PLAIN_TEXT, text, at);
    if (next === at) return at;
    at = next;
  }
}

/** These are the only constants that mean the same in every PHP. Other names stay as they are written. */
function withConstantRead(plain: string): string {
  if (/^true$/i.test(plain)) return '1';
  return /^(?:false|null)$/i.test(plain) ? '' : plain;
}

/** PHP's ordered map, which is a JSON array only while its keys are 0, 1, 2… in order. */
export class PhpArray {
  private readonly items = new Map<string, IniValue>();
  private nextIndex: bigint | undefined;

  /** An empty offset appends after the highest integer key. */
  put(offset: string, value: IniValue): void {
    const key = offset === '' ? String(this.nextIndex ?? 0n) : offset;
    if (/^(?:0|-?[1-9]\d{0,17})$/.test(key)) {
      const following = BigInt(key) + 1n;
      if (this.nextIndex === undefined || following > this.nextIndex) this.nextIndex = following;
    }
    this.items.set(key, value);
  }

  toJson(): IniValue {
    const isList = [...this.items.keys()].every((key, i) => key === String(i));
    return isList ? [...this.items.values()] : Object.fromEntries(this.items);
  }
}
