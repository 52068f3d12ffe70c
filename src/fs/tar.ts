import { isUtf8 } from 'node:buffer';
import { alignUp } from '../base/numbers.js';

const BLOCK_BYTES = 512;

/** The offset and length of each field of a header, from POSIX and GNU tar's tar.h. */
const FIELDS = {
  name: [0, 100],
  mode: [100, 8],
  size: [124, 12],
  checksum: [148, 8],
  type: [156, 1],
  linkName: [157, 100],
  magic: [257, 6],
  prefix: [345, 155],
  sparseMap: [386, 97],
  sparseSize: [483, 12],
} as const;

const SPARSE_NUMBER_BYTES = 12;
/** In a block that continues a sparse map: 21 pairs of numbers, and whether another block follows. */
const SPARSE_EXTENSION_BYTES = 505;

/** Links, devices, directories and FIFOs have no data, whatever their header says. */
const TYPES_WITHOUT_DATA = /^[1-6]$/;

export class TarError extends Error {}
export class ChecksumError extends TarError {}

export interface TarMember {
  readonly name: string;
  /** The header's type flag, with `0` for every kind of regular file. */
  readonly type: string;
  readonly mode: number;
  readonly linkName: string;
  /** With its holes, if it is sparse. */
  readonly size: number;
  content(): Uint8Array;
}

/** What pax headers and GNU's long names say, in order. Sparse format 0.0 repeats its keys. */
type Extensions = [key: string, value: string][];

function field(header: Buffer, name: keyof typeof FIELDS): Buffer {
  const [offset, length] = FIELDS[name];
  return header.subarray(offset, offset + length);
}

/** A name that is not UTF-8 is taken for Latin-1, so that two such names stay two. */
function text(bytes: Buffer): string {
  const used = bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  return used.toString(isUtf8(used) ? 'utf8' : 'latin1');
}

/** Octal digits, or base 256 after a byte of 0x80. */
function headerNumber(bytes: Buffer): number {
  if (bytes[0] === 0x80) return bytes.subarray(1).reduce((value, byte) => 256 * value + byte, 0);
  const digits = text(bytes).trim();
  if (!/^[0-7]*$/.test(digits)) throw new TarError('a number in a header is not octal');
  return parseInt(`0${digits}`, 8);
}

function decimal(digits: string | undefined): number {
  if (!/^\d{1,15}$/.test(digits ?? '')) throw new TarError('a number is missing or malformed');
  return Number(digits);
}

/** Some old programs added the bytes up as signed. */
function hasRightChecksum(header: Buffer): boolean {
  const [offset, length] = FIELDS.checksum;
  const blanked = Buffer.from(header).fill(' ', offset, offset + length);
  const sum = (shift: number): number =>
    blanked.reduce((total, byte) => total + ((byte << shift) >> shift), 0);
  return [sum(0), sum(24)].includes(parseInt(text(field(header, 'checksum')), 8));
}

/** Records of the form `LENGTH KEY=VALUE` and a line feed. */
function paxRecords(data: Buffer): Extensions {
  const records: Extensions = [];
  for (let at = 0; at < data.length && data[at] !== 0;) {
    const space = data.indexOf(' ', at);
    const end = at + decimal(data.toString('latin1', at, space));
    const equals = data.indexOf('=', space);
    if (equals < 0 || equals >= end || data[end - 1] !== 0x0a)
      throw new TarError('a pax header is malformed');
    records.push([text(data.subarray(space + 1, equals)), text(data.subarray(equals + 1, end - 1))]);
    at = end;
  }
  return records;
}

/** A sparse map is the offset and the length of each piece of data, in turn. */
function withHoles(data: Buffer, map: readonly number[], size: number): () => Uint8Array {
  const pieces: { offset: number; bytes: Buffer }[] = [];
  for (let index = 0, used = 0; index < map.length; index += 2) {
    const [offset, length] = [map[index], map[index + 1]];
    if (!(offset + length <= size && used + length <= data.length))
      throw new TarError('a sparse map does not fit its file');
    pieces.push({ offset, bytes: data.subarray(used, (used += length)) });
  }
  return () => {
    const content = new Uint8Array(size);
    for (const { offset, bytes } of pieces) content.set(bytes, offset);
    return content;
  };
}

/** Sparse format 1.0 starts the data with lines: a count of pieces, and then the map. */
function splitOffMap(data: Buffer): { map: number[]; rest: Buffer } {
  let at = 0;
  const next = (): number => {
    const end = data.indexOf('\n', at);
    const value = decimal(data.toString('latin1', at, end));
    at = end + 1;
    return value;
  };
  const map: number[] = [];
  for (let count = next(); count > 0; count--) map.push(next(), next());
  return { map, rest: data.subarray(alignUp(at, BLOCK_BYTES)) };
}

