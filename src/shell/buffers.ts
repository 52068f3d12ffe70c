import { type Budget, Lease } from '../base/budget.js';
import { UserError } from '../base/errors.js';
import { limits } from '../base/limits.js';

/** Counts a large buffer of a command against what the commands of all sessions may hold together. */
export class BufferLease extends Lease {
  resize(bytes: number): void {
    if (this.tryResize(bytes)) return;
    throw new UserError(
      `the running commands would hold over the limit of ${limits.commandBufferBytes} bytes`,
    );
  }
}

/** The leases of one shell. Its commands nest, so each gives back those that were taken since it began. */
export class Buffers {
  private readonly leases: BufferLease[] = [];

  constructor(private readonly budget: Budget) {}

  get count(): number {
    return this.leases.length;
  }

  /** It lasts until the command ends, or else until the shell is released. */
  lease(bytes = 0): BufferLease {
    const lease = new BufferLease(this.budget);
    lease.resize(bytes);
    this.leases.push(lease);
    return lease;
  }

  releaseFrom(count: number): void {
    while (this.leases.length > count) this.leases.pop()?.resize(0);
  }
}
