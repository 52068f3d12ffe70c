import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/format.js';

export const MAX_STANDARD_ID = 0x7ff;
export const MAX_EXTENDED_ID = 0x1fffffff;
export const CLASSIC_BYTES = 8;
export const FD_BYTES = 64;

/** The data length that each length code stands for in a CAN FD frame. */
export const FD_LENGTHS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];

/** `makeFrame` makes one. It is a class because V8 ages all objects of a literal once a queue has kept many alive. */
export class CanFrame {
  /** In an error frame, the classes of the error. */
  readonly id: number;
  readonly extended: boolean;
  readonly remote: boolean;
  readonly fd: boolean;
  /** CAN FD: the data goes at the data bit rate. */
  readonly bitRateSwitch: boolean;
  /** CAN FD: the sender is error passive. */
  readonly errorStateIndicator: boolean;
  /** Not data, but a report of an error, laid out as in SocketCAN. */
  readonly error: boolean;
  /** The length code on the wire. A remote frame has one with no data, and in a classic frame 9 to 15 mean 8. */
  readonly dlc: number;
  readonly data: Uint8Array;

  constructor(fields: FrameFields, data: Uint8Array) {
    this.id = fields.id;
    this.extended = fields.extended ?? fields.id > MAX_STANDARD_ID;
    this.remote = fields.remote ?? false;
    this.fd = fields.fd ?? false;
    this.bitRateSwitch = this.fd && fields.bitRateSwitch === true;
    this.errorStateIndicator = this.fd && fields.errorStateIndicator === true;
    this.error = fields.error ?? false;
    this.data = this.fd ? padded(data) : data;
    this.dlc = this.fd ? FD_LENGTHS.indexOf(this.data.length) : (fields.dlc ?? data.length);
  }
}

/** A frame in which all but the id may be left out. An id above 0x7FF is extended unless it says otherwise. */
export interface FrameFields extends Partial<Omit<CanFrame, 'data'>> {
  readonly id: number;
  readonly data?: Uint8Array | readonly number[];
}

export function upperHex(value: number, digits = 0): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

function checkId(id: number, extended: boolean): void {
  if (!Number.isInteger(id) || id < 0) throw new UserError(`${id} is not an id`);
  if (id > MAX_EXTENDED_ID) throw new UserError(`id ${upperHex(id)} is above 1FFFFFFF, the last extended id`);
  if (id > MAX_STANDARD_ID && !extended) {
    throw new UserError(`id ${upperHex(id)} is above 7FF, the last standard id`);
  }
}

export function lengthMismatch(length: number, byteCount: number): UserError {
  return new UserError(`the length is ${length} but the data has ${plural(byteCount, 'byte')}`);
}

function checkLengthCode(dlc: number, byteCount: number, remote: boolean): void {
  if (!Number.isInteger(dlc) || dlc < 0 || dlc > 15) throw new UserError(`length code ${dlc} is not 0 to 15`);
  if (remote && byteCount > 0) throw new UserError('a remote frame has no data');
  if (!remote && Math.min(dlc, CLASSIC_BYTES) !== byteCount) {
    throw lengthMismatch(dlc, byteCount);
  }
}

function dataOf({ data = [] }: FrameFields): Uint8Array {
  if (data instanceof Uint8Array) return data;
  const bad = data.find((byte) => byte !== (byte & 0xff));
  if (bad !== undefined) throw new UserError(`${bad} is not a byte`);
  return Uint8Array.from(data);
}

function padded(data: Uint8Array): Uint8Array {
  const length = FD_LENGTHS.find((allowed) => allowed >= data.length) ?? data.length;
  if (length === data.length) return data;
  const longer = new Uint8Array(length);
  longer.set(data);
  return longer;
}

/** Checks the fields, and pads CAN FD data with zeros to the next length that has a code. */
export function makeFrame(fields: FrameFields): CanFrame {
  const frame = new CanFrame(fields, dataOf(fields));
  const { fd, remote, data } = frame;
  checkId(frame.id, frame.extended);
  if (data.length > (fd ? FD_BYTES : CLASSIC_BYTES)) {
    const limit = fd ? `a CAN FD frame holds ${FD_BYTES}` : `a classic frame holds ${CLASSIC_BYTES}`;
    throw new UserError(`${data.length} data bytes, but ${limit}`);
  }
  if (fd && remote) throw new UserError('CAN FD has no remote frames');
  if (!fd) checkLengthCode(frame.dlc, data.length, remote);
  return frame;
}

/** The arbitration field as a number: of two frames that start together, the lower one wins. */
export function arbitrationRank({ id, extended, remote }: CanFrame): number {
  // 11 id bits, then RTR (or the recessive SRR), IDE, 18 more id bits and the extended frame's RTR.
  if (!extended) return id * 2 ** 21 + (remote ? 2 ** 20 : 0);
  return (id >> 18) * 2 ** 21 + 3 * 2 ** 19 + (id & 0x3ffff) * 2 + Number(remote);
}
