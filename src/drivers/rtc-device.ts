import { PosixError } from '../base/errno.js';
import { isJob, type Job } from '../base/job.js';
import { asBuffer } from '../base/text.js';
import { TIME_OF_DAY_FIELDS, type TimeOfDay } from '../clock/time-of-day.js';
import type { Device } from '../fs/device.js';
import type { Component } from './component.js';

export const RTC_PATH = '/dev/rtc';

/** `rtems_time_of_day` is seven words. The last is the ticks, which no clock chip keeps. */
const STRUCTURE_BYTES = 28;

/** What RTEMS's RTC driver asks of a chip. One that is not on a bus answers at once. */
export interface ClockChip {
  getTime(): Job<TimeOfDay> | TimeOfDay;
  setTime(time: TimeOfDay): Job | void;
}

export function encodeTimeOfDay(time: TimeOfDay): Uint8Array {
  const bytes = Buffer.alloc(STRUCTURE_BYTES);
  TIME_OF_DAY_FIELDS.forEach((field, index) => bytes.writeUInt32LE(time[field], 4 * index));
  return bytes;
}

function decodeTimeOfDay(bytes: Uint8Array): TimeOfDay {
  const [year, month, day, hour, minute, second] = TIME_OF_DAY_FIELDS.map((_, index) =>
    asBuffer(bytes).readUInt32LE(4 * index),
  );
  return { year, month, day, hour, minute, second };
}

/** /dev/rtc, which is read and written a whole `rtems_time_of_day` at a time. */
export class RtcDevice implements Device {
  readonly kind = 'character';

  constructor(private readonly chip: ClockChip) {}

  *getTime(): Job<TimeOfDay> {
    const time = this.chip.getTime();
    return isJob(time) ? yield* time : time;
  }

  *read(_offset: number, count: number): Job<Uint8Array> {
    if (count !== STRUCTURE_BYTES) throw new PosixError('EINVAL');
    return encodeTimeOfDay(yield* this.getTime());
  }

  *write(_offset: number, bytes: Uint8Array): Job<number> {
    if (bytes.length !== STRUCTURE_BYTES) throw new PosixError('EINVAL');
    const job = this.chip.setTime(decodeTimeOfDay(bytes));
    if (job) yield* job;
    return bytes.length;
  }
}

/** As in RTEMS, the first clock of a board is /dev/rtc. */
export function addRtcDevice(component: Component, chip: ClockChip): void {
  if (component.board.find(({ devicePaths }) => devicePaths.includes(RTC_PATH))) return;
  component.addDevice(RTC_PATH, new RtcDevice(chip));
}
