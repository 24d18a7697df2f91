import { type Lease, noRoom } from './buffer-budget';

/** A reader that takes nothing for this long has stalled. */
const STALL_MS = 100;
/** A chunk from a pipe has up to 64 KiB. A stalled reader keeps one slice, outside the budget. */
const CHUNKS_PER_SLICE = 2;

/** One page of a list, as soon as a worker has begun to send it. */
export interface Page {
  size: number;
  /** The cursor of the page after it. */
  next?: unknown;
  /** Missing if the budget had no room for it. */
  body?: Promise<Buffer[]>;
}

/** `isLeased` says that the lease has grown by the page's bytes already. */
type FetchPage = (cursor: unknown, isLeased: boolean) => Promise<Page>;

/**
 * Hands out a list in small slices, and keeps one page ahead of the reader. While the reader stalls, the
 * budget may take both pages back. Nothing is lost, since a page can be made again from its cursor.
 */
export class PageStream {
  private cursor: unknown;
  private page: Page | undefined;
  private unsent: Buffer[] | undefined;
  private bytesSent = 0;
  private upcoming: { promise: Promise<Page>; page?: Page } | undefined;
  private stallTimer: NodeJS.Timeout | undefined;

  constructor(
    first: Page,
    private readonly fetchPage: FetchPage,
    private readonly lease: Lease,
  ) {
    this.page = first;
  }

  /** Call it when the reader has taken the slice before. `next` is false after the last. */
  async nextSlice(): Promise<{ chunks: Buffer[]; next: boolean }> {
    this.close();
    this.page ??= await this.load();
    const { page } = this;
    // Another worker makes the next page while this one is still crossing the pipe.
    if (page.next && !this.upcoming) this.fetchAhead(page.next);
    this.unsent ??= takeAfter(this.bytesSent, await page.body!);
    const { unsent } = this;
    const chunks = unsent.splice(0, CHUNKS_PER_SLICE);
    for (const { length } of chunks) this.bytesSent += length;
    if (unsent.length === 0) this.turnPage(page);
    this.stallTimer = setTimeout(() => this.lease.stall(() => this.dropPages()), STALL_MS);
    return { chunks, next: unsent.length > 0 || page.next !== undefined };
  }

  /** Stops waiting for the reader. */
  close(): void {
    clearTimeout(this.stallTimer);
    this.lease.resume();
  }

  private fetchAhead(cursor: unknown): void {
    const upcoming: typeof this.upcoming = { promise: this.fetchPage(cursor, false) };
    this.upcoming = upcoming;
    // A failure shows when the page is needed, which it is not if the client leaves first.
    upcoming.promise.then(
      (page) => (upcoming.page = page),
      () => {},
    );
  }

  private turnPage({ size, next }: Page): void {
    this.lease.shrink(size);
    this.page = undefined;
    this.unsent = undefined;
    this.cursor = next;
    this.bytesSent = 0;
  }

  private async load(): Promise<Page> {
    const made = this.upcoming?.promise ?? this.fetchPage(this.cursor, false);
    this.upcoming = undefined;
    const page = await made;
    if (page.body) return page;
    // Refusing would cut the stream off. So it waits for room, and has the page made again.
    await this.lease.growWhenPossible(page.size);
    if (this.lease.hasEnded) throw noRoom();
    return this.fetchPage(this.cursor, true);
  }

  /** Returns the bytes that are free at once. A page that is still being made is given back when it comes. */
  private dropPages(): number {
    const { page, upcoming } = this;
    this.page = undefined;
    this.unsent = undefined;
    this.upcoming = undefined;
    if (!upcoming?.page)
      upcoming?.promise.then(
        (late) => this.lease.shrink(heldBy(late)),
        () => {},
      );
    return heldBy(page) + heldBy(upcoming?.page);
  }
}

function heldBy(page: Page | undefined): number {
  return page?.body ? page.size : 0;
}

/** Empties `chunks`, so that each can be collected once it is sent, and leaves out their first bytes. */
function takeAfter(bytes: number, chunks: Buffer[]): Buffer[] {
  return chunks.splice(0).flatMap((chunk) => {
    const rest = chunk.subarray(Math.max(0, bytes));
    bytes -= chunk.length;
    return rest.length > 0 ? [rest] : [];
  });
}
