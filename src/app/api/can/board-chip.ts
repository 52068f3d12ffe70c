// One of the board's CAN controllers, under an application's files.
import { PosixError } from '../../../base/errno.js';
import { UserError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { NS_PER_US } from '../../../clock/clock.js';
import type { CanController, Phase } from '../../../drivers/can/controller.js';
import type { CanDevice } from '../../../drivers/can/device.js';
import { FRAME_FLAGS, pack, unpack } from '../../../drivers/can/packed-frame.js';
import { CanQueues, type FrameQueue } from '../../../drivers/can/queues.js';
import type { OpenFlags } from '../../../fs/device.js';
import type { CanFrame } from '../../../hardware/buses/can/frame.js';
import { type CanMode, Reception } from '../../../hardware/buses/can/node.js';
import type { Application } from '../../application.js';
import { allocate } from '../drivers/support.js';
import { timespec } from '../libc/time/layouts.js';
import { CanFile, canRequest, type Chip, ticksAt } from './file.js';
import {
  asPosixError,
  limitsLayout,
  readRequest,
  readSegments,
  timingLayout,
  writeLimits,
  writeTiming,
} from './timing.js';

/** The bit of each mode in `CAN_CTRLMODE_*`. */
const MODE_BITS = new Map<CanMode, number>([
  ['loopback', 0x1],
  ['listen-only', 0x2],
  ['one-shot', 0x8],
  ['berr-reporting', 0x10],
  ['fd', 0x20],
  ['presume-ack', 0x40],
]);
const ALL_MODE_BITS = 0x7ff;
/** In the order of `enum can_state`. */
const STATES = ['error-active', 'error-warning', 'error-passive', 'bus-off', 'stopped'];
const PHASES: readonly Phase[] = ['nominal', 'data'];
const STATISTICS_BYTES = 32;
const [CONFIGURED_FLAG, RUNNING_FLAG] = [1, 2];

function phaseOf(type: number): Phase {
  if (type >= PHASES.length) throw new PosixError('EINVAL');
  return PHASES[type];
}

class BoardChip implements Chip {
  readonly queues = new CanQueues();
  readonly path: string;
  closesAtOnce = false;
  /** One at a time, so that a frame of a higher priority can still go first. */
  private onTheWire?: {
    readonly queue: FrameQueue;
    readonly frame: CanFrame;
    readonly ticket: number;
    failed: boolean;
  };
  /** On a board it would be stopped until the application starts it, so until then it takes any setting. */
  private isClaimed = false;
  private nameAddress = 0;

  private readonly requests = new Map<number, (argument: number) => Job | number | void>([
    [canRequest('void', 1), () => this.start()],
    [canRequest('in', 2, timespec.bytes), (timeout) => this.stop(timeout)],
    [canRequest('void', 6), (bits) => this.configure(() => this.setModes(bits))],
    [canRequest('void', 7), (what) => this.information(what)],
    [
      canRequest('in', 12, 4 + timingLayout.bytes),
      (address) => this.configure(() => this.setTiming(address)),
    ],
    [
      canRequest('out', 13, 8),
      (address) => this.app.memory.setI64(address, Math.floor(this.app.kernel.clock.nowNs / NS_PER_US)),
    ],
    [canRequest('out', 14, STATISTICS_BYTES), (address) => this.writeStatistics(address)],
    [
      canRequest('both', 15, 4 + timingLayout.bytes + limitsLayout.bytes),
      (address) => this.getTiming(address),
    ],
  ]);

  constructor(
    private readonly app: Application,
    private readonly controller: CanController,
  ) {
    this.path = controller.path;
    controller.node.received.on((reception) => this.receive(reception));
    controller.node.dequeued.on(() => this.finishSending());
  }

  get isRunning(): boolean {
    return this.controller.node.running;
  }

  get hasFd(): boolean {
    return this.controller.timings.data !== undefined;
  }

  wake(): void {
    const { queues, controller } = this;
    for (let queue; !this.onTheWire && (queue = queues.next);) {
      const bytes = queues.take(queue);
      try {
        const { frame } = unpack(bytes, this.path);
        controller.checkSendable(frame);
        this.onTheWire = { queue, frame, ticket: controller.node.enqueue(frame), failed: false };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        queues.distribute(bytes, FRAME_FLAGS.txError, queue);
        queues.finish(queue);
      }
    }
  }

  *control(request: number, argument: number): Job<number> {
    const handle = this.requests.get(request);
    if (!handle) throw new PosixError('EINVAL');
    try {
      const outcome = handle(argument);
      if (typeof outcome === 'object') yield* outcome;
      return typeof outcome === 'number' ? outcome : 0;
    } catch (error) {
      throw asPosixError(error);
    }
  }

  private receive(reception: Reception): void {
    const { onTheWire } = this;
    if (!reception.aborted) this.queues.distribute(pack(reception), 0);
    else if (onTheWire?.frame === reception.frame) onTheWire.failed = true;
  }

  private finishSending(): void {
    const { onTheWire, queues } = this;
    if (!onTheWire || this.controller.node.dequeuedCount < onTheWire.ticket) return;
    const { queue, frame, failed } = onTheWire;
    this.onTheWire = undefined;
    const bytes = pack(new Reception(frame, this.app.kernel.clock.nowNs, false));
    queues.distribute(bytes, failed ? FRAME_FLAGS.txError : FRAME_FLAGS.local, queue);
    queues.finish(queue);
    this.wake();
  }

  private start(): void {
    this.isClaimed = true;
    this.controller.start();
  }

  private *stop(timeout: number): Job {
    this.isClaimed = true;
    yield* this.controller.stop(timeout === 0 ? 0 : ticksAt(this.app, timeout));
    this.queues.changed.emit();
  }

  private configure(change: () => void): void {
    const { node } = this.controller;
    const pauses = node.running && !this.isClaimed;
    if (pauses) node.stop();
    try {
      if (node.running) throw new PosixError('EPERM');
      change();
    } finally {
      if (pauses) node.start();
    }
  }

  private modeBits(has: (mode: CanMode) => boolean): number {
    return [...MODE_BITS].reduce((bits, [mode, bit]) => bits | (has(mode) ? bit : 0), 0);
  }

  private get supportedModes(): number {
    return this.modeBits((mode) => mode !== 'fd' || this.hasFd);
  }

  private setModes(bits: number): void {
    if (bits & ALL_MODE_BITS & ~this.supportedModes) throw new PosixError('EINVAL');
    for (const [mode, bit] of MODE_BITS) this.controller.setMode(mode, (bits & bit) !== 0);
  }

  private setTiming(address: number): void {
    const { memory } = this.app;
    const read = [readRequest, readSegments].at(memory.u16(address + 2));
    if (!read) throw new PosixError('EINVAL');
    this.controller.setTiming(phaseOf(memory.u16(address)), read(memory, address + 4));
  }

  private getTiming(address: number): void {
    const { app, controller } = this;
    const { model } = controller;
    const phase = phaseOf(app.memory.u16(address));
    writeTiming(app.memory, address + 4, controller.timing(phase));
    app.memory.setString((this.nameAddress ||= allocate(app, model.name.length + 1)), model.name);
    writeLimits(
      app.memory,
      address + 4 + timingLayout.bytes,
      this.nameAddress,
      model[phase] ?? model.nominal,
    );
  }

  /** `what` counts from 1. */
  private information(what: number): number {
    const { timings, node } = this.controller;
    const answers = [
      timings.nominal.bitrate,
      timings.data?.bitrate,
      this.queues.users.size,
      CONFIGURED_FLAG | (node.running ? RUNNING_FLAG : 0),
      this.modeBits((mode) => node.modes.has(mode)),
      this.supportedModes,
    ];
    const answer = answers[what - 1];
    if (answer === undefined) throw new PosixError('EINVAL');
    return answer;
  }

  private writeStatistics(address: number): void {
    const { statistics, state } = this.controller.node;
    const { txFrames, rxFrames, txBytes, rxBytes, txErrors, rxErrors } = statistics;
    // The model's receiver never overflows. A file's queue that does marks its next frame.
    const values = [txFrames, rxFrames, txBytes, rxBytes, txErrors, rxErrors, 0, STATES.indexOf(state)];
    values.forEach((value, index) => this.app.memory.setU32(address + 4 * index, value));
  }
}

const makeChips = (): Map<CanController, BoardChip> => new Map();

export function boardCanFile(
  app: Application,
  { controller, closers }: CanDevice,
  flags: OpenFlags,
): CanFile {
  const chips = app.part(makeChips);
  const chip = chips.get(controller) ?? new BoardChip(app, controller);
  chips.set(controller, chip);
  const file = new CanFile(app, chip, flags);
  closers.set(flags, () => file.close());
  return file;
}
