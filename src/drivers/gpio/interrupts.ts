import type { Emitter } from '../../base/emitter.js';
import { Interrupted, type Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import type { Alarm } from '../../clock/clock.js';
import { type Trigger, TRIGGERS, triggers } from '../../hardware/gpio/trigger.js';
import type { Level } from '../../hardware/pins/level.js';
import type { Pin } from '../../hardware/pins/pin.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Thread } from '../../kernel/thread.js';

export interface InterruptHandler {
  /** What lists show, and what tells it from the pin's other handlers. */
  readonly name: string;
  /** It is C, which needs a true interrupt context, and faults by itself if it waits there. */
  readonly isApplication?: boolean;
  /** True is IRQ_HANDLED. */
  run(): Job<boolean>;
  /** It is no longer installed. */
  release?(): void;
}

/** Called only once the handler is accepted, so that a refused one holds on to nothing. */
export type MakeHandler = () => InterruptHandler;

export interface InterruptConfiguration {
  readonly trigger: Trigger;
  readonly makeHandler: MakeHandler;
  readonly shared?: boolean;
  readonly threaded?: boolean;
  readonly debounceTicks?: number;
}

/** Handlers that raise this many interrupts with no time passing would never stop. */
const STORM_INTERRUPTS = 1000;

/** Runs handlers one after another: the processor's interrupt context, or the interrupt server's task. */
export class InterruptContext {
  private queue: PinInterrupt[] = [];
  private running?: { interrupt: PinInterrupt; thread: Thread };
  private started = false;
  private chain = { atNs: 0, length: 0 };

  constructor(
    private readonly kernel: Kernel,
    private readonly warnings: Emitter<string>,
    readonly threaded: boolean,
  ) {}

  /** A handler is about to run, or is running and not waiting. */
  get busy(): boolean {
    return this.started && (this.running?.thread.ready ?? true);
  }

  raise(interrupt: PinInterrupt): void {
    // A controller has one pending bit for each pin, so edges that come during a handler count as one.
    if (this.running && this.queue.includes(interrupt)) return;
    if (this.queue.length >= limits.traceEntries || (this.running && this.isStorm(interrupt))) return;
    this.queue.push(interrupt);
    if (this.started) return;
    this.started = true;
    if (!this.threaded && interrupt.isApplication) this.kernel.interrupts.raise('INTR', this.serve());
    else this.kernel.spawnService(this.threaded ? 'IRQS' : 'INTR', this.serve());
  }

  /** Drops what is pending for a pin, and stops its handler, unless that is who asks. */
  cancel(interrupt: PinInterrupt): void {
    this.queue = this.queue.filter((other) => other !== interrupt);
    const { running } = this;
    if (running?.interrupt === interrupt && running.thread !== this.kernel.executing) {
      this.kernel.interrupt(running.thread);
    }
  }

  private isStorm({ pin }: PinInterrupt): boolean {
    const atNs = this.kernel.clock.nowNs;
    // Only a threaded handler can have waited for the time that has passed.
    if (this.threaded && this.chain.atNs !== atNs) this.chain = { atNs, length: 0 };
    if (++this.chain.length === STORM_INTERRUPTS) {
      this.warnings.emit(`interrupt storm on ${pin.name}: a handler keeps raising it, so it was dropped`);
    }
    return this.chain.length >= STORM_INTERRUPTS;
  }

  private *serve(): Job {
    try {
      for (let interrupt = this.queue.shift(); interrupt; interrupt = this.queue.shift()) {
        yield* this.dispatch(interrupt);
      }
    } finally {
      this.started = false;
      this.chain.length = 0;
    }
  }

  private *dispatch(interrupt: PinInterrupt): Job {
    const thread = this.kernel.executing;
    this.running = { interrupt, thread };
    thread.isInterrupt = !this.threaded && interrupt.isApplication;
    const stopWatching =
      this.threaded || thread.isInterrupt ? undefined : this.forbidWaiting(interrupt, thread);
    try {
      let handled = false;
      for (const handler of interrupt.handlers) {
        if (interrupt.handlers.includes(handler)) handled = (yield* handler.run()) || handled;
      }
      if (!handled) this.warnings.emit(`spurious interrupt on ${interrupt.pin.name}: no handler claimed it`);
      yield;
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      stopWatching?.();
      this.running = undefined;
    }
  }

  /** Waiting in an interrupt is fatal on RTEMS. Here the handler is stopped as soon as time moves. */
  private forbidWaiting({ pin }: PinInterrupt, thread: Thread): () => void {
    const { kernel } = this;
    const check = (): void => {
      if (!thread.waitDescription || kernel.waitsForHost) {
        alarm = kernel.clock.after(kernel.tickNs, check);
        return;
      }
      const reason = `it waits for ${thread.waitDescription}, which only a threaded handler may do`;
      this.warnings.emit(`the interrupt handler of ${pin.name} was stopped: ${reason}`);
      kernel.interrupt(thread);
    };
    let alarm = kernel.clock.after(1, check);
    return () => alarm.cancel();
  }
}

/** The enabled interrupt of one pin. */
export class PinInterrupt {
  readonly trigger: Trigger;
  readonly shared: boolean;
  handlers: readonly InterruptHandler[];
  debounceTicks: number;
  /** How many interrupts went to the handlers, and how many the debounce ignored. */
  readonly counts = { raised: 0, ignored: 0 };
  private lastTick = -Infinity;
  private repeat?: Alarm;
  private readonly stopWatching: () => void;

  constructor(
    private readonly kernel: Kernel,
    readonly context: InterruptContext,
    readonly pin: Pin,
    { trigger, makeHandler, shared = false, debounceTicks = 0 }: InterruptConfiguration,
  ) {
    this.trigger = trigger;
    this.shared = shared;
    this.handlers = [makeHandler()];
    this.debounceTicks = debounceTicks;
    pin.bank.port.setTrigger?.(pin.line, trigger);
    this.stopWatching = pin.bank.port.watch(pin.line, (level) => this.sample(level));
    if (TRIGGERS[trigger].isLevel) this.sample(pin.bank.port.read(pin.line));
  }

  get isApplication(): boolean {
    return this.handlers.some((handler) => handler.isApplication);
  }

  disable(): void {
    this.stopWatching();
    this.pin.bank.port.setTrigger?.(this.pin.line, undefined);
    this.repeat?.cancel();
    this.context.cancel(this);
    for (const handler of this.handlers) handler.release?.();
    this.handlers = [];
  }

  /** A level that stays would interrupt without pause. Here it does so once a tick, so that time can pass. */
  private sample(level: Level | undefined): void {
    const { kernel, pin } = this;
    this.repeat?.cancel();
    if (!triggers(this.trigger, level)) return;
    if (TRIGGERS[this.trigger].isLevel) {
      this.repeat = kernel.clock.after(kernel.tickNs, () => this.sample(pin.bank.port.read(pin.line)));
    }
    if (pin.bank.port.isMasked?.(pin.line)) return;
    if (kernel.ticks - this.lastTick < this.debounceTicks) {
      this.counts.ignored++;
      return;
    }
    this.lastTick = kernel.ticks;
    this.counts.raised++;
    this.context.raise(this);
  }
}
