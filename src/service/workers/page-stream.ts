import { type Lease, noRoom } from './buffer-budget';

/** A reader that reads nothing for this long has stalled. */
const STALL_MS = 100;
/** A chunk from a pipe has up to 64 KiB. A stalled reader keeps one slice, outside the budget. */
const CHUNKS_PER_SLICE = 2;

/** One page of a list, as soon as a worker has begun to send it. */
export interface WorkerPage {
  size: number;
  /** The cursor of the page after it. */
  next?: unknown;
  /** Missing if the budget had no room for it. */
  body?: Promise<Buffer[]>;
}

/** `isLeased` says that the lease has grown by the page's bytes already. */
type FetchPage = (cursor: unknown, isLeased: boolean) => Promise<WorkerPage>;

/**
 * Returns a list in small slices, and fetches one page ahead of the reader. While the reader is stalled, the budget
 * may reclaim both pages. Nothing is lost, because a page can be made again from its cursor.
 */
export class PageStream {
  private cursor: unknown;
  private page: WorkerPage | undefined;
  private unsent: Buffer[] | undefined;
  private bytesSent = 0;
  private upcoming: { promise: Promise<WorkerPage>; page?: WorkerPage } | undefined;
  private stallTimer: NodeJS.Timeout | undefined;

  constructor(
    first: WorkerPage,
    private readonly fetchPage: FetchPage,
    private readonly lease: Lease,
  ) {
    this.page = first;
  }

  /** Call this once the reader has read the previous slice. `next` is false for the last slice. */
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
    // The error is thrown when the page is needed, which may be never if the client disconnects.
    upcoming.promise.then(
      (page) => (upcoming.page = page),
      () => {},
    );
  }

  private turnPage({ size, next }: WorkerPage): void {
    this.lease.shrink(size);
    this.page = undefined;
    this.unsent = undefined;
    this.cursor = next;
    this.bytesSent = 0;
  }

  private async load(): Promise<WorkerPage> {
    const made = this.upcoming?.promise ?? this.fetchPage(this.cursor, false);
    this.upcoming = undefined;
    const page = await made;
    if (page.body) return page;
    // Throwing here would truncate the stream, so it waits for room and then fetches the page again.
    await this.lease.growWhenPossible(page.size);
    if (this.lease.hasEnded) throw noRoom();
    return this.fetchPage(this.cursor, true);
  }

  /** Returns the bytes that are freed immediately. A page that is still being made is freed when it arrives. */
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

function heldBy(page: WorkerPage | undefined): number {
  return page?.body ? page.size : 0;
}

/** Returns the chunks without the first `bytes`. It empties `chunks`, so that each can be collected once it is sent. */
function takeAfter(bytes: number, chunks: Buffer[]): Buffer[] {
  return chunks.splice(0).flatMap((chunk) => {
    const rest = chunk.subarray(Math.max(0, bytes));
    bytes -= chunk.length;
    return rest.length > 0 ? [rest] : [];
  });
}
