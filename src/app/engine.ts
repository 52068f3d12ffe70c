// Runs C as a job. C runs until it calls the host; if that call has to wait, or the thread has to give way,
// the C is suspended and the job yields. So a task's C is to the kernel just what a shell command is.
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { NS_PER_US } from '../clock/clock.js';
import type { Kernel } from '../kernel/kernel.js';
import { Activation, type Context, type Stack } from './context.js';
import { Fault } from './fault.js';
import { asWasm, type Instance } from './instance.js';
import type { Meter } from './meter.js';
import { words } from './rewrite/layout.js';
import { RED_ZONE_BYTES, type Stacks } from './stacks.js';
import type { WasmValue } from './wasm/host.js';

/** How often a session looks whether a task has left its critical section. */
const CRITICAL_SECTION_POLL_NS = 100 * NS_PER_US;
/** Enough for the backtrace of a trap, which only the host's own stack trace has. */
const TRACED_FRAMES = 128;

/** Thrown to make an activation go on from frames that it had before, as `longjmp` does. */
export class Jump {
  constructor(
    readonly activation: Activation,
    readonly frames: Int32Array,
    readonly stackPointer: number,
    readonly result: number,
  ) {}
}

export interface EngineParts {
  readonly kernel: Kernel;
  readonly instance: Instance;
  readonly meter: Meter;
  readonly stacks: Stacks;
  /** What the code adds to the word `tlsBase` to reach the start of a thread's variables. */
  readonly tlsBias: number;
  /** Throws once the application has ended. */
  checkRunning(): void;
  /** Ends the application for an exception from its C, and gives the one to pass on. */
  failed(error: unknown, context: Context): unknown;
}

export class Engine {
  /** The activation whose C is running, or has called the host. */
  active: Activation | undefined = undefined;
  /** What a debugger does in the thread that it has just suspended. Then its C goes on as if it had not been. */
  interlude: Job | undefined = undefined;

  constructor(private readonly parts: EngineParts) {}

  *run(
    context: Context,
    callee: number | string,
    args: readonly WasmValue[],
    mayWait: boolean,
  ): Job<WasmValue> {
    const { kernel, meter } = this.parts;
    const { thread } = context;
    let activation: Activation | undefined;
    try {
      activation = this.begin(context, callee, args, mayWait);
      for (let result; ;) {
        try {
          if (mayWait && (thread.kind !== 'task' || context.deferred.length > 0))
            yield* this.prepare(activation);
          result = this.enter(activation);
          for (let job; (job = this.interlude); result = this.enter(activation)) {
            this.interlude = undefined;
            yield* job;
          }
          if (!activation.suspended) return result;
          // A call that has to wait has begun to, and left this `yield` to its caller.
          if (activation.pending) {
            yield;
            activation.result = yield* activation.pending;
            activation.pending = undefined;
            if (mayWait && kernel.dispatchNeeded) yield;
          } else {
            const payment = meter.pay(activation) ? undefined : meter.wait(context);
            if (payment) yield* payment;
            else yield;
          }
          if (mayWait) meter.beginTurn();
        } catch (error) {
          if (!(error instanceof Jump && error.activation === activation)) throw error;
          this.jump(error);
        }
      }
    } catch (error) {
      throw error instanceof Jump ? error : this.parts.failed(error, context);
    } finally {
      if (activation) this.end(activation);
    }
  }

  /** Whether C that has called the host has to yield before it goes on. */
  mustYield({ context, mayWait }: Activation): boolean {
    const { kernel, meter } = this.parts;
    if (!mayWait) {
      meter.extendTurn();
      return false;
    }
    if (meter.turnIsOver || kernel.dispatchNeeded || hasDeferredWork(context)) return true;
    return context.thread.kind === 'task' && (kernel.loop.hasUrgentWork || kernel.ticker.overdue);
  }

  /** Makes C return to `run` as soon as the host has returned to it. */
  suspend(activation: Activation, result: WasmValue, pending?: Job<WasmValue>): void {
    activation.result = result;
    activation.pending = pending;
    this.parts.instance.beginSuspending();
  }

