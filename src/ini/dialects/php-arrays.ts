import { endOfRun, skipSpace } from '../read/lines';
import type { IniValue } from '../types';

const PLAIN_TEXT = /[^$\n\r;"'\]\\]+|\\[^]|\$(?:\\[^]|[^{])|\$\{[^}\r\n$]+\}/y;
const SINGLE_QUOTED = /'[^']+'/y;
const QUOTED_TEXT = /[^"\\]+|\\[^]/y;

/** Reads what follows the `[` of `key[offset]`: the offset, unless it is malformed, and where it ends. */
export function readOffset(text: string, from: number): [offset: string | undefined, end: number] {
  let offset = '';
  for (let at = skipSpace(text, from); ;) {
    const afterSpace = skipSpace(text, at);
    if (text[afterSpace] === ']') return [offset, afterSpace + 1];
    if (text[afterSpace] === '"') {
      let end = afterSpace + 1;
      while (text[end] !== '"') if (end === (end = endOfRun(QUOTED_TEXT, text, end))) return [undefined, end];
      offset += text.slice(afterSpace + 1, end).replace(/\\(["\\$])/g, '$1');
      at = skipSpace(text, end + 1);
    } else if (text[at] === "'") {
      const end = endOfRun(SINGLE_QUOTED, text, at);
      if (end === at) return [undefined, at];
      offset += text.slice(at + 1, (at = end) - 1);
    } else {
      const start = at;
      for (let end; (end = endOfRun(PLAIN_TEXT, text, at)) > at;) at = end;
      if (at === start) return [undefined, at];
      const plain = text.slice(start, at);
      // The only constants that mean the same in every PHP. Other names stay as they are written.
      offset += /^true$/i.test(plain) ? '1' : /^(?:false|null)$/i.test(plain) ? '' : plain;
    }
  }
}

/** PHP's ordered map, which is a JSON array only while its keys are 0, 1, 2… in order. */
export class PhpArray {
  private readonly items = new Map<string, IniValue>();
  private nextIndex: bigint | undefined;

  /** An empty offset appends after the highest integer key. */
  put(offset: string, value: IniValue): this {
    const key = offset === '' ? String(this.nextIndex ?? 0n) : offset;
    if (/^(?:0|-?[1-9]\d{0,17})$/.test(key)) {
      const following = BigInt(key) + 1n;
      if (this.nextIndex === undefined || following > this.nextIndex) this.nextIndex = following;
    }
    this.items.set(key, value);
    return this;
  }

  toJson(): IniValue {
    const isList = [...this.items.keys()].every((key, i) => key === String(i));
    return isList ? [...this.items.values()] : Object.fromEntries(this.items);
  }
}
