import { MAX_STANDARD_ID } from '../frame.js';

/** A signal is present only while its multiplexer's raw value is in one of the ranges. */
export interface Multiplexing {
  readonly multiplexer: DbcSignal;
  readonly ranges: (readonly [first: bigint, last: bigint])[];
}

export interface DbcSignal {
  name: string;
  /** Its name in the statements, if an attribute gives a longer one. */
  shortName?: string;
  /** Bit 0 is the lowest of byte 0. It is the signal's lowest bit when little-endian, else its highest. */
  readonly startBit: number;
  readonly bitCount: number;
  readonly littleEndian: boolean;
  type: 'unsigned' | 'signed' | 'float';
  readonly factor: number;
  readonly offset: number;
  /** Both are 0 when the file gives no range. */
  readonly minimum: number;
  readonly maximum: number;
  readonly unit: string;
  /** The value table, by raw value. */
  labels?: ReadonlyMap<bigint, string>;
  multiplexing?: Multiplexing;
  /** The raw value to send when none is given. */
  startValue?: number;
  comment?: string;
}

export interface DbcMessage {
  name: string;
  shortName?: string;
  readonly id: number;
  readonly extended: boolean;
  readonly byteCount: number;
  /** By their names in the statements. */
  readonly signals: Map<string, DbcSignal>;
  fd: boolean;
  bitRateSwitch: boolean;
  /** A J1939 parameter group, which any source may send at any priority. */
  j1939: boolean;
  comment?: string;
}

/** By its name, or else by its short one. */
export function signalNamed({ signals }: DbcMessage, name: string): DbcSignal | undefined {
  const signal = signals.get(name);
  return signal?.name === name
    ? signal
    : ([...signals.values()].find((each) => each.name === name) ?? signal);
}

interface FrameId {
  readonly id: number;
  readonly extended: boolean;
}

function keyOf({ id, extended }: FrameId): number {
  return extended ? id + MAX_STANDARD_ID + 1 : id;
}

/** Groups below 0xF000 have a destination address in place of their low byte. */
function parameterGroupOf(id: number): number {
  const group = (id >> 8) & 0x3ffff;
  return (group & 0xff00) < 0xf000 ? group & ~0xff : group;
}

/** The messages of one DBC file. */
export class Database {
  private readonly byId = new Map<number, DbcMessage>();
  private readonly byGroup = new Map<number, DbcMessage>();
  private readonly byName = new Map<string, DbcMessage>();

  constructor(readonly messages: readonly DbcMessage[]) {
    for (const message of messages) if (message.shortName) this.byName.set(message.shortName, message);
    for (const message of messages) {
      this.byId.set(keyOf(message), message);
      this.byName.set(message.name, message);
      if (message.j1939 && message.extended) this.byGroup.set(parameterGroupOf(message.id), message);
    }
  }

  get signalCount(): number {
    return this.messages.reduce((count, message) => count + message.signals.size, 0);
  }

  messageFor(frame: FrameId): DbcMessage | undefined {
    return (
      this.byId.get(keyOf(frame)) ??
      (frame.extended ? this.byGroup.get(parameterGroupOf(frame.id)) : undefined)
    );
  }

  messageNamed(name: string): DbcMessage | undefined {
    return this.byName.get(name);
  }
}
