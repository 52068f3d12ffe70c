import type { Thread } from './thread.js';

/** A command or directive that a started task finished. */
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

/** Makes the text of a directive from its arguments, when someone looks. */
type Describe = (args: readonly number[]) => string;

const ARGUMENTS_KEPT = 8;

/** A ring of the latest calls. It keeps columns, because an object for each would busy the garbage collector. */
export class CallLog implements Iterable<Call> {
  private readonly ticks: number[] = [];
  private readonly tasks: string[] = [];
  private readonly taskIds: number[] = [];
  private readonly commands: (string | Describe)[] = [];
  private directiveArguments = new Uint32Array(0);
  private readonly statuses: string[] = [];
  private readonly values: (string | undefined)[] = [];
  private added = 0;
  private nextSlot = 0;

  constructor(private readonly capacity: number) {}

  get length(): number {
    return Math.min(this.added, this.capacity);
  }

  /** How many calls were pushed out by newer ones. */
  get dropped(): number {
    return this.added - this.length;
  }

  add(
    tick: number,
    task: Thread,
    command: string | Describe,
    status: string,
    value: string | undefined,
  ): void {
    const slot = this.nextSlot;
    this.nextSlot = slot + 1 === this.capacity ? 0 : slot + 1;
    this.added++;
    this.ticks[slot] = tick;
    this.tasks[slot] = task.title;
    this.taskIds[slot] = task.id;
    this.commands[slot] = command;
    this.statuses[slot] = status;
    this.values[slot] = value;
  }

  addDirective(
    tick: number,
    task: Thread,
    describe: Describe,
    args: readonly number[],
    status: string,
  ): void {
    const start = this.nextSlot * ARGUMENTS_KEPT;
    if (start >= this.directiveArguments.length) this.growPast(start);
    const kept = this.directiveArguments;
    for (let index = Math.min(args.length, ARGUMENTS_KEPT) - 1; index >= 0; index--)
      kept[start + index] = args[index];
    this.add(tick, task, describe, status, undefined);
  }

  clear(): void {
    this.added = this.nextSlot = 0;
  }

  *[Symbol.iterator](): Iterator<Call> {
    for (let index = this.dropped; index < this.added; index++) {
      const slot = index % this.capacity;
      const command = this.commands[slot];
      const args = this.directiveArguments.subarray(slot * ARGUMENTS_KEPT, (slot + 1) * ARGUMENTS_KEPT);
      yield {
        tick: this.ticks[slot],
        task: this.tasks[slot],
        taskId: this.taskIds[slot],
        command: typeof command === 'string' ? command : command([...args]),
        status: this.statuses[slot],
        value: this.values[slot],
      };
    }
  }

  /** Most runs are short, so the room is not taken in advance. */
  private growPast(start: number): void {
    const larger = new Uint32Array(Math.min(2 * start + 32 * ARGUMENTS_KEPT, this.capacity * ARGUMENTS_KEPT));
    larger.set(this.directiveArguments);
    this.directiveArguments = larger;
  }
}
