import { ThinrouteError } from '../../errors';

/** A request may always hold this much, so small ones are served even when the budget is used up. */
const FREE_BYTES = 64 * 1024;

/** The memory that all requests together may hold as bodies and unsent responses. Each request has a `Lease` on it. */
export class BufferBudget {
  used = 0;
  /** Started streams that are waiting for room, oldest first. They have priority over new requests. */
  readonly waiting = new Map<Lease, { bytes: number; resolve: () => void }>();
  /** Streams whose readers have stalled, longest first, each with a function that frees its pages. */
  readonly stalled = new Map<Lease, () => number>();

  constructor(private readonly capacity: number) {}

  get isNearlyFull(): boolean {
    return this.used > 0.8 * this.capacity;
  }

  /** Reclaims memory from stalled streams until `bytes` fit, and returns whether they do. */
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

  /**
   * A request may exceed the capacity if the others hold almost nothing. Otherwise a large request that is within
   * every limit might never be served.
   */
  private fits(lease: Lease, bytes: number): boolean {
    return this.used + bytes <= this.capacity || this.used - lease.bytes <= 16 * FREE_BYTES;
  }
}

/** The bytes that one request holds. After it has ended it holds none, and cannot grow again. */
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

  /** Lets the budget call `drop`, once, when another request needs the room. `drop` returns the bytes that it freed. */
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
  return new ThinrouteError('overloaded', 'the memory for bodies and unsent responses is all in use');
}
