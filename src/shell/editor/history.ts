import { limits } from '../../base/limits.js';
import { detached } from '../../base/text.js';

/** A session's earlier lines, and its place among them while it browses. */
export class History {
  /** Newest first. */
  private readonly lines: string[] = [];
  private place = -1;
  private draft = '';

  constructor(private readonly capacity: number) {}

  /** The line one step older or newer than `current`, if there is one. What was typed is kept as the newest. */
  browse(step: 1 | -1, current: string): string | undefined {
    const place = this.place + step;
    if (place < -1 || place >= this.lines.length) return undefined;
    if (current !== this.lines[this.place]) this.draft = current;
    this.place = place;
    return this.lines[place] ?? this.draft;
  }

  /** As in RTEMS, a recalled line is not stored twice: it moves to the front, unless it is one of the last two. */
  add(line: string): void {
    const recalled = line === this.lines[this.place];
    if (recalled && this.place > 1) this.lines.splice(this.place, 1);
    if (line !== '' && (!recalled || this.place > 1)) this.lines.unshift(detached(line));
    let [kept, characters] = [0, 0];
    while (kept < Math.min(this.lines.length, this.capacity)) {
      if ((characters += this.lines[kept].length) > limits.historyCharacters) break;
      kept++;
    }
    this.lines.length = kept;
    this.rewind();
  }

  rewind(): void {
    this.place = -1;
    this.draft = '';
  }
}
