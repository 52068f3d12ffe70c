// Vector's binary log: a header, and then objects. Most are containers, whose content is more objects.
import { inflateSync } from 'node:zlib';
import { InputError, UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import { NS_PER_SECOND } from '../../../../clock/clock.js';
import { busErrorFrame } from '../error-frames.js';
import { type CanFrame, CLASSIC_BYTES, type FrameFields, makeFrame, MAX_EXTENDED_ID } from '../frame.js';
import type { LogEntry } from './entry.js';

const SIGNATURE = 'LOBJ';
const BASE_HEADER_BYTES = 16;
/** Writers differ in how they pad an object. */
const LONGEST_PADDING = 7;
const CONTAINER = 10;
const CONTAINER_HEADER_BYTES = 32;
const [STORED, DEFLATED] = [0, 2];
/** In an object's flags: its time counts in 10 µs, and not in nanoseconds. */
const TEN_MICROSECONDS = 1;

interface Event {
  readonly channel: number;
  readonly frame: CanFrame;
}

function frameOf(idWord: number, fields: Omit<FrameFields, 'id'>, data: Buffer, fdLength: number): CanFrame {
  const length = fields.remote ? 0 : fields.fd ? fdLength : Math.min(fields.dlc ?? 0, CLASSIC_BYTES);
  const id = { id: idWord & MAX_EXTENDED_ID, extended: idWord >>> 31 === 1 };
  return makeFrame({ ...id, ...fields, data: Uint8Array.from(data.subarray(0, length)) });
}

function classicMessage(body: Buffer): Event {
  const fields = { remote: (body[2] & 0x80) !== 0, dlc: body[3] };
  return { channel: body.readUInt16LE(0), frame: frameOf(body.readUInt32LE(4), fields, body.subarray(8), 0) };
}

function fdMessage(body: Buffer): Event {
  const [fd, bitRateSwitch, errorStateIndicator] = [1, 2, 4].map((bit) => (body.readUInt8(13) & bit) !== 0);
  const fields = {
    remote: !fd && (body[2] & 0x80) !== 0,
    dlc: body[3],
    fd,
    bitRateSwitch,
    errorStateIndicator,
  };
  return {
    channel: body.readUInt16LE(0),
    frame: frameOf(body.readUInt32LE(4), fields, body.subarray(20), body[14]),
  };
}

function fdMessage64(body: Buffer): Event {
  const [remote, fd, bitRateSwitch, errorStateIndicator] = [0x10, 0x1000, 0x2000, 0x4000].map(
    (bit) => (body.readUInt32LE(12) & bit) !== 0,
  );
  const fields = { remote: remote && !fd, dlc: body[1], fd, bitRateSwitch, errorStateIndicator };
  // Bytes that the object leaves out are zeros.
  const data = Buffer.concat([body.subarray(40)], body[2]);
  return { channel: body[0], frame: frameOf(body.readUInt32LE(4), fields, data, body[2]) };
}

const errorEvent = (body: Buffer): Event => ({ channel: body.readUInt8(0), frame: busErrorFrame() });

/** By object type. Every other type is passed over. */
const EVENTS: Readonly<Record<number, ((body: Buffer) => Event) | undefined>> = {
  1: classicMessage,
  2: errorEvent,
  73: errorEvent,
  86: classicMessage,
  100: fdMessage,
  101: fdMessage64,
  104: errorEvent,
};

/** Cuts bytes, as they come, into objects. */
class ObjectStream {
  private pending: Buffer = Buffer.alloc(0);

  get hasRest(): boolean {
    return this.pending.length > LONGEST_PADDING;
  }

  *objectsIn(bytes: Uint8Array): Generator<Buffer> {
    this.pending = Buffer.concat([this.pending, bytes]);
    while (this.pending.length >= BASE_HEADER_BYTES + LONGEST_PADDING) {
      const start = this.pending.subarray(0, LONGEST_PADDING + SIGNATURE.length).indexOf(SIGNATURE);
      const size = start < 0 ? 0 : this.pending.readUInt32LE(start + 8);
      if (size < BASE_HEADER_BYTES || size > limits.canLogObjectBytes)
        throw new UserError('the BLF file is damaged');
      if (start + size > this.pending.length) return;
      yield this.pending.subarray(start, start + size);
      this.pending = this.pending.subarray(start + size);
    }
  }
}

function unpack(container: Buffer): Buffer {
  const content = container.subarray(CONTAINER_HEADER_BYTES);
  const method = container[BASE_HEADER_BYTES];
  if (method === STORED) return content;
  if (method !== DEFLATED) throw new UserError(`the BLF file is compressed by the unknown method ${method}`);
  try {
    return inflateSync(content, { maxOutputLength: limits.canLogObjectBytes });
  } catch {
    throw new UserError('the BLF file is damaged: a container does not unpack');
  }
}

/** Reads a BLF log piece by piece. */
export class BlfReader {
  private headerBytesLeft?: number;
  private readonly outer = new ObjectStream();
  private readonly inner = new ObjectStream();
  private objectNumber = 0;

  constructor(private readonly file: string) {}

  /** As `LogReader.read`. Damage after which no more objects can be found is thrown, after those before it. */
  *read(bytes: Uint8Array): Generator<LogEntry | InputError> {
    try {
      if (bytes.length === 0 && (this.outer.hasRest || this.inner.hasRest))
        throw new UserError('the BLF file is cut short');
      for (const object of this.outer.objectsIn(this.afterHeader(bytes))) {
        const isContainer = object.readUInt32LE(12) === CONTAINER;
        for (const each of isContainer ? this.inner.objectsIn(unpack(object)) : [object])
          yield* this.entryOf(each);
      }
    } catch (error) {
      throw error instanceof UserError ? new InputError({ file: this.file }, error.message) : error;
    }
  }

  private afterHeader(bytes: Uint8Array): Uint8Array {
    const left = this.headerBytesLeft ?? bytes[4] + 256 * bytes[5];
    this.headerBytesLeft = Math.max(left - bytes.length, 0);
    return bytes.subarray(left);
  }

  private entryOf(object: Buffer): (LogEntry | InputError)[] {
    this.objectNumber++;
    try {
      const event = EVENTS[object.readUInt32LE(12)]?.(object.subarray(object.readUInt16LE(4)));
      if (!event) return [];
      const ns =
        Number(object.readBigUInt64LE(24)) * (object.readUInt32LE(16) === TEN_MICROSECONDS ? 10_000 : 1);
      const time = { seconds: Math.floor(ns / NS_PER_SECOND), nanoseconds: ns % NS_PER_SECOND };
      return [{ frame: event.frame, channel: String(event.channel), time }];
    } catch (error) {
      if (!(error instanceof UserError || error instanceof RangeError)) throw error;
      const reason = error instanceof UserError ? error.message : 'it is too short';
      return [new InputError({ file: this.file }, `object ${this.objectNumber}: ${reason}`)];
    }
  }
}
