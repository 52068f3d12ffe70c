import { plural } from '../../../base/format.js';
import type { EdmaController } from '../../../hardware/controllers/imxrt/edma/controller.js';
import {
  DESCRIPTOR_BYTES,
  DESCRIPTORS_OFFSET,
  type DescriptorValues,
  encodeDescriptor,
} from '../../../hardware/controllers/imxrt/edma/descriptor.js';
import type { MemoryMap } from '../../../hardware/memory/memory-map.js';
import { modify } from '../../modify.js';
import { SdkError } from '../sdk.js';
import type { Span } from './format.js';

export const MAX_DESCRIPTORS = 32;
const CHANNEL = 0;
const CHANNEL_BIT = 1 << CHANNEL;

export interface QueueSetup {
  readonly dma: EdmaController;
  readonly memory: MemoryMap;
  /** The peripheral's number at the DMAMUX. */
  readonly request: number;
  /** Where the ring of descriptors lies in memory. */
  readonly address: number;
  describe(buffer: Span, next: number): DescriptorValues;
  /** The channel has filled a buffer, or has failed. */
  ended(buffer: Span | undefined): void;
}

/** Buffers waiting for a DMA channel, as a ring of descriptors in memory that the engine loads by itself. */
export class DescriptorQueue {
  capacity = 4;
  /** The buffers are filled again and again. */
  loops = false;
  private entries: { readonly buffer: Span; readonly slot: number }[] = [];
  private nextSlot = 0;
  private running = false;

  constructor(private readonly setup: QueueSetup) {
    setup.dma.engine.model.interrupted.on(
      (channel) => channel === CHANNEL && this.running && this.onInterrupt(),
    );
  }

  get length(): number {
    return this.entries.length;
  }

  get isRunning(): boolean {
    return this.running;
  }

  /** How far the engine is in the first buffer. */
  get partialBytes(): number {
    const { BITER, CITER, NBYTES } = this.setup.dma.engine.model.descriptors[CHANNEL];
    return this.running ? (BITER.value - CITER.value) * NBYTES.get('NBYTES') : 0;
  }

  add(buffers: readonly Span[], loops: boolean): void {
    if (this.length > 0 && (loops || this.loops)) {
      throw new SdkError('PDM_Busy', 'a loop of buffers cannot share the queue; terminate it first');
    }
    if (this.length + buffers.length > this.capacity) {
      throw new SdkError(
        'PDM_QueueFull',
        `${plural(buffers.length, 'buffer')} to queue, and ${this.capacity - this.length} of ${this.capacity} descriptors are free`,
      );
    }
    this.loops = loops;
    const firstSlot = this.nextSlot;
    for (const [index, buffer] of buffers.entries()) {
      const slot = this.nextSlot;
      this.nextSlot = (slot + 1) % MAX_DESCRIPTORS;
      const next = loops && index === buffers.length - 1 ? firstSlot : this.nextSlot;
      const descriptor = encodeDescriptor(this.setup.describe(buffer, this.addressOf(next)));
      this.setup.memory.writeBytes(this.addressOf(slot), descriptor);
      this.entries.push({ buffer, slot });
    }
  }

  /** Puts the first descriptor into the channel's registers, and lets requests in. */
  start(): void {
    const { dma, memory, request } = this.setup;
    const { CR, ERQ, ERR, descriptors } = dma.engine.model;
    // While DONE is set, the channel would not take ESG.
    descriptors[CHANNEL].CSR.write(0);
    const descriptor = memory.readBytes(this.addressOf(this.entries[0].slot), DESCRIPTOR_BYTES);
    memory.writeBytes(dma.engine.base + DESCRIPTORS_OFFSET + CHANNEL * DESCRIPTOR_BYTES, descriptor);
    this.running = true;
    ERR.write(CHANNEL_BIT);
    modify(CR, { EMLM: true, HALT: false });
    modify(dma.multiplexer.model[CHANNEL], { SOURCE: request, A_ON: false, ENBL: true });
    ERQ.write(ERQ.value | CHANNEL_BIT);
  }

  stop(): void {
    const { ERQ } = this.setup.dma.engine.model;
    this.running = false;
    ERQ.write(ERQ.value & ~CHANNEL_BIT);
  }

  /** Takes the first buffer off. In a loop it comes round again. */
  shift(): Span {
    const [first] = this.entries.splice(0, 1);
    if (this.loops) this.entries.push(first);
    return first.buffer;
  }

  clear(): void {
    this.entries = [];
    this.loops = false;
  }

  private addressOf(slot: number): number {
    return this.setup.address + slot * DESCRIPTOR_BYTES;
  }

  private onInterrupt(): void {
    const { INT, ERR } = this.setup.dma.engine.model;
    const filled = ERR.value & CHANNEL_BIT ? undefined : this.shift();
    INT.write(CHANNEL_BIT);
    if (!filled || this.length === 0) this.stop();
    this.setup.ended(filled);
  }
}
