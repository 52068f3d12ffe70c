// An open /dev/canN, whoever's driver is under it.
import { PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { asBuffer } from '../../../base/text.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import { FRAME_FLAGS, HEADER_BYTES, headerOf, withFlags } from '../../../drivers/can/packed-frame.js';
import { type CanQueues, CanUser, FrameQueue, mostUrgent, PRIORITIES } from '../../../drivers/can/queues.js';
import type { OpenFlags, Readiness } from '../../../fs/device.js';
import {
  CLASSIC_BYTES,
  FD_BYTES,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from '../../../hardware/buses/can/frame.js';
import type { Application } from '../../application.js';
import { struct } from '../../struct.js';
import { ioRequest } from '../drivers/ioctl.js';
import type { DriverFile } from '../drivers/node.js';
import { timespec } from '../libc/time/layouts.js';

const DEFAULT_CAPACITY = 64;
const [RECEIVING, SENDING] = [1, 2];
/** A file's first queues pass neither its own frames nor errors. */
const DEFAULT_FILTER = {
  id: 0,
  idMask: 0,
  flags: 0,
  flagsMask: FRAME_FLAGS.echo | FRAME_FLAGS.txError | FRAME_FLAGS.error,
};

const queueParameters = struct({
  direction: 'u8',
  priority: 'u8',
  maxDataBytes: 'u8',
  capacity: 'u8',
  id: 'u32',
  idMask: 'u32',
  flags: 'u32',
  flagsMask: 'u32',
});

export function canRequest(direction: Parameters<typeof ioRequest>[0], number: number, bytes = 0): number {
  return ioRequest(direction, 'd', number, bytes);
}

/** A timeout that may be NULL, which is for ever. */
export function ticksAt({ memory, kernel }: Application, address: number): number {
  if (address === 0) return Infinity;
  const { tv_sec, tv_nsec } = timespec.read(memory, address);
  return Math.ceil((tv_sec * NS_PER_SECOND + tv_nsec) / kernel.tickNs);
}

/** A controller with its driver, as the stack sees it. */
export interface Chip {
  readonly path: string;
  readonly queues: CanQueues;
  readonly isRunning: boolean;
  readonly hasFd: boolean;
  closesAtOnce: boolean;
  /** A file has been opened or closed. */
  usersChanged?(): void;
  /** There is a frame to send. */
  wake(): Job<unknown> | void;
  /** Any request that is not about a file's queues. */
  control(request: number, argument: number): Job<number>;
}

type Request = (file: CanFile, argument: number) => Job | void;

export class CanFile implements DriverFile {
  private static readonly requests = new Map<number, Request>([
    [canRequest('void', 3), ({ chip }, on) => void (chip.closesAtOnce = on !== 0)],
    [canRequest('void', 4), (file, directions) => file.flush(directions, true)],
    [canRequest('void', 5), (file, directions) => file.flush(directions, false)],
    [
      canRequest('in', 8, timespec.bytes),
      (file, time) => file.poll(() => file.hasSentAll, 'to send its frames', time),
    ],
    [
      canRequest('in', 9, timespec.bytes),
      (file, time) => file.poll(() => file.readiness().writable, 'to have room', time),
    ],
    [
      canRequest('in', 10, timespec.bytes),
      (file, time) => file.poll(() => file.readiness().readable, 'to receive a frame', time),
    ],
    [canRequest('in', 11, queueParameters.bytes), (file, address) => file.createQueue(address)],
  ]);

  private readonly user = new CanUser();

  constructor(
    private readonly app: Application,
    private readonly chip: Chip,
    private readonly flags: OpenFlags,
  ) {
    const setup = {
      priority: 0,
      capacity: DEFAULT_CAPACITY,
      maxDataBytes: this.maxDataBytes,
      filter: DEFAULT_FILTER,
    };
    for (const queues of [this.user.receiving, this.user.sending])
      queues.push(new FrameQueue(this.user, setup));
    chip.queues.users.add(this.user);
    chip.usersChanged?.();
  }

  get readinessChanged(): CanQueues['changed'] {
    return this.chip.queues.changed;
  }

  private get maxDataBytes(): number {
    return this.chip.hasFd ? FD_BYTES : CLASSIC_BYTES;
  }

  private get hasSentAll(): boolean {
    return this.user.sending.every(({ waiting, taken }) => waiting + taken === 0);
  }

  private get nextReceived(): FrameQueue | undefined {
    return mostUrgent(this.user.receiving.filter(({ waiting }) => waiting > 0));
  }

  readiness(): Readiness {
    return {
      readable: this.nextReceived !== undefined,
      writable: this.user.sending.some(({ hasRoom }) => hasRoom),
    };
  }

  *read(address: number, count: number): Job<number> {
    if (count < HEADER_BYTES) throw new PosixError('EINVAL');
    if (!this.nextReceived && this.flags.nonBlocking) throw new PosixError('EAGAIN');
    if (!this.nextReceived && !this.chip.isRunning) throw new PosixError('EPERM');
    yield* this.until(() => this.nextReceived !== undefined, 'to receive a frame');
    const { frames } = this.nextReceived as FrameQueue;
    const frame = frames.at(0) as Buffer;
    this.app.memory.write(address, frame.subarray(0, count));
    if (count < frame.length) throw new PosixError('EMSGSIZE');
    frames.shift();
    return frame.length;
  }

  *write(address: number, count: number): Job<number> {
    const { app, chip } = this;
    if (!chip.isRunning) throw new PosixError('EPERM');
    if (count < HEADER_BYTES) throw new PosixError('EINVAL');
    const { id, length } = headerOf(asBuffer(app.memory.read(address, HEADER_BYTES)));
    if (length > FD_BYTES || count < HEADER_BYTES + length) throw new PosixError('EMSGSIZE');
    const frame = asBuffer(app.memory.read(address, HEADER_BYTES + length));
    const choose = (): FrameQueue | undefined =>
      mostUrgent(this.user.sending.filter((queue) => queue.passes(frame)));
    if (choose()?.hasRoom === false && this.flags.nonBlocking) throw new PosixError('EAGAIN');
    yield* this.until(() => choose()?.hasRoom !== false || !chip.isRunning, 'to have room');
    const queue = choose();
    if (!chip.isRunning) throw new PosixError('EPERM');
    if (!queue) throw new PosixError('EIO');
    const isLong = (id & MAX_EXTENDED_ID) > MAX_STANDARD_ID;
    if (!queue.offer(withFlags(frame, isLong ? FRAME_FLAGS.extended : 0))) throw new PosixError('EMSGSIZE');
    const waking = chip.wake();
    if (waking) yield* waking;
    return count;
  }

  *ioctl(request: number, argument: number): Job<number> {
    const handle = CanFile.requests.get(request);
    if (!handle) return yield* this.chip.control(request, argument);
    const job = handle(this, argument);
    if (job) yield* job;
    return 0;
  }

  *close(): Job {
    const { chip } = this;
    try {
      if (!chip.closesAtOnce)
        yield* this.until(() => this.hasSentAll || !chip.isRunning, 'to send its frames');
    } finally {
      chip.queues.users.delete(this.user);
      chip.usersChanged?.();
    }
  }

  private flush(directions: number, discard: boolean): void {
    if ((directions & (RECEIVING | SENDING)) === 0) throw new PosixError('EINVAL');
    for (const [direction, queues] of [
      [RECEIVING, this.user.receiving],
      [SENDING, this.user.sending],
    ] as const) {
      if (directions & direction) for (const queue of discard ? queues.splice(0) : queues) queue.flush();
    }
    this.chip.queues.changed.emit();
  }

  private createQueue(address: number): void {
    const { direction, priority, maxDataBytes, capacity, ...filter } = queueParameters.read(
      this.app.memory,
      address,
    );
    const queues =
      direction === RECEIVING ? this.user.receiving : direction === SENDING ? this.user.sending : undefined;
    if (!queues || maxDataBytes > FD_BYTES || priority >= PRIORITIES) throw new PosixError('EINVAL');
    if (queues.length >= limits.canFileQueues) throw new PosixError('ENOMEM');
    const setup = {
      priority,
      filter,
      capacity: capacity || DEFAULT_CAPACITY,
      maxDataBytes: maxDataBytes || this.maxDataBytes,
    };
    queues.push(new FrameQueue(this.user, setup));
  }

  private *poll(condition: () => boolean, what: string, timeout: number): Job {
    if (!(yield* this.until(condition, what, ticksAt(this.app, timeout)))) throw new PosixError('ETIME');
  }

  /** False when the ticks ran out first. */
  private *until(condition: () => boolean, what: string, ticks = Infinity): Job<boolean> {
    if (condition()) return true;
    const { kernel } = this.app;
    const lastTick = kernel.ticks + ticks;
    const signal = kernel.signal(`${this.chip.path} ${what}`);
    const unsubscribe = this.chip.queues.changed.on(() => condition() && signal.notify());
    try {
      while (!condition() && kernel.ticks < lastTick)
        yield* signal.wait(ticks === Infinity ? 0 : lastTick - kernel.ticks);
      return condition();
    } finally {
      unsubscribe();
    }
  }
}
