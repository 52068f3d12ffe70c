import type { Job } from '../base/job.js';
import { Ring } from '../base/ring.js';
import type { Processor, Processors } from './processors.js';
import type { Thread } from './thread.js';

export interface InterruptParts {
  readonly processors: Processors;
  readonly executing: () => Thread;
  /** Starts a service for the handler, and runs it at once. */
  readonly serve: (name: string, handler: Job) => void;
  readonly wakeUp: () => void;
}

/** Whether interrupts are on, and the handlers that wait for that. The first processor takes them all. */
export class Interrupts {
  /** Sessions and handlers that have switched interrupts off. They count as running on the first processor. */
  private readonly visitors = new Set<Thread>();
  private readonly waiting = new Ring<{ name: string; handler: Job }>(Infinity);

  constructor(private readonly parts: InterruptParts) {}

  /** The executing thread is a handler or a timer's routine. */
  get inProgress(): boolean {
    return this.parts.executing().isInterrupt;
  }

  /** That of the executing thread. 0 lets interrupts in. */
  get level(): number {
    return this.parts.executing().interruptLevel;
  }

  /** Neither the clock tick nor a handler can run now. */
  get masked(): boolean {
    return this.visitors.size > 0 || this.parts.processors.online[0].executing.interruptLevel > 0;
  }

  get deliverable(): boolean {
    return this.waiting.length > 0 && !this.masked;
  }

  /** Gives the level before. While it is above 0, nobody else can take a task's processor from it. */
  setLevel(level: number, thread = this.parts.executing()): number {
    const previous = thread.interruptLevel;
    thread.interruptLevel = level;
    thread.holdsProcessor = level > 0;
    if (thread.kind !== 'task') this.visitors[level > 0 ? 'add' : 'delete'](thread);
    if (level === 0 && previous > 0) this.parts.wakeUp();
    return previous;
  }

  /** Runs a handler as soon as interrupts are on and the executing thread has yielded. */
  raise(name: string, handler: Job): void {
    this.waiting.push({ name, handler });
    this.parts.wakeUp();
  }

  /** Starts the handler that has waited longest. */
  deliver(): void {
    const next = this.waiting.shift();
    if (next) this.parts.serve(next.name, next.handler);
  }

  /** A session or handler has the processor, so its task cannot go on. */
  occupy(processor: Processor): boolean {
    return this.visitors.size > 0 && processor === this.parts.processors.online[0];
  }

  /** Whether a session or service would break into someone else's critical section. */
  exclude(thread: Thread): boolean {
    return thread.interruptLevel === 0 && this.masked;
  }
}
