import { PosixError } from '../../base/errno.js';
import { asBuffer } from '../../base/text.js';
import { NS_PER_US } from '../../clock/clock.js';
import type { Device } from '../../fs/device.js';
import {
  type CanFrame,
  CLASSIC_BYTES,
  FD_BYTES,
  makeFrame,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from '../../hardware/buses/can/frame.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { CanController } from './controller.js';

// RTEMS's struct can_frame on a little-endian processor: a 64-bit timestamp, the id, flags, dlen, then the data.
const ID_OFFSET = 8;
const FLAGS_OFFSET = 12;
const LENGTH_OFFSET = 14;
const HEADER_BYTES = 16;

const FLAGS = {
  extended: 0x1,
  remote: 0x2,
  error: 0x20,
  fd: 0x80,
  bitRateSwitch: 0x100,
  errorStateIndicator: 0x200,
};
const FLAG_TXERR = 0x10;
const ERROR_ID_TAG = 2 ** 31;

function pack({ frame, timeNs, aborted }: Reception): Uint8Array {
  const length = frame.remote ? Math.min(frame.dlc, CLASSIC_BYTES) : frame.data.length;
  const bytes = Buffer.alloc(HEADER_BYTES + length);
  let flags = aborted ? FLAG_TXERR : 0;
  for (const [field, flag] of Object.entries(FLAGS)) if (frame[field as keyof typeof FLAGS]) flags |= flag;
  bytes.writeBigUInt64LE(BigInt(Math.floor(timeNs / NS_PER_US)));
  bytes.writeUInt32LE(frame.id + (frame.error ? ERROR_ID_TAG : 0), ID_OFFSET);
  bytes.writeUInt16LE(flags, FLAGS_OFFSET);
  bytes.writeUInt16LE(length, LENGTH_OFFSET);
  bytes.set(frame.data, HEADER_BYTES);
  return bytes;
}

function unpack(bytes: Buffer, path: string): { frame: CanFrame; size: number } {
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

/** /dev/canN. As on RTEMS, each read or write moves one binary frame. */
export function canDevice(controller: CanController): Device {
  return {
    kind: 'character',
    *read(_offset, count) {
      if (count < HEADER_BYTES) throw new PosixError('EINVAL', controller.path);
      yield* controller.awaitFrame();
      const bytes = pack(controller.inbox.oldest as Reception);
      if (count < bytes.length) throw new PosixError('EMSGSIZE', controller.path);
      controller.inbox.take();
      return bytes;
    },
    *write(_offset, bytes) {
      const { frame, size } = unpack(asBuffer(bytes), controller.path);
      yield* controller.send(frame);
      return size;
    },
  };
}
