/** The EBCDIC code of each ASCII code, as POSIX lists them for `dd`. */
const EBCDIC =
  '00010203372d2e2f1605250b0c0d0e0f101112133c3d322618193f271c1d1e1f' +
  '405a7f7b5b6c507d4d5d5c4e6b604b61f0f1f2f3f4f5f6f7f8f97a5e4c7e6e6f' +
  '7cc1c2c3c4c5c6c7c8c9d1d2d3d4d5d6d7d8d9e2e3e4e5e6e7e8e9ade0bd9a6d' +
  '79818283848586878889919293949596979899a2a3a4a5a6a7a8a9c04fd05f07' +
  '202122232415061728292a2b2c090a1b30311a333435360838393a3b04143ee1' +
  '4142434445464748495152535455565758596263646566676869707172737475' +
  '767778808a8b8c8d8e8f906a9b9c9d9e9fa0aaabac4aaeafb0b1b2b3b4b5b6b7' +
  'b8b9babbbca1bebfcacbcccdcecfdadbdcdddedfeaebecedeeeffafbfcfdfeff';

/** Where the other dialects differ from it. */
const IBM_CHANGES = { 0x5e: 0x5f, 0x7e: 0xa1, 0xcb: 0x9a, 0xd5: 0xad, 0xe5: 0xbd };
const OLD_CHANGES = { ...IBM_CHANGES, 0x21: 0x4f, 0x5b: 0x4a, 0x5d: 0x5a, 0x7c: 0x6a };

function toEbcdic(changes: Record<number, number> = {}): Uint8Array {
  return Object.assign(Buffer.from(EBCDIC, 'hex'), changes);
}

function toAscii(changes?: Record<number, number>): Uint8Array {
  const table = toEbcdic(changes);
  return Uint8Array.from(table, (_, code) => table.indexOf(code));
}

const codeTables = new Map([
  ['ascii', () => toAscii()],
  ['oldascii', () => toAscii(OLD_CHANGES)],
  ['ebcdic', () => toEbcdic()],
  ['oldebcdic', () => toEbcdic(OLD_CHANGES)],
  ['ibm', () => toEbcdic(IBM_CHANGES)],
  ['oldibm', () => toEbcdic(IBM_CHANGES)],
]);

function withParity(byte: number, odd: boolean): number {
  const isOdd = (byte & 0x7f).toString(2).replaceAll('0', '').length % 2 === 1;
  return (byte & 0x7f) | (isOdd === odd ? 0 : 0x80);
}

/** Applied after the change of code, in this order. */
const adjustments: Record<string, (byte: number) => number> = {
  lcase: (byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte),
  ucase: (byte) => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte),
  parnone: (byte) => byte & 0x7f,
  parset: (byte) => byte | 0x80,
  pareven: (byte) => withParity(byte, false),
  parodd: (byte) => withParity(byte, true),
};

/** What each byte becomes under `conv=`. Undefined when none changes. */
export function translationTable(conversions: ReadonlySet<string>): Uint8Array | undefined {
  let table: Uint8Array | undefined;
  for (const name of conversions) table = codeTables.get(name)?.() ?? table;
  for (const [name, adjust] of Object.entries(adjustments)) {
    if (conversions.has(name))
      table = (table ?? Uint8Array.from({ length: 256 }, (_, byte) => byte)).map(adjust);
  }
  return table;
}
