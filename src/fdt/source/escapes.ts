const BACKSLASH = 0x5c;
const NUMERIC_ESCAPE = /x([\da-fA-F]{1,2})|[0-7]{1,3}/y;
const NAMED_ESCAPES = new Map(Array.from('abtnvfr', (letter, index) => [letter.charCodeAt(0), 7 + index]));

/** The bytes of a quoted string or character: UTF-8, with C's escapes standing for single bytes. */
export function unescapeBytes(text: string): Uint8Array {
  const bytes = Buffer.from(text);
  if (!text.includes('\\')) return bytes;
  const characters = bytes.toString('latin1');
  let length = 0;
  for (let at = 0; at < bytes.length; length++) {
    bytes[length] = bytes[at++];
    if (bytes[length] !== BACKSLASH || at === bytes.length) continue;
    NUMERIC_ESCAPE.lastIndex = at;
    const number = NUMERIC_ESCAPE.exec(characters);
    if (number) bytes[length] = number[1] ? parseInt(number[1], 16) : parseInt(number[0], 8);
    else bytes[length] = NAMED_ESCAPES.get(bytes[at]) ?? bytes[at];
    at += number?.[0].length ?? 1;
  }
  return bytes.subarray(0, length);
}
