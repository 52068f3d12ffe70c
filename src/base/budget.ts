/** A number of bytes that many holders share, so that what each may hold does not multiply by their count. */
export class Budget {
  constructor(public freeBytes: number) {}
}

/** One holder's part of a budget. */
export class Lease {
  private bytes = 0;

  constructor(private readonly budget: Budget) {}

  /** False, with nothing changed, when the budget has too little left. */
  tryResize(bytes: number): boolean {
    if (bytes - this.bytes > this.budget.freeBytes) return false;
    this.budget.freeBytes -= bytes - this.bytes;
    this.bytes = bytes;
    return true;
  }
}
