import type { DraftProperty, Link, Place, Target } from '../draft.js';
import { unescapeBytes } from './escapes.js';
import { readInteger, SMALL_NUMBER } from './expression.js';
import type { Scanner } from './scanner.js';

export const LABEL = /([A-Za-z_]\w{0,254}):/y;
const TARGET = /&(?:([A-Za-z_]\w*)|\{([\w,.+*#?@/-]+)\})/y;
const BYTE = /[\da-fA-F]{2}/y;
const CELL_SIZES = [8, 16, 32, 64];

export function readTarget(scanner: Scanner): Target {
  const { place } = scanner;
  const { 1: label, 2: path } = scanner.match(TARGET) ?? scanner.expected('&label or &{/path}');
  return { name: label ?? path, place };
}

/** Reads what follows a property's `=`: strings, cells, bytes, paths and files, with commas between. */
export class ValueReader {
  // One buffer serves every value, and each gets a copy of just its own length.
  private buffer = new Uint8Array(256);
  private length = 0;
  private links?: Link[];

  constructor(private readonly scanner: Scanner) {}

  read(place: Place): DraftProperty {
    this.length = 0;
    this.links = undefined;
    do {
      this.readPart();
      while (this.scanner.next !== ';' && this.scanner.match(LABEL));
    } while (this.scanner.accept(','));
    return { value: this.buffer.slice(0, this.length), links: this.links, place };
  }

  private readPart(): void {
    const { scanner } = this;
    for (;;) {
      if (scanner.accept('<')) return this.readCells(32);
      if (scanner.next === '"') return this.append(unescapeBytes(`${scanner.quoted()}\0`));
      if (scanner.next === '&') return this.readLink('path');
      if (scanner.accept('[')) return this.readBytes();
      if (scanner.accept('/bits/')) return this.readSizedCells();
      if (scanner.accept('/incbin/')) return this.readFile();
      if (!scanner.match(LABEL)) scanner.expected('a value such as "text", <1 2> or [01 02]');
    }
  }

  private readSizedCells(): void {
    const { place } = this.scanner;
    const bits = Number(readInteger(this.scanner));
    if (!CELL_SIZES.includes(bits)) place.fail('/bits/ must be 8, 16, 32 or 64');
    this.scanner.expect('<');
    this.readCells(bits);
  }

  private readCells(bits: number): void {
    const { scanner } = this;
    while (!scanner.accept('>')) {
      const plain = bits === 32 && scanner.match(SMALL_NUMBER);
      if (plain) {
        this.appendNumber(Number(plain[0]), 4);
      } else if (scanner.next === '&') {
        if (bits !== 32) scanner.place.fail('a reference needs cells of 32 bits');
        this.readLink('phandle');
        this.appendNumber(0xffffffff, 4);
      } else if (!scanner.match(LABEL)) {
        this.readComputedCell(bits);
      }
    }
  }

  private readComputedCell(bits: number): void {
    const { place } = this.scanner;
    const value = readInteger(this.scanner, "a number, a reference or '>'");
    // The bits that are cut off are all zeros, or all ones for a negative number.
    const excess = BigInt.asIntN(64, value) >> BigInt(bits);
    if (excess !== 0n && excess !== -1n) place.fail(`0x${value.toString(16)} does not fit in ${bits} bits`);
    if (bits === 64) this.appendNumber(Number(value >> 32n), 4);
    this.appendNumber(Number(BigInt.asUintN(32, value)), Math.min(bits / 8, 4));
  }

  private readBytes(): void {
    const { scanner } = this;
    while (!scanner.accept(']')) {
      if (scanner.match(LABEL)) continue;
      const [digits] = scanner.match(BYTE) ?? scanner.expected("two hexadecimal digits or ']'");
      this.appendNumber(parseInt(digits, 16), 1);
    }
  }

  private readLink(kind: Link['kind']): void {
    this.scanner.countEntry();
    const { name, place } = readTarget(this.scanner);
    (this.links ??= []).push({ name, place, kind, offset: this.length });
  }

  /** `("FILE")` or `("FILE", OFFSET, COUNT)`. */
  private readFile(): void {
    const { scanner } = this;
    scanner.expect('(');
    const { place } = scanner;
    if (scanner.next !== '"') scanner.expected('a file name in quotes');
    let { bytes } = scanner.readFile(scanner.quoted(), place);
    if (scanner.accept(',')) {
      const start = Number(readInteger(scanner));
      scanner.expect(',');
      bytes = bytes.subarray(start, start + Number(readInteger(scanner)));
    }
    scanner.expect(')');
    this.append(bytes);
  }

  private append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  private appendNumber(value: number, byteCount: number): void {
    this.reserve(byteCount);
    for (let shift = 8 * (byteCount - 1); shift >= 0; shift -= 8)
      this.buffer[this.length++] = value >>> shift;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
