import { widthOf } from '../../base/width.js';
import type { Terminal } from '../terminal.js';

/**
 * Keeps the screen's copy of the line being edited up to date. Like RTEMS it needs only backspace and
 * space, so any terminal will do. Escape sequences are used only to go back over a line that has wrapped.
 */
export class LineView {
  prompt = '';
  private shown = '';
  private cursor = 0;

  constructor(private readonly terminal: Terminal) {}

  /** Prints the prompt where the cursor stands, with nothing after it. */
  start(): void {
    this.terminal.put(this.prompt);
    this.shown = '';
    this.cursor = 0;
  }

  /** Brings the cursor to the start of an empty row. */
  leave(): void {
    const fitsInRow = widthOf(this.prompt + this.shown) < this.terminal.columns;
    if (!fitsInRow) this.moveTo(this.shown.length);
    this.terminal.put(fitsInRow ? '\r\x1b[K' : '\n');
  }

  show(text: string, cursor: number): void {
    const { shown } = this;
    const changed = text !== shown;
    let same = text.startsWith(shown) ? shown.length : 0;
    while (same < shown.length && shown[same] === text[same]) same++;
    if (/[\udc00-\udfff]/.test(text[same] ?? '')) same--;
    if (changed) {
      this.moveTo(same);
      const leftOver = ' '.repeat(Math.max(0, widthOf(shown.slice(same)) - widthOf(text.slice(same))));
      this.shown = text + leftOver;
      this.moveTo(this.shown.length);
    }
    this.moveTo(cursor);
    this.shown = text;
  }

  private moveTo(index: number): void {
    const { shown, cursor } = this;
    this.cursor = index;
    if (index > cursor) this.terminal.put(shown.slice(cursor, index));
    if (index >= cursor) return;
    const to = widthOf(this.prompt + shown.slice(0, index));
    const from = to + widthOf(shown.slice(index, cursor));
    const columns = this.terminal.columns || Infinity;
    const rowsUp = Math.floor(from / columns) - Math.floor(to / columns);
    if (rowsUp === 0) return this.terminal.put('\b'.repeat(from - to));
    // After the last column a terminal wraps only with the next character, so one makes sure of the row.
    const settle = from % columns === 0 ? (shown[cursor] ?? ' ') : '';
    this.terminal.put(`${settle}\r\x1b[${rowsUp}A${to % columns > 0 ? `\x1b[${to % columns}C` : ''}`);
  }
}
