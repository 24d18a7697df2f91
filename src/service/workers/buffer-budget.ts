import { ThinrouteError } from '../../errors';

/** A request may always hold this much, so small ones are served even when the budget is spent. */
const FREE_BYTES = 64 * 1024;

/** The bytes that all requests together may hold, as bodies and as unsent answers. */
export class BufferBudget {
  used = 0;
  // Every request passes through here. A Map's outgrown tables would keep finished responses alive until a
  // full collection, which costs a third of the rate of small requests.
  private readonly held = new WeakMap<object, number>();
  /** Streams that have begun, in the order that they came. They go before any new request. */
  private readonly waiting = new Map<object, { bytes: number; resolve: () => void }>();
  /** Owners whose readers have stalled, longest first, and how each gives its bytes back. */
  private readonly offers = new Map<object, () => number>();

  constructor(private readonly capacity: number) {}

  get isNearlySpent(): boolean {
    return this.used > 0.8 * this.capacity;
  }

  hasRoom(owner: object, bytes: number): boolean {
    const isSmall = this.heldBy(owner) + bytes <= FREE_BYTES;
    return isSmall || (this.waiting.size === 0 && this.makeRoom(owner, bytes));
  }

  tryTake(owner: object, bytes: number): boolean {
    if (!this.hasRoom(owner, bytes)) return false;
    this.change(owner, bytes);
    return true;
  }

  /** Takes the bytes once there is room. It also resolves when the owner is released. */
  take(owner: object, bytes: number): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.set(owner, { bytes, resolve });
      this.admitWaiting();
    });
  }

  giveBack(owner: object, bytes: number): void {
    this.change(owner, -Math.min(bytes, this.heldBy(owner)));
    this.admitWaiting();
  }

  /** Lets the budget call `giveUp`, once, when another owner needs the room. It returns the bytes it dropped. */
  offer(owner: object, giveUp: () => number): void {
    this.offers.set(owner, giveUp);
    this.admitWaiting();
  }

  withdraw(owner: object): void {
    this.offers.delete(owner);
  }

  release(owner: object): void {
    this.withdraw(owner);
    this.waiting.get(owner)?.resolve();
    this.waiting.delete(owner);
    this.giveBack(owner, Infinity);
  }

  private makeRoom(owner: object, bytes: number): boolean {
    for (const [stalled, giveUp] of this.offers) {
      if (this.fits(owner, bytes)) break;
      this.offers.delete(stalled);
      this.change(stalled, -giveUp());
    }
    return this.fits(owner, bytes);
  }

  /** A request that is alone may pass the capacity, or one within every limit might never be served. */
  private fits(owner: object, bytes: number): boolean {
    return this.used + bytes <= this.capacity || this.used - this.heldBy(owner) <= 16 * FREE_BYTES;
  }

  private heldBy(owner: object): number {
    return this.held.get(owner) ?? 0;
  }

  private change(owner: object, bytes: number): void {
    const total = this.heldBy(owner) + bytes;
    if (total > 0) this.held.set(owner, total);
    else this.held.delete(owner);
    this.used += bytes;
  }

  private admitWaiting(): void {
    for (const [owner, { bytes, resolve }] of this.waiting) {
      if (!this.makeRoom(owner, bytes)) return;
      this.waiting.delete(owner);
      this.change(owner, bytes);
      resolve();
    }
  }
}

export function noRoom(): ThinrouteError {
  return new ThinrouteError('overloaded', 'the memory for bodies and unsent answers is all in use');
}
