const ESCAPE = /\\(x[\da-fA-F]{1,2}|[0-7]{1,3}|[^])/g;
const NAMED_ESCAPES = new Map(
  Object.entries({ a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' }),
);

function escapedByte(escape: string): string {
  if (/^x./.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8) & 0xff);
  return NAMED_ESCAPES.get(escape) ?? escape;
}

/** The bytes of a quoted string or character: UTF-8, with C's escapes standing for single bytes. */
export function unescapeBytes(text: string): Uint8Array {
  const bytes = Buffer.from(text);
  if (!text.includes('\\')) return bytes;
  return Buffer.from(
    bytes.toString('latin1').replace(ESCAPE, (_, escape: string) => escapedByte(escape)),
    'latin1',
  );
}
