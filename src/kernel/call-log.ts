import type { KernelObject } from './objects.js';

/** A command that a started task finished. */
export interface Call {
  readonly tick: number;
  readonly task: string;
  readonly taskId: number;
  /** As written. */
  readonly command: string;
  /** A directive's status, or `exit N` for another command that failed. */
  readonly status: string;
  readonly value?: string;
}

/** A ring of the latest calls. It keeps columns, because an object for each would busy the garbage collector. */
export class CallLog implements Iterable<Call> {
  private readonly ticks: number[] = [];
  private readonly tasks: string[] = [];
  private readonly taskIds: number[] = [];
  private readonly commands: string[] = [];
  private readonly statuses: string[] = [];
  private readonly values: (string | undefined)[] = [];
  private added = 0;

  constructor(private readonly capacity: number) {}

  get length(): number {
    return Math.min(this.added, this.capacity);
  }

  /** How many calls were pushed out by newer ones. */
  get dropped(): number {
    return this.added - this.length;
  }

  add(tick: number, task: KernelObject, command: string, status: string, value: string | undefined): void {
    const slot = this.added++ % this.capacity;
    this.ticks[slot] = tick;
    this.tasks[slot] = task.name;
    this.taskIds[slot] = task.id;
    this.commands[slot] = command;
    this.statuses[slot] = status;
    this.values[slot] = value;
  }

  clear(): void {
    this.added = 0;
  }

  *[Symbol.iterator](): Iterator<Call> {
    for (let index = this.dropped; index < this.added; index++) {
      const slot = index % this.capacity;
      yield {
        tick: this.ticks[slot],
        task: this.tasks[slot],
        taskId: this.taskIds[slot],
        command: this.commands[slot],
        status: this.statuses[slot],
        value: this.values[slot],
      };
    }
  }
}
