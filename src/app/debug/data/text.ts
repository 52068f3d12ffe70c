// Strings and characters, as C writes them.
import { isUtf8 } from 'node:buffer';
import { hex } from '../../../base/format.js';

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\\': '\\',
  '\0': '0',
};
const MEANINGS = new Map(Object.entries(ESCAPES).map(([character, letter]) => [letter, character]));

/** Nothing in the result can steer a screen. */
export function quote(bytes: Uint8Array, mark: '"' | "'"): string {
  const isText = isUtf8(bytes);
  const text = Buffer.from(bytes).toString(isText ? 'utf8' : 'latin1');
  const escaped = text.replace(isText ? /[\p{C}\\"']/gu : /[^ -~]|[\\"']/g, (character) => {
    if (character === '"' || character === "'") return character === mark ? `\\${mark}` : character;
    const codes = Buffer.from(character, isText ? 'utf8' : 'latin1');
    return ESCAPES[character]
      ? `\\${ESCAPES[character]}`
      : Array.from(codes, (code) => `\\x${hex(code, 2)}`).join('');
  });
  return mark + escaped + mark;
}

/** The bytes of text that has no quotes around it. */
export function unescape(text: string): Uint8Array {
  const latin1 = Buffer.from(text).toString('latin1');
  const plain = latin1.replace(/\\(x[\da-f]{2}|.)/gis, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (MEANINGS.get(code) ?? code),
  );
  return Buffer.from(plain, 'latin1');
}
