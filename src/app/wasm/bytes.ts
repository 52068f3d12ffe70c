// The little-endian and LEB128 numbers that WebAssembly and DWARF are made of.

/** The bytes are not what the format allows, or not what virtems's compiler writes. */
export class FormatError extends Error {}

const decoder = new TextDecoder();

export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  get done(): boolean {
    return this.position >= this.end;
  }

  byte(): number {
    if (this.position >= this.end) throw new FormatError('it ends too soon');
    return this.bytes[this.position++];
  }

  /** A little-endian number of that many bytes. */
  fixed(count: number): number {
    let value = 0;
    for (let index = 0; index < count; index++) value += this.byte() * 2 ** (8 * index);
    return value;
  }

  unsigned(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 128; byte & 0x80; scale *= 128) value += ((byte = this.byte()) & 0x7f) * scale;
    return value;
  }

  /** Exact up to 49 bits. */
  signed(): number {
    const start = this.position;
    const value = this.unsigned();
    return this.bytes[this.position - 1] & 0x40 ? value - 128 ** (this.position - start) : value;
  }

  take(count: number): Uint8Array {
    if (count > this.end - this.position) throw new FormatError('it ends too soon');
    return this.bytes.subarray(this.position, (this.position += count));
  }

  /** A reader of the next `count` bytes, which counts positions as this one does. */
  part(count: number): Reader {
    this.take(count);
    return new Reader(this.bytes, this.position - count, this.position);
  }

  /** Text after its length. */
  name(): string {
    return decoder.decode(this.take(this.unsigned()));
  }

  /** Text before a NUL. */
  cString(): string {
    const start = this.position;
    while (this.byte() !== 0);
    return decoder.decode(this.bytes.subarray(start, this.position - 1));
  }

  /** Items after their count. */
  list<Item>(read: (index: number) => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.unsigned(); items.length < count;) items.push(read(items.length));
    return items;
  }
}

export class Writer {
  length = 0;
  private buffer = new Uint8Array(256);

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  unsigned(value: number): this {
    for (; value >>> 7 !== 0; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  signed(value: number): this {
    for (value |= 0; value < -64 || value > 63; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Bytes after their length. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  name(text: string): this {
    return this.sized(Buffer.from(text));
  }

  list<Item>(items: readonly Item[], write: (item: Item, index: number) => unknown): this {
    this.unsigned(items.length);
    items.forEach(write);
    return this;
  }

  section(id: number, write: (body: Writer) => unknown): this {
    const body = new Writer();
    write(body);
    return this.byte(id).sized(body.bytes);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
