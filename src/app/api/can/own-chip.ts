// A controller whose driver is the application's own.
import { errnoNumbers, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { asBuffer } from '../../../base/text.js';
import { HEADER_BYTES, headerOf } from '../../../drivers/can/packed-frame.js';
import { CanQueues, type FrameQueue } from '../../../drivers/can/queues.js';
import { calculateTiming } from '../../../hardware/buses/can/bit-timing.js';
import { FD_BYTES } from '../../../hardware/buses/can/frame.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { Fault } from '../../fault.js';
import { struct } from '../../struct.js';
import { addNode } from '../drivers/node-paths.js';
import { allocate, checked, free } from '../drivers/support.js';
import { CanFile, type Chip } from './file.js';
import { asPosixError, readLimits, readRequest, writeTiming } from './timing.js';

/** The start of `struct rtems_can_chip`. */
const chipLayout = struct({
  type: 'u32',
  irq: 'u32',
  clockHz: 'u32',
  closesAtOnce: 'u8',
  flags: 'u32',
  used: 'u32',
  modes: 'u32',
  supportedModes: 'u32',
  capabilities: 'u32',
});
const RUNNING_FLAG = 2;
const FD_CAPABILITY = 1;
const SLOT_FRAME_OFFSET = 8;
const SLOT_BYTES = SLOT_FRAME_OFFSET + HEADER_BYTES + FD_BYTES;
/** An edge is lent with each slot, and follows it. */
const EDGE_BYTES = 4;

class OwnChip implements Chip {
  constructor(
    private readonly app: Application,
    private readonly address: number,
    readonly queues: CanQueues,
    readonly path: string,
  ) {}

  private get fields(): ReturnType<typeof chipLayout.read> {
    return chipLayout.read(this.app.memory, this.address);
  }

  get isRunning(): boolean {
    return (this.fields.flags & RUNNING_FLAG) !== 0;
  }

  get hasFd(): boolean {
    return (this.fields.capabilities & FD_CAPABILITY) !== 0;
  }

  get closesAtOnce(): boolean {
    return this.fields.closesAtOnce !== 0;
  }

  set closesAtOnce(on: boolean) {
    chipLayout.write(this.app.memory, this.address, { closesAtOnce: Number(on) });
  }

  usersChanged(): void {
    chipLayout.write(this.app.memory, this.address, { used: this.queues.users.size });
  }

  wake(): Job<unknown> {
    return this.app.call('__virtems_can_wake', this.address);
  }

  *control(request: number, argument: number): Job<number> {
    return checked(yield* this.app.call('__virtems_can_control', this.address, request, argument));
  }
}

interface Drivers {
  /** By the address of a driver's `rtems_can_queue_ends`. */
  readonly queues: Map<number, CanQueues>;
  /** The queue of each frame that a driver has taken, by the address of its edge. */
  readonly lent: Map<number, FrameQueue>;
}

const makeDrivers = (): Drivers => ({ queues: new Map(), lent: new Map() });

/** A driver's worker may look before its bus is registered. */
function queuesAt(app: Application, ends: number): CanQueues {
  const { queues } = app.part(makeDrivers);
  if (!queues.has(ends)) queues.set(ends, new CanQueues());
  return queues.get(ends) as CanQueues;
}

function frameAt({ memory }: Application, address: number): Buffer {
  const { length } = headerOf(asBuffer(memory.read(address, HEADER_BYTES)));
  return asBuffer(memory.read(address, HEADER_BYTES + Math.min(length, FD_BYTES)));
}

/** Ends the loan of a slot, and gives its queue and its frame. */
function takeBack(app: Application, slot: number): [FrameQueue, Buffer] {
  const { lent } = app.part(makeDrivers);
  const queue = lent.get(slot + SLOT_BYTES);
  if (!queue) throw new Fault('a CAN driver gives back a slot that it has not taken');
  const frame = frameAt(app, slot + SLOT_FRAME_OFFSET);
  lent.delete(slot + SLOT_BYTES);
  free(app, slot);
  return [queue, frame];
}

const ENDS = 'struct rtems_can_queue_ends *ends';
const EDGE = 'struct rtems_can_queue_edge *edge';
const SLOT = 'struct rtems_can_queue_slot *slot';

export const canCalls: CallGroup = {
  name: 'dev/can',
  title: 'CAN controllers',
  calls: [
    call(
      `int __virtems_can_register(struct rtems_can_chip *chip, ${ENDS}, const char *path)`,
      (app, address, ends, name) => {
        const chip = new OwnChip(app, address, queuesAt(app, ends), app.memory.string(name));
        addNode(app, chip.path, {
          *open(flags) {
            return new CanFile(app, chip, flags);
          },
        });
        return 0;
      },
    ),
    call(`void __virtems_can_stopped(${ENDS})`, (app, ends) => queuesAt(app, ends).changed.emit()),
    call(
      `int rtems_can_queue_test_outslot(${ENDS}, struct rtems_can_queue_edge **edge, struct rtems_can_queue_slot **slot)`,
      (app, ends, edgePointer, slotPointer) => {
        const { memory } = app;
        const queues = queuesAt(app, ends);
        const queue = queues.next;
        memory.setU32(edgePointer, 0);
        if (!queue) return -1;
        const slot = allocate(app, SLOT_BYTES + EDGE_BYTES);
        memory.write(slot + SLOT_FRAME_OFFSET, queues.take(queue));
        memory.setU32(slot + SLOT_BYTES, queue.setup.priority);
        app.part(makeDrivers).lent.set(slot + SLOT_BYTES, queue);
        memory.setU32(edgePointer, slot + SLOT_BYTES);
        memory.setU32(slotPointer, slot);
        return 0;
      },
    ),
    call(`int rtems_can_queue_pending_outslot_prio(${ENDS}, int lowest)`, (app, ends, lowest) => {
      const priority = queuesAt(app, ends).next?.setup.priority ?? -1;
      return priority >= lowest ? priority : -1;
    }),
    call(`int rtems_can_queue_free_outslot(${ENDS}, ${EDGE}, ${SLOT})`, (app, ends, _edge, slot) => {
      queuesAt(app, ends).finish(takeBack(app, slot)[0]);
      return 0;
    }),
    call(`int rtems_can_queue_push_back_outslot(${ENDS}, ${EDGE}, ${SLOT})`, (app, ends, _edge, slot) => {
      queuesAt(app, ends).giveBack(...takeBack(app, slot));
      return 0;
    }),
    call(
      `int rtems_can_queue_filter_frame_to_edges(${ENDS}, ${EDGE}, struct can_frame *frame, unsigned flags)`,
      (app, ends, edge, frame, flags) =>
        queuesAt(app, ends).distribute(frameAt(app, frame), flags, app.part(makeDrivers).lent.get(edge)),
    ),
    call(`int rtems_can_queue_ends_flush_outlist(${ENDS})`, (app, ends) => {
      const { users, changed } = queuesAt(app, ends);
      for (const { sending } of users) for (const queue of sending) queue.flush();
      changed.emit();
      return 0;
    }),
    call(
      'int rtems_can_bitrate2bittiming(struct rtems_can_chip *chip, struct rtems_can_bittiming *timing, const struct rtems_can_bittiming_const *limits)',
      ({ memory }, chip, timing, limits) => {
        try {
          const { clockHz } = chipLayout.read(memory, chip);
          writeTiming(
            memory,
            timing,
            calculateTiming(readLimits(memory, limits), clockHz, readRequest(memory, timing)),
          );
          return 0;
        } catch (thrown) {
          const error = asPosixError(thrown);
          if (error instanceof PosixError) return -errnoNumbers[error.code];
          throw error;
        }
      },
    ),
  ],
};
