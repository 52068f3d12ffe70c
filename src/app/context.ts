import { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';
import { Parts } from '../base/parts.js';
import type { Thread } from '../kernel/thread.js';
import type { WasmValue } from './wasm/host.js';

const NO_FRAMES = new Int32Array(0);

/** One call from the host into C, until it returns. */
export class Activation {
  /** Its frames are in `frames`, and not on the host's stack. */
  suspended = false;
  /** The innermost first. Each ends in the number of its site. */
  frames = NO_FRAMES;
  frameWords = 0;
  /** The rest of the call to the host at which it is suspended, if that has to wait. */
  pending: Job<WasmValue> | undefined = undefined;
  /** What that call gives when C goes on. */
  result: WasmValue = undefined;
  /** The name of that call. */
  callName: string | undefined = undefined;

  constructor(
    readonly context: Context,
    /** A function pointer, or the name of an export. */
    readonly callee: number | string,
    readonly args: readonly WasmValue[],
    public stackPointer: number,
    /** False when the host cannot let it yield. */
    readonly mayWait: boolean,
  ) {}
}

/** Where a thread's C keeps its frames and its own variables. */
export interface Stack {
  readonly bottom: number;
  /** The stack grows down from here, and the thread-local variables lie above. */
  readonly top: number;
  /** The lowest address that has been in use. */
  mark: number;
}

/** What the application knows of one thread. */
export class Context {
  /** The outermost first. There are several when the host calls back, as for a signal or a driver. */
  readonly activations: Activation[] = [];
  /** A task keeps its own. Any other thread borrows one while it runs C. */
  stack: Stack | undefined = undefined;
  /** Time that its steps have taken, by which the clock has not moved yet. */
  owedNs = 0;
  readonly deferred: (() => Job<unknown>)[] = [];
  /** Offsets in the code, the innermost first, if a fault stopped it. */
  faultOffsets: readonly number[] | undefined = undefined;
  /** The thread is about to be gone. */
  readonly ended = new Emitter();
  private readonly parts = new Parts<Context>(this);

  constructor(readonly thread: Thread) {}

  /** State that a part of the API keeps for this thread. `make` runs once, and is also the key. */
  part<Part>(make: (context: Context) => Part): Part {
    return this.parts.get(make);
  }

  /** A task that starts again gets fresh thread-local variables, and nothing that was deferred. */
  restart(): void {
    this.stack = undefined;
    this.owedNs = this.deferred.length = 0;
  }

  /** Runs a job in this thread before its C next goes on, as a signal's handler is run. */
  defer(start: () => Job<unknown>): void {
    this.deferred.push(start);
  }
}
