import { UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';

const PAGE_BYTES = 4096;

/** Bytes that start as zero and take room on the host only once something else is written. */
export class SparseMemory {
  private readonly pages = new Map<number, Uint8Array>();

  readBytes(address: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    this.forEachPage(address, count, (index, start, done, length) => {
      const page = this.pages.get(index);
      if (page) bytes.set(page.subarray(start, start + length), done);
    });
    return bytes;
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.forEachPage(address, bytes.length, (index, start, done, length) => {
      const piece = bytes.subarray(done, done + length);
      const isZero = piece.every((byte) => byte === 0);
      if (isZero && length === PAGE_BYTES) this.pages.delete(index);
      else if (!isZero || this.pages.has(index)) this.touch(index).set(piece, start);
    });
  }

  private touch(index: number): Uint8Array {
    let page = this.pages.get(index);
    if (page) return page;
    if (this.pages.size * PAGE_BYTES >= limits.touchedMemoryBytes) {
      throw new UserError(`at most ${limits.touchedMemoryBytes} bytes of memory can hold anything but zeros`);
    }
    this.pages.set(index, (page = new Uint8Array(PAGE_BYTES)));
    return page;
  }

  private forEachPage(
    address: number,
    count: number,
    visit: (index: number, start: number, done: number, length: number) => void,
  ): void {
    for (let done = 0; done < count;) {
      const start = (address + done) % PAGE_BYTES;
      const length = Math.min(PAGE_BYTES - start, count - done);
      visit(Math.floor((address + done) / PAGE_BYTES), start, done, length);
      done += length;
    }
  }
}
