/** Large enough that the biggest file has few pages, small enough that one byte written costs little. */
const PAGE_BYTES = 16 * 1024;

const NO_BYTES = new Uint8Array(0);

/**
 * An endless run of bytes that holds only the pages written to. The rest reads as `base`, which is
 * shared and never changed, and past that as `blank`. A page is only as long as it has had to be.
 */
export class SparseBytes {
  private readonly pages = new Map<number, Uint8Array>();

  constructor(
    private readonly blank = 0,
    private base: Uint8Array = NO_BYTES,
  ) {}

  /** An upper bound on the memory that it holds. */
  get heldBytes(): number {
    return this.pages.size * PAGE_BYTES;
  }

  read(offset: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    if (this.blank !== 0) bytes.fill(this.blank);
    forEachPage(offset, count, (index, start, end, done) =>
      bytes.set(this.page(index).subarray(start, end), done),
    );
    return bytes;
  }

  write(offset: number, bytes: Uint8Array): void {
    forEachPage(offset, bytes.length, (index, start, end, done) =>
      this.ownPage(index, end).set(bytes.subarray(done, done + end - start), start),
    );
  }

  /** Makes a range blank again, and gives back the pages that it covers. */
  erase(offset: number, count: number): void {
    if (offset + count >= this.base.length) this.base = this.base.subarray(0, offset);
    forEachPage(offset, count, (index, start, end) => {
      const { length } = this.page(index);
      if (start === 0 && end >= length && index * PAGE_BYTES >= this.base.length) this.pages.delete(index);
      else if (start < length) this.ownPage(index, length).fill(this.blank, start, end);
    });
  }

  /** The pages that were written to, each with its offset. They are views, good until the next change. */
  *written(): Generator<[offset: number, bytes: Uint8Array]> {
    for (const [index, page] of this.pages) yield [index * PAGE_BYTES, page];
  }

  private page(index: number): Uint8Array {
    return this.pages.get(index) ?? this.base.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES);
  }

  private ownPage(index: number, minLength: number): Uint8Array {
    const old = this.page(index);
    if (old.length >= minLength && this.pages.has(index)) return old;
    const page = new Uint8Array(Math.min(PAGE_BYTES, Math.max(minLength, 2 * old.length)));
    page.fill(this.blank, old.length).set(old);
    this.pages.set(index, page);
    return page;
  }
}

/** Visits each page's part of a range: its bounds in the page, and how many bytes came before. */
function forEachPage(
  offset: number,
  count: number,
  visit: (index: number, start: number, end: number, done: number) => void,
): void {
  for (let done = 0; done < count;) {
    const start = (offset + done) % PAGE_BYTES;
    const end = Math.min(PAGE_BYTES, start + count - done);
    visit(Math.floor((offset + done) / PAGE_BYTES), start, end, done);
    done += end - start;
  }
}
