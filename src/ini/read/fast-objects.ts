import { setOwn } from '../../common/records';
import type { IniData, IniValue } from '../types';

/**
 * Builds one section after another. Adding keys one by one is most of a parser's time, and large files
 * repeat one list of keys. So while a section follows the last one's list, only its values are kept, and
 * they go into a copy of a ready-made object. Other sections start as hash tables, which V8 fills faster.
 */
export class FastObjects {
  private readonly keys: string[] = [];
  private readonly values: IniValue[] = [];
  private count = 0;
  private blank: IniData | undefined;
  /** Set once the section has left the list. It has no prototype until it is finished. */
  private table: IniData | undefined;

  /** Whether the section still follows the last one's list with this key. */
  expects(key: string): boolean {
    return !this.table && this.count < this.keys.length && key === this.keys[this.count];
  }

  keysSoFar(): string[] {
    return this.table ? this.keys : this.keys.slice(0, this.count);
  }

  /** Adds a key. If the section has that key already, it adds nothing and returns the section so far. */
  add(key: string, value: IniValue): IniData | undefined {
    if (this.expects(key)) {
      this.values[this.count++] = value;
      return undefined;
    }
    this.table ??= this.leaveList();
    const { table } = this;
    if (table[key] !== undefined) return table;
    table[key] = value;
    this.keys.push(key);
    return undefined;
  }

  finish(): IniData {
    const { keys, values } = this;
    let section: IniData;
    if (this.table || this.count < keys.length) {
      section = Object.setPrototypeOf(this.table ?? this.leaveList(), Object.prototype) as IniData;
    } else {
      // JSON.parse lays an object out compactly, and copies keep that layout.
      this.blank ??= JSON.parse(`{${keys.map((key) => `${JSON.stringify(key)}:null`).join()}}`) as IniData;
      section = { ...this.blank };
      for (let i = 0; i < keys.length; i++) setOwn(section, keys[i], values[i]);
    }
    this.table = undefined;
    this.count = 0;
    return section;
  }

  private leaveList(): IniData {
    const table = Object.create(null) as IniData;
    this.keys.length = this.count;
    for (let i = 0; i < this.count; i++) table[this.keys[i]] = this.values[i];
    this.blank = undefined;
    return table;
  }
}
