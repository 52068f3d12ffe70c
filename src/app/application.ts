import { describeBug } from '../base/bugs.js';
import { Emitter } from '../base/emitter.js';
import { type Errno, errnoNumbers } from '../base/errno.js';
import { UserError } from '../base/errors.js';
import { Interrupted, type Job, type Plan, runAtOnce } from '../base/job.js';
import { Parts } from '../base/parts.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import type { ShellService } from '../shell/service.js';
import type { Output } from '../shell/streams.js';
import type { Target } from '../target/target.js';
import { liveOffsets, savedOffsets } from './backtrace.js';
import { Context } from './context.js';
import { describeTrap, type Frame, framesAt } from './debug/frames.js';
import { Engine } from './engine.js';
import { Fault, Halted } from './fault.js';
import { Instance } from './instance.js';
import { Memory } from './memory.js';
import { Meter } from './meter.js';
import type { Program } from './program.js';
import { describeEnding, describeWait, type Ending } from './report.js';
import { Stacks } from './stacks.js';
import { type Imports, type WasmValue, webAssembly } from './wasm/host.js';

/** Sees an instruction before it runs. `bytes` is negative for a write, and 0 for no access. */
export type Observer = (offset: number, address: number, bytes: number) => Job | void;

/** One boot of the user's program, and all that a call's handler sees of the world. */
export class Application {
  readonly target: Target;
  readonly kernel: Kernel;
  readonly instance: Instance;
  readonly memory: Memory;
  readonly meter: Meter;
  readonly engine: Engine;
  /** It has exited, or a fault has halted it. */
  readonly ended = new Emitter<Ending>();
  ending: Ending | undefined = undefined;
  /** Sees the instructions that the program was rewritten to show. */
  observer: Observer | undefined = undefined;
  private readonly contexts = new Map<Thread, Context>();
  private readonly parts = new Parts<Application>(this);

  constructor(
    readonly program: Program,
    readonly shells: ShellService,
    stepsPerSecond: number,
    importsFor: (app: Application) => Imports,
  ) {
    const { image } = program;
    const { kernel, board } = (this.target = shells.target);
    this.kernel = kernel;
    const instance = (this.instance = new Instance(image, program.module, importsFor(this)));
    const { freeMemoryByte } = kernel.configuration;
    if (freeMemoryByte !== 0) instance.ram.fill(freeMemoryByte, program.end - image.ram.base);
    board.memory.mapBytes(image.ram.base, instance.ram, "the application's RAM");
    this.memory = new Memory(image.ram.base, instance.ram, board.memory);
    this.meter = new Meter(instance.state, kernel, stepsPerSecond);
    this.engine = new Engine({
      kernel,
      instance,
      meter: this.meter,
      stacks: new Stacks(program, this.memory, kernel.heap),
      tlsBias: program.tlsBiasOf(instance),
      checkRunning: () => this.checkRunning(),
      failed: (error, context) => this.failed(error, context),
    });
    kernel.life.restarted.on((thread) => this.contexts.get(thread)?.restart());
    kernel.life.ending.on((thread) => {
      this.contexts.get(thread)?.ended.emit();
      this.contexts.delete(thread);
    });
  }

  /** /dev/console. */
  get console(): Output {
    return this.shells.console;
  }

  get errno(): Errno | undefined {
    const { stack } = this.context;
    const number = stack && this.memory.i32(stack.top + this.program.tls.errnoOffset);
    return (Object.keys(errnoNumbers) as Errno[]).find((code) => errnoNumbers[code] === number);
  }

  /** That of the executing thread. */
  get context(): Context {
    return this.contextOf(this.kernel.executing);
  }

  contextOf(thread: Thread): Context {
    let context = this.contexts.get(thread);
    if (!context) this.contexts.set(thread, (context = new Context(thread)));
    return context;
  }

  /** Those that have run C, the oldest first. */
  tasks(): Thread[] {
    return [...this.contexts.keys()].filter(({ kind, takesTime }) => kind === 'task' && takesTime);
  }

  /** State that a part of the API keeps for this boot. `make` runs once, and is also the key. */
  part<Part>(make: (app: Application) => Part): Part {
    return this.parts.get(make);
  }

  /** The address of a variable of the program, if it has one of that name. */
  addressOf(name: string): number | undefined {
    return this.program.addressOf(name);
  }

