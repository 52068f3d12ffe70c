const READ = 1;
const WRITTEN = 2;
/** A larger access, such as the copy of a frame, is kept as a range. */
const LARGEST_BY_WORDS = 64;

/** The memory that some code has touched. As everywhere here, `bytes` is negative for a write. */
export class Footprint {
  private readonly words = new Map<number, number>();
  private readonly ranges = new Map<
    number,
    { readonly start: number; readonly end: number; readonly use: number }
  >();

  get isEmpty(): boolean {
    return this.words.size + this.ranges.size === 0;
  }

  add(address: number, bytes: number): void {
    const use = bytes < 0 ? WRITTEN : READ;
    const end = address + Math.abs(bytes);
    if (end - address > LARGEST_BY_WORDS) {
      const key = use === READ ? address : -address;
      this.ranges.set(key, { start: address, end: Math.max(end, this.ranges.get(key)?.end ?? 0), use });
      return;
    }
    for (let word = address >>> 2; 4 * word < end; word++)
      this.words.set(word, (this.words.get(word) ?? 0) | use);
  }

  /** Whether it would matter which came first, this access or one of those. */
  conflictsWith(address: number, bytes: number): boolean {
    const uses = bytes < 0 ? READ | WRITTEN : WRITTEN;
    const end = address + Math.abs(bytes);
    for (let word = address >>> 2; 4 * word < end; word++)
      if ((this.words.get(word) ?? 0) & uses) return true;
    if (this.ranges.size === 0) return false;
    for (const range of this.ranges.values())
      if (range.use & uses && range.start < end && address < range.end) return true;
    return false;
  }
}

/** Reports the accesses that directives and the C library make on the host's side, as well as whoever sees them now. */
export function followHostAccesses(
  memory: { check: ((address: number, count: number, isWrite: boolean) => void) | undefined },
  report: (address: number, bytes: number) => void,
): void {
  const { check } = memory;
  memory.check = (address, count, isWrite) => {
    check?.(address, count, isWrite);
    report(address, isWrite ? -count : count);
  };
}