  /** C has called the host. False if it has only come back to the call at which it was suspended. */
  arrive(activation: Activation, steps: number): boolean {
    const { instance, meter } = this.parts;
    const { state } = instance;
    if (state[words.switching] !== 0) {
      state[words.switching] = 0;
      activation.callName = undefined;
      return false;
    }
    activation.stackPointer = state[words.stackPointer] >>> 0;
    meter.count(activation.context, steps);
    return true;
  }

  private begin(
    context: Context,
    callee: number | string,
    args: readonly WasmValue[],
    mayWait: boolean,
  ): Activation {
    const { kernel, instance, meter, stacks } = this.parts;
    const { thread, activations } = context;
    this.parts.checkRunning();
    if (activations.length >= limits.callbackDepth)
      throw new Fault(`callbacks nest more than ${limits.callbackDepth} deep`);
    const { parameters } = instance.callee(callee).type;
    const stack = (context.stack ??= stacks.provide(context));
    const outer = activations.at(-1);
    const stackPointer = outer ? outer.stackPointer - RED_ZONE_BYTES : stack.top;
    const values = parameters.map((type, index) => asWasm(type, args[index] ?? 0));
    const activation = new Activation(
      context,
      callee,
      values,
      stackPointer,
      mayWait && (outer?.mayWait ?? true),
    );
    activations.push(activation);
    if (!this.active) meter.beginTurn();
    if (thread.kind === 'task') thread.takesTime = true;
    if (thread.isInterrupt && !outer) kernel.interrupts.setLevel(1, thread);
    return activation;
  }

  private end(activation: Activation): void {
    const { context } = activation;
    const { thread } = context;
    activation.pending?.return(undefined);
    context.activations.pop();
    if (context.activations.length > 0 || thread.kind === 'task') return;
    context.owedNs = 0;
    this.parts.stacks.takeBack(context);
    if (thread.interruptLevel > 0) this.parts.kernel.interrupts.setLevel(0, thread);
  }

  /** What has to happen before the thread's C goes on. */
  private *prepare({ context, mayWait }: Activation): Job {
    const { kernel } = this.parts;
    const { thread } = context;
    if (!mayWait) return;
    while (thread.kind !== 'task' && !this.active && kernel.interrupts.exclude(thread)) {
      yield* kernel.elapse(CRITICAL_SECTION_POLL_NS);
    }
    while (hasDeferredWork(context)) yield* (context.deferred.shift() as () => Job<unknown>)();
  }

  /** Runs C until it returns or is suspended. */
  private enter(activation: Activation): WasmValue {
    const { instance, meter, tlsBias } = this.parts;
    const { state } = instance;
    const { active: outer } = this;
    const { stackTraceLimit } = Error;
    this.parts.checkRunning();
    this.use(activation, tlsBias);
    if (activation.suspended) instance.beginResuming(activation);
    meter.grant(activation);
    Error.stackTraceLimit = TRACED_FRAMES;
    try {
      const { run } = instance.callee(activation.callee);
      const { args } = activation;
      // A task's entry has one argument, and comes here at each of its context switches.
      const result = args.length === 1 ? run(args[0]) : run(...args);
      if (state[words.switching] !== 0) instance.endSuspending(activation);
      else meter.count(activation.context);
      return result;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
      state[words.switching] = 0;
      if (outer) this.use(outer, tlsBias);
      else this.active = undefined;
    }
  }

  private use(activation: Activation, tlsBias: number): void {
    const { state } = this.parts.instance;
    const stack = activation.context.stack as Stack;
    this.active = activation;
    state[words.stackPointer] = activation.stackPointer;
    state[words.stackMark] = stack.mark;
    state[words.tlsBase] = stack.top - tlsBias;
  }

  private jump({ activation, frames, stackPointer, result }: Jump): void {
    activation.pending = undefined;
    activation.frames = frames.slice();
    activation.frameWords = frames.length;
    activation.suspended = true;
    activation.stackPointer = stackPointer;
    activation.result = result;
  }
}

function hasDeferredWork({ deferred, thread }: Context): boolean {
  return deferred.length > 0 && thread.interruptLevel === 0;
}
