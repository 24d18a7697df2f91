import { quote } from '../../errors';
import type { Dialect, Entry } from '../dialects/interface';
import type { ListFormat } from '../lists/formats';
import { inheritedFrom } from '../lists/inherited';
import { itemsIn, itemsMeantBy } from '../lists/items';
import type { BlockIndex } from '../read/block-index';
import type { Item } from '../write/one-line';

export const USE_SET = 'use set, with the whole list as one value';

/** The warnings of `add`, where the program may not read the items that it had and one more. */
export class ListWarnings {
  private readonly unknownLists = new Set<Entry | Item>();

  constructor(
    private readonly index: BlockIndex,
    private readonly dialect: Dialect,
    private readonly warn: (line: Entry | Item, code: string, message: string) => void,
  ) {}

  /** `text` goes into the list that `line` holds. */
  aboutItem(line: Entry | Item, text: string, format: ListFormat): void {
    const meant = itemsMeantBy(text, format);
    if (format.shape && !meant.every((item) => format.shape!.pattern.test(item)))
      this.warn(line, 'quoting_differs', format.shape.advice);

    const count = itemsIn(text, format).length;
    if (count < 2 || format.prefersLines || text.includes('\n')) return;
    const isSplit = meant.length > 1 || line.value === text;
    const message = isSplit
      ? `The program reads ${quote(text)} as ${count} items`
      : `${quote(text)} was added as one item. If it is several, add each by itself`;
    this.warn(line, 'separator_in_item', message);
  }

  /** A line was added to a value whose format is not known. Each value is read once, however many it gets. */
  aboutUnknownList(entry: Entry | Item): void {
    if (this.unknownLists.has(entry)) return;
    this.unknownLists.add(entry);
    const lines = (entry.value as string).split('\n');
    const hasItemOnEachLine = lines.length > 1 && !lines.some((line) => /,(?:$|\s[#;])/.test(line));
    if (entry.value === '' || hasItemOnEachLine) return;
    const message = `The item got a line of its own. If the program wants a separator in ${quote(entry.key)}, ${USE_SET}`;
    this.warn(entry, 'list_unknown', message);
  }

  aboutFirstRepeat(first: Entry | Item, second: Item): void {
    if (!this.dialect.mayIgnoreRepeats?.(first)) return;
    const message = `${quote(second.key)} now stands on two lines. If the program reads only one of them, ${USE_SET}`;
    this.warn(second, 'key_repeated', message);
  }

  /** `item` is the first line of its key in the section. */
  aboutNewKey(section: string | undefined, item: Item): void {
    const parent = inheritedFrom({ section, key: item.key }, this.index, this.dialect);
    if (parent === undefined) return;
    const message = `The section had the ${quote(item.key)} of [${parent}], which this line replaces. To keep those items, add them here too`;
    this.warn(item, 'inherited_replaced', message);
  }
}
