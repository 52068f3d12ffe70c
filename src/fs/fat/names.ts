import { PosixError } from '../../base/errno.js';

/** The upper half of code page 850, in which RTEMS and mtools keep short names. */
const CODE_PAGE =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';

export const SHORT_NAME_BYTES = 11;
const BASE_LENGTH = 8;
const EXTENSION_LENGTH = 3;

/** Windows marks an entry whose short name is to be shown with a part in lower case. */
const LOWER_BASE = 0x08;
const LOWER_EXTENSION = 0x10;

/** A name's first byte cannot be 0xE5, which marks a deleted entry, so this stands for it. */
const ESCAPED_E5 = 0x05;

const NOT_IN_SHORT_NAMES = /[^A-Z\d$%'\-_@~`!(){}^#&]/g;
const NOT_IN_LONG_NAMES = /[\0-\x1f"*:<>?|\x7f]/;

/** The name of 8 and 3 characters that every entry has. */
export interface ShortName {
  readonly base: string;
  readonly extension: string;
  readonly caseFlags: number;
}

/** FAT ignores dots and spaces at the end of a name. */
function trimmed(name: string): string {
  return name.replace(/(?<![. ])[. ]+$/, '');
}

/** Two names are the same when their keys are. */
export function keyOf(name: string): string {
  return trimmed(name).toLowerCase();
}

/** A name as it will be stored. */
export function storableName(name: string): string {
  if (trimmed(name) === '' || NOT_IN_LONG_NAMES.test(name)) throw new PosixError('EINVAL');
  return trimmed(name);
}

/** RTEMS lists a short name in lower case. One with Windows's marks is shown as they say. */
export function shortNameText({ base, extension, caseFlags }: ShortName): string {
  const part = (text: string, flag: number): string =>
    caseFlags === 0 || caseFlags & flag ? text.toLowerCase() : text;
  return part(base, LOWER_BASE) + (extension && `.${part(extension, LOWER_EXTENSION)}`);
}

export function decodeShortName(bytes: Uint8Array, caseFlags: number): ShortName {
  const text = Array.from(bytes.subarray(0, SHORT_NAME_BYTES), (byte, index) => {
    const code = index === 0 && byte === ESCAPED_E5 ? 0xe5 : byte;
    return code < 0x80 ? String.fromCharCode(code) : CODE_PAGE[code - 0x80];
  }).join('');
  return {
    base: text.slice(0, BASE_LENGTH).replace(/ +$/, ''),
    extension: text.slice(BASE_LENGTH).replace(/ +$/, ''),
    caseFlags: caseFlags & (LOWER_BASE | LOWER_EXTENSION),
  };
}

/** The short names that are made here are ASCII, so they mean the same in every code page. */
export function encodeShortName({ base, extension }: ShortName): Buffer {
  return Buffer.from(base.padEnd(BASE_LENGTH) + extension.padEnd(EXTENSION_LENGTH), 'latin1');
}

/**
 * The short name that is nearest to a name. It is `exact` if it says all that the name does, and
 * `lossy` if more than case was lost, so that it needs a number to tell it from others.
 */
export function shorten(name: string): { short: ShortName; fit: 'exact' | 'case' | 'lossy' } {
  const dot = name.lastIndexOf('.');
  const hasExtension = /[^. ]/.test(name.slice(0, Math.max(0, dot)));
  const parts = hasExtension ? [name.slice(0, dot), name.slice(dot + 1)] : [name, ''];
  const capitals = parts.map((part) => part.replace(/[a-z]+/g, (letters) => letters.toUpperCase()));
  const [base, extension] = [BASE_LENGTH, EXTENSION_LENGTH].map((length, index) =>
    capitals[index].replace(/[. ]/g, '').replace(NOT_IN_SHORT_NAMES, '_').slice(0, length),
  );
  const short = { base, extension, caseFlags: 0 };
  if (base !== capitals[0] || extension !== capitals[1]) return { short, fit: 'lossy' };
  if (parts.some((part) => /[a-z]/.test(part) && /[A-Z]/.test(part))) return { short, fit: 'case' };
  const caseFlags = (parts[0] === base ? 0 : LOWER_BASE) | (parts[1] === extension ? 0 : LOWER_EXTENSION);
  return { short: { ...short, caseFlags }, fit: 'exact' };
}

/** As in `MEASUR~1.TXT`. */
export function numbered(short: ShortName, number: number): ShortName {
  const tail = `~${number}`;
  return { ...short, base: short.base.slice(0, BASE_LENGTH - tail.length) + tail };
}
