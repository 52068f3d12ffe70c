import type { Quota } from './quota.js';
import type { Thread } from './thread.js';

/** The addresses that a partition or a region has handed out, and to whom. */
export class Loans {
  private readonly borrowers = new Map<number, Thread>();
  private readonly addresses = new WeakMap<Thread, Set<number>>();

  constructor(private readonly quota: Quota) {}

  get size(): number {
    return this.borrowers.size;
  }

  add(address: number, borrower: Thread): void {
    this.quota.take();
    this.borrowers.set(address, borrower);
    this.addresses.set(borrower, (this.addresses.get(borrower) ?? new Set<number>()).add(address));
  }

  /** False if the address is not on loan. Anyone may end a loan. */
  end(address: number): boolean {
    const borrower = this.borrowers.get(address);
    if (!borrower) return false;
    this.quota.give();
    this.addresses.get(borrower)?.delete(address);
    return this.borrowers.delete(address);
  }

  /** A body of shell commands has no variable to keep an address in, so it asks for this. */
  oldestOf(borrower: Thread): number | undefined {
    return this.addresses.get(borrower)?.values().next().value;
  }
}
