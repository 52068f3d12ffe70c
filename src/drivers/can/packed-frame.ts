import { PosixError } from '../../base/errno.js';
import { NS_PER_US } from '../../clock/clock.js';
import {
  type CanFrame,
  CLASSIC_BYTES,
  FD_BYTES,
  makeFrame,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from '../../hardware/buses/can/frame.js';
import type { Reception } from '../../hardware/buses/can/node.js';

// RTEMS's struct can_frame on a little-endian processor: a 64-bit timestamp, the id, flags, dlen, then the data.
const ID_OFFSET = 8;
const FLAGS_OFFSET = 12;
const LENGTH_OFFSET = 14;
export const HEADER_BYTES = 16;

const FLAGS = {
  extended: 0x1,
  remote: 0x2,
  error: 0x20,
  fd: 0x80,
  bitRateSwitch: 0x100,
  errorStateIndicator: 0x200,
};
export const FRAME_FLAGS = { ...FLAGS, echo: 0x4, local: 0x8, txError: 0x10, overflow: 0x40 };
const ERROR_ID_TAG = 2 ** 31;

export function pack({ frame, timeNs, aborted }: Reception): Buffer {
  const length = frame.remote ? Math.min(frame.dlc, CLASSIC_BYTES) : frame.data.length;
  const bytes = Buffer.alloc(HEADER_BYTES + length);
  let flags = aborted ? FRAME_FLAGS.txError : 0;
  for (const [field, flag] of Object.entries(FLAGS)) if (frame[field as keyof typeof FLAGS]) flags |= flag;
  bytes.writeBigUInt64LE(BigInt(Math.floor(timeNs / NS_PER_US)));
  bytes.writeUInt32LE(frame.id + (frame.error ? ERROR_ID_TAG : 0), ID_OFFSET);
  bytes.writeUInt16LE(flags, FLAGS_OFFSET);
  bytes.writeUInt16LE(length, LENGTH_OFFSET);
  bytes.set(frame.data, HEADER_BYTES);
  return bytes;
}

export function unpack(bytes: Buffer, path: string): { frame: CanFrame; size: number } {
  if (bytes.length < HEADER_BYTES) throw new PosixError('EINVAL', path);
  const id = bytes.readUInt32LE(ID_OFFSET) & MAX_EXTENDED_ID;
  const has = (flag: number): boolean => (bytes.readUInt16LE(FLAGS_OFFSET) & flag) !== 0;
  const dlc = bytes.readUInt16LE(LENGTH_OFFSET);
  const size = HEADER_BYTES + dlc;
  if (dlc > (has(FLAGS.fd) ? FD_BYTES : CLASSIC_BYTES) || bytes.length < size)
    throw new PosixError('EMSGSIZE', path);
  const frame = makeFrame({
    id,
    extended: has(FLAGS.extended) || id > MAX_STANDARD_ID,
    remote: has(FLAGS.remote),
    fd: has(FLAGS.fd),
    bitRateSwitch: has(FLAGS.bitRateSwitch),
    dlc,
    data: has(FLAGS.remote) ? [] : Uint8Array.from(bytes.subarray(HEADER_BYTES, size)),
  });
  return { frame, size };
}

export function headerOf(bytes: Buffer): { id: number; flags: number; length: number } {
  return {
    id: bytes.readUInt32LE(ID_OFFSET),
    flags: bytes.readUInt16LE(FLAGS_OFFSET),
    length: bytes.readUInt16LE(LENGTH_OFFSET),
  };
}

/** A copy with more flags. An error frame's id gets its tag. */
export function withFlags(bytes: Buffer, added: number): Buffer {
  const copy = Buffer.from(bytes);
  const { id, flags } = headerOf(bytes);
  copy.writeUInt16LE((flags | added) & 0xffff, FLAGS_OFFSET);
  if ((flags | added) & FLAGS.error) copy.writeUInt32LE((id | ERROR_ID_TAG) >>> 0, ID_OFFSET);
  return copy;
}
