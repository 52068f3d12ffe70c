import type { Errno } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import type { Kernel } from '../kernel.js';

import type { Thread, Wait } from '../thread.js';
import { type Deadline, type PosixStatus, waitOn } from './waiting.js';

const NAMES =
  'HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP CONT CHLD TTIN TTOU IO WINCH USR1 USR2 RTMIN'.split(
    ' ',
  );

export const SIG = { ILL: 4, FPE: 8, KILL: 9, SEGV: 11, PIPE: 13, ALRM: 14, RTMIN: 27 } as const;
const LAST_SIGNAL = 32;
export const ALL_SIGNALS = -1;
const REAL_TIME_SIGNALS = ALL_SIGNALS << (SIG.RTMIN - 1);

/** The handlers `SIG_DFL` and `SIG_IGN`. */
export const Handler = { DEFAULT: 0, IGNORE: 0xffff_fffe } as const;
const SA_SIGINFO = 2;

export interface Action {
  readonly handler: number;
  /** What is blocked while the handler runs. RTEMS does not add the signal itself. */
  readonly mask: number;
  readonly flags: number;
}

/** On RTEMS every signal ends the application by default, even `SIGCHLD`. */
const DEFAULT_ACTION: Action = { handler: Handler.DEFAULT, mask: ALL_SIGNALS, flags: 0 };

export interface Delivery {
  readonly number: number;
  readonly value: number;
  /** It ended a wait for other signals. */
  readonly isUnwanted?: boolean;
}

/** What signals need of the code that threads run. */
export interface SignalCode {
  /** Has the thread run the job before its own code goes on. */
  defer(thread: Thread, start: () => Job): void;
  handle(action: Action, delivery: Delivery): Job<unknown>;
}

export function isSignal(number: number): boolean {
  return number >= 1 && number <= LAST_SIGNAL;
}

export function signalName(number: number): string {
  return number > SIG.RTMIN ? `SIGRTMIN+${number - SIG.RTMIN}` : `SIG${NAMES[number - 1]}`;
}

export function wantsInformation({ flags }: Action): boolean {
  return flags === SA_SIGINFO;
}

const bitOf = (number: number): number => 1 << (number - 1);

/** The real-time signals come before the others, and the lowest of each first. */
function inOrder(set: number): number[] {
  const numbers: number[] = [];
  for (const part of [set & REAL_TIME_SIGNALS, set & ~REAL_TIME_SIGNALS]) {
    for (let rest = part; rest !== 0; rest &= rest - 1) numbers.push(32 - Math.clz32(rest & -rest));
  }
  return numbers;
}

function describeSet(set: number): string {
  const names = inOrder(set).map(signalName);
  return names.length === 0 || names.length > 3 ? 'a signal' : names.join(' or ');
}

class Receiver {
  pending = 0;
  /** It looks for signals to handle when it next runs. */
  due = false;
  /** It is in a wait that a signal ends, though others who use that wait are not. */
  interruptible = false;

  constructor(public blocked: number) {}
}

/** POSIX signals. RTEMS has one process, and each task has a mask whether it is a POSIX thread or not. */
export class Signals {
  private readonly actions = new Map<number, Action>();
  private readonly receivers = new WeakMap<Thread, Receiver>();
  /** The threads in `take`, in the order they came, and the set that each waits for. */
  private readonly takers = new Map<Thread, number>();
  /** For the whole process. */
  private pending = 0;
  private queued: Delivery[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly code: SignalCode,
  ) {}

  /** A new task starts with its creator's mask. */
  inherit(thread: Thread): void {
    const { executing } = this.kernel;
    if (executing.kind === 'task') this.receiverOf(thread).blocked = this.receiverOf(executing).blocked;
  }

  restart(thread: Thread): void {
    this.receiverOf(thread).due = false;
  }

  actionOf(number: number): Action {
    return this.actions.get(number) ?? DEFAULT_ACTION;
  }

  setAction(number: number, action: Action): void {
    if (action.handler === Handler.DEFAULT) return void this.actions.delete(number);
    this.clearUnlessQueued(number);
    this.actions.set(number, action);
  }

  maskOf(thread: Thread): number {
    return this.receiverOf(thread).blocked;
  }

  /** RTEMS leaves a signal that this unblocks pending, until the thread is sent another. */
  setMask(thread: Thread, blocked: number): void {
    const receiver = this.receiverOf(thread);
    const [unblocked] = inOrder(this.pendingFor(thread) & receiver.blocked & ~blocked);
    receiver.blocked = blocked;
    if (unblocked === undefined || receiver.due) return;
    this.kernel.notices.emit({
      source: thread.title,
      text: `unblocked ${signalName(unblocked)}, which is pending. RTEMS runs its handler only when the next signal comes`,
    });
  }

  pendingFor(thread: Thread): number {
    return this.receiverOf(thread).pending | this.pending;
  }

  /** `pthread_kill`. */
  sendTo(thread: Thread, number: number): void {
    if (this.actionOf(number).handler === Handler.IGNORE) return;
    this.receiverOf(thread).pending |= bitOf(number);
    this.alert(thread, { number, value: 0 });
  }

  /** `kill` and `sigqueue`. */
  send(number: number, value = 0): PosixStatus {
    if (!isSignal(number)) return 'EINVAL';
    const action = this.actionOf(number);
    if (action.handler === Handler.IGNORE) return 0;
    if (number === SIG.FPE || number === SIG.ILL || number === SIG.SEGV) {
      this.sendTo(this.running, number);
      return 0;
    }
    const thread = this.choose(bitOf(number));
    if (thread && this.alert(thread, { number, value })) return 0;
    this.pending |= bitOf(number);
    if (!wantsInformation(action)) return 0;
    if (this.queued.length >= this.kernel.configuration.queuedSignals) return 'EAGAIN';
    this.queued.push({ number, value });
    return 0;
  }

