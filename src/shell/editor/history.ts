import { limits } from '../../base/limits.js';
import { Ring } from '../../base/ring.js';
import { detached } from '../../base/text.js';

/** A session's earlier lines, and its place among them while it browses. */
export class History {
  /** Oldest first. */
  private readonly lines = new Ring<string>(Infinity);
  private characters = 0;
  /** How many lines back from the newest. -1 is the one being typed. */
  private place = -1;
  private draft = '';

  constructor(private readonly capacity: number) {}

  /** The line one step older or newer than `current`, if there is one. What was typed is kept as the newest. */
  browse(step: 1 | -1, current: string): string | undefined {
    const place = this.place + step;
    if (place < -1 || place >= this.lines.length) return undefined;
    if (current !== this.recalled) this.draft = current;
    this.place = place;
    return this.recalled ?? this.draft;
  }

  /** As in RTEMS, a recalled line is not stored twice: it becomes the newest, unless it is one of the last two. */
  add(line: string): void {
    const { lines, place } = this;
    if (line === this.recalled) {
      if (place > 1) this.moveToNewest(lines.length - 1 - place);
    } else if (line !== '') {
      lines.push(detached(line));
      this.characters += line.length;
    }
    while (lines.length > this.capacity || this.characters > limits.historyCharacters)
      this.characters -= (lines.shift() as string).length;
    this.rewind();
  }

  rewind(): void {
    this.place = -1;
    this.draft = '';
  }

  private get recalled(): string | undefined {
    return this.place < 0 ? undefined : this.lines.at(-1 - this.place);
  }

  private moveToNewest(index: number): void {
    const all = [...this.lines];
    all.push(...all.splice(index, 1));
    this.lines.clear();
    for (const line of all) this.lines.push(line);
  }
}