/** The content of a member whose pax header says that it is sparse, in any of GNU's three ways. */
function paxSparse(extensions: Extensions, data: Buffer): Pick<TarMember, 'size' | 'content'> | undefined {
  const values = new Map(extensions);
  if (values.has('SUN.holesdata')) throw new TarError("Solaris's sparse files are not supported");
  if (!extensions.some(([key]) => key.startsWith('GNU.sparse.'))) return undefined;
  const size = decimal(values.get('GNU.sparse.realsize') ?? values.get('GNU.sparse.size'));
  const major = values.get('GNU.sparse.major') ?? '0';
  if (major === '1') {
    const { map, rest } = splitOffMap(data);
    return { size, content: withHoles(rest, map, size) };
  }
  if (major !== '0') throw new TarError('a sparse file is in an unknown format');
  const listed = extensions.filter(([key]) => /^GNU\.sparse\.(offset|numbytes)$/.test(key));
  const words = values.get('GNU.sparse.map')?.split(',') ?? listed.map(([, value]) => value);
  return { size, content: withHoles(data, words.map(decimal), size) };
}

/** Reads the formats that GNU tar does: V7, ustar, GNU and pax. Throws a `TarError` at damage. */
export class TarReader {
  private position = 0;
  private globals = new Map<string, string>();

  constructor(private readonly archive: Buffer) {}

  *members(): Generator<TarMember> {
    let extensions: Extensions = [];
    while (this.position < this.archive.length) {
      const header = this.take(BLOCK_BYTES);
      if (header.every((byte) => byte === 0)) break;
      if (!hasRightChecksum(header))
        throw new ChecksumError(`the header at byte ${this.position - BLOCK_BYTES} has a wrong checksum`);
      const type = text(field(header, 'type'));
      if (!/^[xXgLK]$/.test(type)) {
        yield this.member(header, type, extensions);
        extensions = [];
        continue;
      }
      const data = this.take(headerNumber(field(header, 'size')));
      if (type === 'g') for (const [key, value] of paxRecords(data)) this.globals.set(key, value);
      else if (type === 'L' || type === 'K')
        extensions.push([type === 'L' ? 'path' : 'linkpath', text(data)]);
      else for (const record of paxRecords(data)) extensions.push(record);
    }
    if (extensions.length > 0) throw new TarError('it ends too early');
  }

  private member(header: Buffer, flag: string, extensions: Extensions): TarMember {
    const own = new Map(extensions);
    const extended = (key: string): string | undefined =>
      (own.get(key) ?? this.globals.get(key)) || undefined;
    const prefix = text(field(header, 'magic')) === 'ustar' ? text(field(header, 'prefix')) : '';
    const name =
      extended('GNU.sparse.name') ??
      extended('path') ??
      (prefix && `${prefix}/`) + text(field(header, 'name'));
    const isFile = /^[07S]?$/.test(flag);
    // Before ustar, a slash at the end was all that marked a directory.
    const type = this.globals.has('GNU.volume.filename')
      ? 'M'
      : !isFile
        ? flag
        : name.endsWith('/')
          ? '5'
          : '0';
    const oldMap = flag === 'S' ? this.readOldSparseMap(header) : undefined;
    const statedSize = TYPES_WITHOUT_DATA.test(flag) ? 0 : headerNumber(field(header, 'size'));
    const data = this.take(own.get('size') ? decimal(own.get('size')) : statedSize);
    const oldSize = oldMap ? headerNumber(field(header, 'sparseSize')) : 0;
    const body = oldMap
      ? { size: oldSize, content: withHoles(data, oldMap, oldSize) }
      : paxSparse(extensions, data);
    return {
      name,
      type,
      mode: headerNumber(field(header, 'mode')) & 0o7777,
      linkName: extended('linkpath') ?? text(field(header, 'linkName')),
      ...(body ?? { size: data.length, content: () => data }),
    };
  }

  /** GNU's own format has the map in the header, and in blocks after it. The last byte says if more follow. */
  private readOldSparseMap(header: Buffer): number[] {
    const map: number[] = [];
    for (let part = field(header, 'sparseMap'); ; part = this.take(SPARSE_EXTENSION_BYTES)) {
      for (let at = 0; at < part.length - 1 && part[at] !== 0; at += SPARSE_NUMBER_BYTES)
        map.push(headerNumber(part.subarray(at, at + SPARSE_NUMBER_BYTES)));
      if (part[part.length - 1] === 0) return map;
    }
  }

  private take(count: number): Buffer {
    const bytes = this.archive.subarray(this.position, this.position + count);
    if (bytes.length < count) throw new TarError('it ends too early');
    this.position += alignUp(count, BLOCK_BYTES);
    return bytes;
  }
}
