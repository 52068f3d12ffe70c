import { Emitter } from '../../../base/emitter.js';
import { UserError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { asBuffer } from '../../../base/text.js';
import { dmaRequestOf } from '../../../hardware/controllers/imxrt/edma/controller.js';
import { DESCRIPTOR_BYTES } from '../../../hardware/controllers/imxrt/edma/descriptor.js';
import { PdmController } from '../../../hardware/controllers/imxrt/pdm/controller.js';
import { type Pdm, Request, SAMPLE_BYTES } from '../../../hardware/controllers/imxrt/pdm/pdm.js';
import type { RegisterBlock } from '../../../hardware/registers/register-block.js';
import type { Signal } from '../../../kernel/waits.js';
import type { Component } from '../../component.js';
import { modify } from '../../modify.js';
import { SdkError } from '../sdk.js';
import {
  checkBuffer,
  checkFormat,
  decimationFor,
  describeTransfer,
  type Format,
  frameBytes,
  readSamples,
  type Span,
} from './format.js';
import { DescriptorQueue, MAX_DESCRIPTORS } from './queue.js';
import type { Capture } from './wav.js';

/** `record` takes turns between two buffers of this many frames. */
const RECORD_FRAMES = 256;

export interface Settings extends Format {
  readonly rateHz: number;
  readonly descriptors: number;
}

export const DEFAULT_SETTINGS: Settings = {
  rateHz: 16_000,
  firstChannel: 0,
  channels: 1,
  interleave: 'sample',
  descriptors: 4,
};

/** What NXP's driver for PDM with eDMA does, done through the registers of both. */
export class PdmDriver {
  settings = DEFAULT_SETTINGS;
  private readonly block: RegisterBlock<Pdm>;
  private readonly bufferFilled = new Emitter<Span>();
  /** By address, the oldest first. */
  private readonly filled = new Map<number, Span>();
  private filledBytes = 0;
  private isSetUp = false;
  private descriptorQueue?: DescriptorQueue;
  private progress?: Signal;

  constructor(private readonly component: Component) {
    this.block = component.need(PdmController).block;
    component.onDriverStop(() => this.descriptorQueue?.isRunning && this.stop());
  }

  get pdm(): Pdm {
    return this.block.model;
  }

  get queue(): DescriptorQueue {
    return (this.descriptorQueue ??= this.makeQueue());
  }

  /** What the dividers give, once they are set. */
  get rateHz(): number {
    return this.isSetUp ? this.pdm.rateHz : this.settings.rateHz;
  }

  /** Since the last set-up or terminate. */
  get receivedBytes(): number {
    return this.filledBytes + this.queue.partialBytes;
  }

  setUp(settings: Settings): void {
    const { CTRL_1, CTRL_2, FIFO_CTRL, clockHz } = this.pdm;
    this.refuseWhileRunning();
    checkFormat(settings);
    const decimation = decimationFor(clockHz, settings.rateHz, settings.channels);
    this.settings = settings;
    this.isSetUp = true;
    this.queue.capacity = settings.descriptors;
    this.terminate();
    this.filled.clear();
    modify(CTRL_2, decimation);
    modify(FIFO_CTRL, { FIFOWMK: 1 });
    CTRL_1.write((2 ** settings.channels - 1) << settings.firstChannel);
  }

  /** Queues buffers, and starts with the oldest in the queue unless it is receiving already. */
  receive(buffers: readonly Span[], loops = false): void {
    const { queue } = this;
    if (!this.isSetUp) this.setUp(this.settings);
    for (const buffer of buffers) {
      checkBuffer(this.settings, buffer);
      this.component.board.memory.check(buffer.address, buffer.bytes);
    }
    if (buffers.length > 0) queue.add(buffers, loops);
    if (queue.length === 0) throw new SdkError('PDM_Idle', 'no buffer is queued');
    if (queue.isRunning) return;
    queue.start();
    modify(this.pdm.CTRL_1, { DISEL: Request.DMA, PDMIEN: true });
  }

  /** Gives up the buffer that is being filled. The others stay queued. */
  abort(): void {
    if (!this.queue.isRunning) throw new SdkError('PDM_Idle', 'no transfer is under way');
    this.stop();
    this.queue.shift();
  }

  terminate(): void {
    this.stop();
    this.queue.clear();
    this.filledBytes = 0;
  }

  /** Waits until the queue is empty or stopped. In a loop, it waits for one buffer. */
  *wait(): Job {
    const { queue, filledBytes } = this;
    yield* this.waitWhile(() => !queue.loops || this.filledBytes === filledBytes);
  }

  /** What the buffers filled since the last set-up hold now. */
  capture(): Capture {
    const buffers = [...this.filled.values()];
    if (buffers.length === 0) throw new SdkError('PDM_Idle', 'no buffer has been filled');
    const capture = this.emptyCapture(buffers.reduce((sum, { bytes }) => sum + bytes, 0));
    buffers.reduce((at, buffer) => this.copySamples(buffer, capture.samples, at), 0);
    return capture;
  }

  /** Captures for a time, through a loop of two buffers that follow the descriptors in memory. */
  *record(seconds: number): Job<Capture> {
    this.setUp({ ...this.settings, descriptors: Math.max(this.settings.descriptors, 2) });
    const frame = frameBytes(this.settings);
    const capture = this.emptyCapture(Math.round(seconds * this.rateHz) * frame);
    const bytes = RECORD_FRAMES * frame;
    const address = this.workspace + MAX_DESCRIPTORS * DESCRIPTOR_BYTES;
    let copied = 0;
    const unsubscribe = this.bufferFilled.on(
      (buffer) => (copied = this.copySamples(buffer, capture.samples, copied)),
    );
    try {
      this.receive(
        [address, address + bytes].map((start) => ({ address: start, bytes })),
        true,
      );
      yield* this.waitWhile(() => copied < capture.samples.length);
      if (copied < capture.samples.length) throw new SdkError('PDM_Idle', 'the transfer was stopped');
      return capture;
    } finally {
      unsubscribe();
      this.terminate();
      this.filled.clear();
    }
  }

  private get workspace(): number {
    const address = this.component.node.target('memory-region')?.baseAddress;
    if (address === undefined) throw new UserError('the PDM node has no memory-region for its descriptors');
    return address;
  }

  private makeQueue(): DescriptorQueue {
    const { dma, request } = dmaRequestOf(this.component);
    if (!dma) throw new UserError('the PDM node has no dmas that lead to an eDMA controller');
    return new DescriptorQueue({
      dma,
      request,
      memory: this.component.board.memory,
      address: this.workspace,
      describe: (buffer, next) => describeTransfer(this.settings, this.block.base, buffer, next),
      ended: (buffer) => {
        if (buffer) this.noteFilled(buffer);
        this.progress?.notify();
      },
    });
  }

  private noteFilled(buffer: Span): void {
    this.filledBytes += buffer.bytes;
    this.filled.delete(buffer.address);
    this.filled.set(buffer.address, buffer);
    const [oldest] = this.filled.keys();
    if (this.filled.size > limits.busTraceEntries) this.filled.delete(oldest);
    this.bufferFilled.emit(buffer);
  }

  private refuseWhileRunning(): void {
    if (this.queue.isRunning) throw new SdkError('PDM_Busy', 'a transfer is under way; terminate it first');
  }

  private stop(): void {
    this.queue.stop();
    modify(this.pdm.CTRL_1, { DISEL: Request.NONE, PDMIEN: false, SRES: true });
    this.progress?.notify();
  }

  private *waitWhile(condition: () => boolean): Job {
    this.progress ??= this.component.board.waits.signal('samples from the PDM microphone');
    while (this.queue.isRunning && condition()) yield* this.progress.wait();
  }

  private emptyCapture(bytes: number): Capture {
    if (bytes > limits.soundBytes) throw new UserError(`a capture has at most ${limits.soundBytes} bytes`);
    return {
      channels: this.settings.channels,
      rateHz: this.rateHz,
      samples: new Int32Array(bytes / SAMPLE_BYTES),
    };
  }

  /** Copies what fits, and gives the position after it. */
  private copySamples({ address, bytes }: Span, samples: Int32Array, at: number): number {
    const content = asBuffer(this.component.board.memory.readBytes(address, bytes));
    const fitting = readSamples(this.settings, content).subarray(0, samples.length - at);
    samples.set(fitting, at);
    return at + fitting.length;
  }
}