  /**
   * `sigtimedwait`. As on RTEMS, only a signal that comes during the wait keeps its value. One that is not in
   * the set ends the wait too, unless it is blocked.
   */
  *take(set: number, deadline: Deadline): Job<Delivery | Errno> {
    const thread = this.kernel.executing;
    const receiver = this.receiverOf(thread);
    const isOwn = (set & receiver.pending) !== 0;
    if (isOwn || (set & this.pending) !== 0) {
      // RTEMS takes the first of all that are pending, in the set or not.
      const [number] = inOrder(isOwn ? receiver.pending : this.pending);
      if (isOwn) receiver.pending &= ~bitOf(number);
      else this.takeFromProcess(number);
      return { number, value: 0 };
    }
    const wait: Wait = {
      state: 'SIG',
      description: describeSet(set),
      interruptible: true,
      named: true,
      leave: this.leaveTakers,
    };
    this.takers.set(thread, set);
    const status = yield* waitOn(this.kernel, wait, deadline);
    this.takers.delete(thread);
    if (status !== 'EINTR') return status === 'EINVAL' ? status : 'EAGAIN';
    const delivery = thread.waitValue as Delivery;
    yield* this.runHandlers(thread);
    receiver.pending &= ~bitOf(delivery.number);
    return { ...delivery, isUnwanted: (set & bitOf(delivery.number)) === 0 };
  }

  /** Lets a signal end the wait in that job, and runs the handlers before the caller goes on. */
  *interruptibly<Result>(waiting: Job<Result>): Job<Result> {
    const thread = this.kernel.executing;
    const receiver = this.receiverOf(thread);
    let result: Result;
    try {
      receiver.interruptible = true;
      result = yield* waiting;
    } finally {
      receiver.interruptible = false;
    }
    if (receiver.due) yield* this.runHandlers(thread);
    return result;
  }

  private readonly leaveTakers = (thread: Thread): void => void this.takers.delete(thread);

  /** The executing thread or, in an interrupt, the one that was interrupted. */
  private get running(): Thread {
    const { executing, processors } = this.kernel;
    return executing.kind === 'service' ? processors.online[0].executing : executing;
  }

  private receiverOf(thread: Thread): Receiver {
    let receiver = this.receivers.get(thread);
    if (!receiver)
      this.receivers.set(thread, (receiver = new Receiver(thread.kind === 'idle' ? ALL_SIGNALS : 0)));
    return receiver;
  }

  private accepts(thread: Thread, bit: number): boolean {
    return (this.receiverOf(thread).blocked & bit) === 0;
  }

  private isInterruptible(thread: Thread): boolean {
    return (
      thread.wait !== undefined &&
      (thread.wait.interruptible === true || this.receiverOf(thread).interruptible)
    );
  }

  /** The running thread, else one that waits for signals, else the most important that has it unblocked. */
  private choose(bit: number): Thread | undefined {
    if (this.accepts(this.running, bit)) return this.running;
    for (const [thread, set] of this.takers)
      if ((set & bit) !== 0 || this.accepts(thread, bit)) return thread;
    const eagerness = (thread: Thread): number => (thread.ready ? 2 : Number(this.isInterruptible(thread)));
    const candidates = this.kernel.tasks
      .all()
      .filter((thread) => thread.kind === 'task' && this.accepts(thread, bit));
    return candidates.sort((a, b) => a.priority - b.priority || eagerness(b) - eagerness(a)).at(0);
  }

  /** True if the thread was waiting for signals, and has taken this one. */
  private alert(thread: Thread, delivery: Delivery): boolean {
    const receiver = this.receiverOf(thread);
    const bit = bitOf(delivery.number);
    const awaited = this.takers.get(thread);
    const wakes = ((awaited ?? 0) & bit) !== 0 || (this.accepts(thread, bit) && this.isInterruptible(thread));
    if (wakes) this.kernel.threads.wake(thread, 'RTEMS_INTERRUPTED', delivery);
    if (!receiver.due) this.code.defer(thread, () => this.runHandlers(thread));
    receiver.due = true;
    return wakes && awaited !== undefined;
  }

  private *runHandlers(thread: Thread): Job {
    const receiver = this.receiverOf(thread);
    receiver.due = false;
    for (let set; (set = this.pendingFor(thread) & ~receiver.blocked) !== 0;) {
      for (const number of inOrder(set)) {
        const bit = bitOf(number);
        if ((receiver.pending & ~receiver.blocked & bit) !== 0) {
          receiver.pending &= ~bit;
          yield* this.runHandler(receiver, { number, value: 0 });
        }
        if ((this.pending & ~receiver.blocked & bit) !== 0)
          yield* this.runHandler(receiver, this.takeFromProcess(number));
      }
    }
  }

  private *runHandler(receiver: Receiver, delivery: Delivery): Job {
    const action = this.actionOf(delivery.number);
    const { blocked } = receiver;
    if (action.handler === Handler.IGNORE) return;
    receiver.blocked |= action.mask;
    yield* this.code.handle(action, delivery);
    receiver.blocked = blocked;
  }

  private takeFromProcess(number: number): Delivery {
    const first = wantsInformation(this.actionOf(number))
      ? this.queued.find((each) => each.number === number)
      : undefined;
    this.queued = this.queued.filter((each) => each !== first);
    this.clearUnlessQueued(number);
    return first ?? { number, value: 0 };
  }

  private clearUnlessQueued(number: number): void {
    const isQueued =
      wantsInformation(this.actionOf(number)) && this.queued.some((each) => each.number === number);
    if (!isQueued) this.pending &= ~bitOf(number);
  }
}