  /** Runs a function on the executing thread: one that a pointer leads to, or an export. It may wait. */
  *call(callee: number | string, ...args: WasmValue[]): Job<number> {
    const { context } = this;
    try {
      return Number((yield* this.engine.run(context, callee, args, true)) ?? 0);
    } catch (error) {
      return yield* afterFailedCall(error, context);
    }
  }

  /** As `call`, for a task's entry point, through which each of its context switches passes. */
  *callEntry(entry: number, argument: number): Plan {
    const { context } = this;
    try {
      yield this.engine.run(context, entry, [argument], true);
    } catch (error) {
      yield afterFailedCall(error, context);
    }
  }

  /** As `call`, from code that cannot wait. Gives 0 once the application has ended. */
  callAtOnce(callee: number | string, ...args: WasmValue[]): number {
    try {
      return Number(runAtOnce(this.engine.run(this.context, callee, args, false)) ?? 0);
    } catch (error) {
      if (error instanceof Halted) return 0;
      throw error;
    }
  }

  /** Charges the executing thread for time in which it keeps its processor busy. */
  spend(durationNs: number): void {
    this.context.owedNs += durationNs;
  }

  /** The same in steps, for work that the host does in place of C. */
  spendSteps(steps: number): void {
    this.meter.charge(this.context, steps);
  }

  setErrno(code: Errno, { stack } = this.context): void {
    if (stack) this.memory.setU32(stack.top + this.program.tls.errnoOffset, errnoNumbers[code]);
  }

  exit(status: number): never {
    this.end({ kind: 'exit', status });
    throw new Halted();
  }

  /** Halts the application, as throwing the fault from a call's handler does. For code outside one. */
  halt(fault: Fault, thread = this.kernel.executing): void {
    this.failed(fault, this.contextOf(thread));
  }

  checkRunning(): void {
    if (this.ending) throw new Halted();
  }

  /** Where the thread is in the code, the innermost first. It is cheap to keep, and `framesAt` reads it. */
  offsetsOf(thread: Thread): readonly number[] {
    const context = this.contextOf(thread);
    const { image } = this.instance;
    const live = this.engine.active?.context === context ? liveOffsets(new Error(), image) : [];
    return context.faultOffsets ?? [...live, ...savedOffsets(context, image)];
  }

  framesOf(thread: Thread): Frame[] {
    return framesAt(this.program.built, this.offsetsOf(thread));
  }

  /** A line for each task that waits in C. */
  describeWaits(): string[] {
    return this.tasks()
      .filter((task) => task.waitDescription !== undefined)
      .map((task) => describeWait(task, this.framesOf(task)));
  }

  private failed(error: unknown, context: Context): unknown {
    const isTrap =
      error instanceof webAssembly.RuntimeError ||
      (error instanceof RangeError && /call stack/.test(error.message));
    // A session reports its own errors. Any other thread would vanish without a word.
    const isLeaving =
      error instanceof Halted || error instanceof Interrupted || context.thread.kind === 'session';
    if (!isTrap && !(error instanceof Fault) && isLeaving) return error;
    if (this.ending) return new Halted();
    const { image } = this.instance;
    context.faultOffsets = [...liveOffsets(error as Error, image), ...savedOffsets(context, image)];
    const { thread } = context;
    const isExpected = error instanceof Fault || error instanceof UserError;
    const cause = isExpected ? error.message : isTrap ? describeTrap(error as Error) : describeBug(error);
    const notes = error instanceof Fault ? error.notes : [];
    if (!isExpected && !isTrap) this.target.failed.emit(error);
    this.end({ kind: 'fault', cause, thread, frames: this.framesOf(thread), notes });
    return new Halted();
  }

  private end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    this.kernel.halt();
    for (const line of describeEnding(ending)) this.target.log.add('virtems', line);
    this.ended.emit(ending);
  }
}

function* afterFailedCall(error: unknown, { activations, thread }: Context): Job<never> {
  if (!(error instanceof Halted) || activations.length > 0) throw error;
  if (thread.kind === 'session') throw new UserError('the application has ended; `reset` starts it again');
  if (thread.kind !== 'task') throw new Interrupted();
  // The task stays as it was, for the post-mortem. It gets no more steps.
  for (;;) yield;
}
