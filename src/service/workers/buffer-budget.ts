import { ThinrouteError } from '../../errors';

/** A request may always hold this much, so small ones are served even when the budget is spent. */
const FREE_BYTES = 64 * 1024;

/** The bytes that all requests together may hold, as bodies and as unsent answers. Each has a `Lease` on its share. */
export class BufferBudget {
  used = 0;
  /** Streams that have begun and need room, in the order that they came. They go before any new request. */
  readonly waiting = new Map<Lease, { bytes: number; resolve: () => void }>();
  /** Streams whose readers have stalled, longest first, and how each drops what it holds. */
  readonly stalled = new Map<Lease, () => number>();

  constructor(private readonly capacity: number) {}

  get isNearlySpent(): boolean {
    return this.used > 0.8 * this.capacity;
  }

  /** Takes bytes back from stalled streams until these fit, and says whether they do. */
  makeRoom(lease: Lease, bytes: number): boolean {
    for (const [other, drop] of this.stalled) {
      if (this.fits(lease, bytes)) break;
      this.stalled.delete(other);
      const dropped = drop();
      this.change(other, -dropped);
    }
    return this.fits(lease, bytes);
  }

  change(lease: Lease, bytes: number): void {
    lease.bytes += bytes;
    this.used += bytes;
  }

  admitWaiting(): void {
    for (const [lease, { bytes, resolve }] of this.waiting) {
      if (!this.makeRoom(lease, bytes)) return;
      this.waiting.delete(lease);
      this.change(lease, bytes);
      resolve();
    }
  }

  /** A request that is alone may pass the capacity, or one within every limit might never be served. */
  private fits(lease: Lease, bytes: number): boolean {
    return this.used + bytes <= this.capacity || this.used - lease.bytes <= 16 * FREE_BYTES;
  }
}

/** The bytes that one request holds. Once it has ended it holds none, whatever is asked of it later. */
export class Lease {
  bytes = 0;
  hasEnded = false;

  constructor(private readonly budget: BufferBudget) {}

  canGrow(bytes: number): boolean {
    if (this.hasEnded) return false;
    if (this.bytes + bytes <= FREE_BYTES) return true;
    return this.budget.waiting.size === 0 && this.budget.makeRoom(this, bytes);
  }

  /** Returns false if there is no room. */
  grow(bytes: number): boolean {
    if (!this.canGrow(bytes)) return false;
    this.budget.change(this, bytes);
    return true;
  }

  /** Resolves once the bytes are taken, or the lease has ended. */
  async growWhenPossible(bytes: number): Promise<void> {
    if (this.hasEnded) return;
    await new Promise<void>((resolve) => {
      this.budget.waiting.set(this, { bytes, resolve });
      this.budget.admitWaiting();
    });
  }

  shrink(bytes: number): void {
    this.budget.change(this, -Math.min(bytes, this.bytes));
    this.budget.admitWaiting();
  }

  /** Lets the budget call `drop`, once, when another request needs the room. It returns the bytes that it dropped. */
  stall(drop: () => number): void {
    if (this.hasEnded) return;
    this.budget.stalled.set(this, drop);
    this.budget.admitWaiting();
  }

  resume(): void {
    this.budget.stalled.delete(this);
  }

  end(): void {
    this.hasEnded = true;
    this.resume();
    this.budget.waiting.get(this)?.resolve();
    this.budget.waiting.delete(this);
    this.shrink(this.bytes);
  }
}

export function noRoom(): ThinrouteError {
  return new ThinrouteError('overloaded', 'the memory for bodies and unsent answers is all in use');
}
