import { UserError } from '../../../../base/errors.js';
import { nearest } from '../../../../base/nearest.js';
import { printable } from '../../../../base/text.js';
import { type CanFrame, FD_BYTES, makeFrame } from '../frame.js';
import { excerpt } from '../frame-text.js';
import { bytesSpanned, readRaw, writeRaw } from './bits.js';
import { type DbcMessage, type DbcSignal, type Multiplexing, signalNamed } from './database.js';
import { labelOf, parseSignalValue, type PhysicalValue, physicalValue, rawOfUnscaled } from './values.js';

export interface DecodedSignal {
  readonly signal: DbcSignal;
  readonly raw: bigint;
  readonly value: PhysicalValue;
  readonly label?: string;
}

export interface DecodedMessage {
  readonly message: DbcMessage;
  readonly signals: readonly DecodedSignal[];
  /** The signals that lie past the end of a short frame. */
  readonly missing: readonly DbcSignal[];
}

function selects({ ranges }: Multiplexing, raw: bigint | undefined): boolean {
  return raw !== undefined && ranges.some(([first, last]) => raw >= first && raw <= last);
}

function isPresent(signal: DbcSignal, rawOf: (multiplexer: DbcSignal) => bigint | undefined): boolean {
  for (let link = signal.multiplexing; link; link = link.multiplexer.multiplexing) {
    if (!selects(link, rawOf(link.multiplexer))) return false;
  }
  return true;
}

/** The signals that the frame's multiplexers select, in the file's order. */
export function decodeMessage(message: DbcMessage, data: Uint8Array): DecodedMessage {
  const rawOf = (signal: DbcSignal): bigint | undefined =>
    bytesSpanned(signal) <= data.length ? readRaw(signal, data) : undefined;
  const signals: DecodedSignal[] = [];
  const missing: DbcSignal[] = [];
  for (const signal of message.signals.values()) {
    if (!isPresent(signal, rawOf)) continue;
    const raw = rawOf(signal);
    if (raw === undefined) missing.push(signal);
    else signals.push({ signal, raw, value: physicalValue(signal, raw), label: labelOf(signal, raw) });
  }
  return { message, signals, missing };
}

/** `NAME SIGNAL=VALUE...`, quoted so that `can encode` takes it back. */
export function formatDecoded({ message, signals }: DecodedMessage, { labels = true } = {}): string {
  const assignments = signals.map(({ signal, value, label }) => {
    // A label that reads as a number would be taken for one.
    if (!labels || !label || !Number.isNaN(Number(label))) return `${signal.name}=${value}`;
    const text = printable(label);
    return /^[\p{L}\p{N}_.+-]+$/u.test(text)
      ? `${signal.name}=${text}`
      : `${signal.name}="${text.replaceAll('"', '\\"')}"`;
  });
  return [message.name, ...assignments].join(' ');
}

/** Whether the value lies outside the range that the file states, where it states one. */
export function isOutOfRange({ signal: { minimum, maximum }, value, label }: DecodedSignal): boolean {
  return minimum < maximum && label === undefined && (value < minimum || value > maximum);
}

function parseAssignments(message: DbcMessage, assignments: readonly string[]): Map<DbcSignal, bigint> {
  const given = new Map<DbcSignal, bigint>();
  for (const assignment of assignments) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new UserError(`${excerpt(assignment)} is not SIGNAL=VALUE`);
    const signal = signalNamed(message, name);
    if (!signal) {
      const guess = nearest(
        name,
        Array.from(message.signals.values(), (each) => each.name),
      );
      throw new UserError(
        `${message.name} has no signal ${excerpt(name)}${guess ? `; did you mean ${guess}?` : ''}`,
      );
    }
    if (given.has(signal)) throw new UserError(`${name} is given twice`);
    given.set(signal, parseSignalValue(signal, text));
  }
  return given;
}

/** Gives each multiplexer that was left out the value that selects the given signals. */
function chooseMultiplexers(raws: Map<DbcSignal, bigint>): void {
  // A Map's iterator also visits what is added on the way, which takes care of nested multiplexers.
  for (const { name, multiplexing } of raws.keys()) {
    if (!multiplexing) continue;
    const { multiplexer, ranges } = multiplexing;
    const raw = raws.get(multiplexer) ?? ranges[0][0];
    if (!selects(multiplexing, raw)) {
      throw new UserError(
        `${name} is not present when ${multiplexer.name} is ${physicalValue(multiplexer, raw)}`,
      );
    }
    raws.set(multiplexer, raw);
  }
}

/** Makes a frame from `SIGNAL=VALUE` words. A signal that is left out has its start value, or raw 0. */
export function encodeMessage(message: DbcMessage, assignments: readonly string[]): CanFrame {
  if (message.byteCount > FD_BYTES)
    throw new UserError(`${message.name} has ${message.byteCount} bytes, which no frame holds`);
  const raws = parseAssignments(message, assignments);
  chooseMultiplexers(raws);
  const rawOf = (signal: DbcSignal): bigint =>
    raws.get(signal) ?? rawOfUnscaled(signal, signal.startValue ?? 0);
  const data = new Uint8Array(message.byteCount);
  for (const signal of message.signals.values()) {
    if (isPresent(signal, rawOf)) writeRaw(signal, data, rawOf(signal));
  }
  // Signals can overlap, and then those that were given must win.
  for (const [signal, raw] of raws) writeRaw(signal, data, raw);
  const { id, extended, fd, bitRateSwitch } = message;
  return makeFrame({ id, extended, fd, bitRateSwitch, data });
}
