import { UserError } from '../../../base/errors.js';
import { printable } from '../../../base/text.js';
import { type CanFrame, CLASSIC_BYTES, type FrameFields, makeFrame, upperHex } from './frame.js';

/** SocketCAN marks an error frame with this bit of the id. */
const ERROR_FLAG = 0x20000000;
const FD_FLAG_BRS = 1;
const FD_FLAG_ESI = 2;

/** A piece of bad input, short and safe enough to show in a message. */
export function excerpt(text: string): string {
  return `'${printable(text.length > 40 ? `${text.slice(0, 40)}...` : text)}'`;
}

/** The value of one hexadecimal digit, or NaN. */
function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : NaN;
}

/** `what` names the field in the error. */
export function parseHex(text: string, what: string): number {
  let value = text === '' ? NaN : 0;
  for (let index = 0; index < text.length; index++) value = value * 16 + digitAt(text, index);
  if (Number.isNaN(value)) throw new UserError(`${what} ${excerpt(text)} is not hexadecimal`);
  return value;
}

/** Reads `DEADBEEF`. */
export function parseData(text: string): Uint8Array {
  const data = new Uint8Array((text.length + 1) >> 1);
  for (let index = 0; index < text.length; index++) {
    const digit = digitAt(text, index);
    if (Number.isNaN(digit)) throw new UserError(`data ${excerpt(text)} is not hexadecimal`);
    data[index >> 1] = (data[index >> 1] << 4) | digit;
  }
  if (text.length % 2) throw new UserError(`data ${excerpt(text)} has an odd number of digits`);
  return data;
}

/** Reads bytes that are one word each. */
export function parseBytes(words: readonly string[]): number[] {
  return words.map((word) => parseHex(word, 'byte'));
}

/** Reads an id as can-utils writes it: its width tells its kind. */
export function parseId(text: string): Pick<CanFrame, 'id' | 'extended' | 'error'> {
  const value = parseHex(text, 'id');
  if (text.length !== 3 && text.length !== 8) {
    throw new UserError(`id ${excerpt(text)} must have 3 digits (standard) or 8 (extended)`);
  }
  const error = value >= ERROR_FLAG && value < 2 * ERROR_FLAG;
  return { id: error ? value - ERROR_FLAG : value, extended: text.length === 8, error };
}

function withoutDots(data: string): string {
  return data.includes('.') ? data.replaceAll('.', '') : data;
}

function fdFields(body: string): Omit<FrameFields, 'id'> {
  const flags = digitAt(body, 0);
  const data = withoutDots(body.slice(1));
  if (Number.isNaN(flags) || data.length % 2) {
    throw new UserError("'##' must be followed by one digit of flags and then whole bytes, as in 123##1AABB");
  }
  return {
    fd: true,
    bitRateSwitch: (flags & FD_FLAG_BRS) !== 0,
    errorStateIndicator: (flags & FD_FLAG_ESI) !== 0,
    data: parseData(data),
  };
}

function classicFields(body: string): Omit<FrameFields, 'id'> {
  if (body.at(-2) === '_') {
    const fields = classicFields(body.slice(0, -2).replaceAll('_', '?'));
    const dlc = digitAt(body, body.length - 1);
    if (dlc > CLASSIC_BYTES && (fields.dlc ?? fields.data?.length) === CLASSIC_BYTES)
      return { ...fields, dlc };
    throw new UserError("'_' gives a length code of 9 to F, and follows 8 bytes");
  }
  if (body[0] !== 'R' && body[0] !== 'r') return { data: parseData(withoutDots(body)) };
  if (!/^.[0-8]?$/.test(body))
    throw new UserError('a remote frame has no data, only a length of 0 to 8 after R');
  return { remote: true, dlc: Number(body.slice(1)) };
}

/** Reads a frame as candump logs it, which may be an error frame. */
export function parseLoggedFrame(text: string): CanFrame {
  const hash = text.indexOf('#');
  if (hash < 0) throw new UserError("no '#' between the id and the data, as in 123#DEAD");
  const { id, extended, error } = parseId(text.slice(0, hash));
  const { fd, bitRateSwitch, errorStateIndicator, remote, dlc, data } =
    text[hash + 1] === '#' ? fdFields(text.slice(hash + 2)) : classicFields(text.slice(hash + 1));
  return makeFrame({ id, extended, error, fd, bitRateSwitch, errorStateIndicator, remote, dlc, data });
}

/** Reads a frame as cansend takes it: `123#DEAD`, `12345678#R`, `123##1AABB`. */
export function parseFrame(text: string): CanFrame {
  try {
    const frame = parseLoggedFrame(text);
    // Nobody sends an error frame, so its flag is one id bit too many.
    return frame.error ? makeFrame({ id: frame.id + ERROR_FLAG }) : frame;
  } catch (error) {
    throw error instanceof UserError ? new UserError(`bad frame ${excerpt(text)}: ${error.message}`) : error;
  }
}

export function formatId({
  id,
  extended,
  error,
}: {
  id: number;
  extended: boolean;
  error?: boolean;
}): string {
  return error ? upperHex(id + ERROR_FLAG, 8) : upperHex(id, extended ? 8 : 3);
}

export function formatData(data: Uint8Array): string {
  return Buffer.from(data).toString('hex').toUpperCase();
}

export function formatFrame(frame: CanFrame): string {
  const { dlc, data } = frame;
  if (frame.fd) {
    const flags = (frame.bitRateSwitch ? FD_FLAG_BRS : 0) | (frame.errorStateIndicator ? FD_FLAG_ESI : 0);
    return `${formatId(frame)}##${flags}${formatData(data)}`;
  }
  const body = frame.remote ? `R${Math.min(dlc, CLASSIC_BYTES) || ''}` : formatData(data);
  return `${formatId(frame)}#${body}${dlc > CLASSIC_BYTES ? `_${upperHex(dlc)}` : ''}`;
}
