import { printable } from '../../src/base/text.js';
import { widthOf } from '../../src/base/width.js';
import type { Terminal } from '../../src/shell/terminal.js';
import type { Document } from './document.js';

const TAB_COLUMNS = 8;
/** What RTEMS's status line keeps for all but the name. */
const STATUS_COLUMNS = 29;
const DEFAULT_WINDOW = { columns: 80, rows: 24 };
const LARGEST_WINDOW = { columns: 1000, rows: 500 };

const MARKED = '\x1b[1;7m';
const PLAIN = '\x1b[0m';
const CLEAR_TO_LINE_END = '\x1b[K';
const SECOND_SCREEN = '\x1b[?1049h';
const FIRST_SCREEN = '\x1b[?1049l';

function moveTo(row: number, column = 0): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** Goes through part of a line as it is drawn, until `visit` returns false. Gives the column where it ends. */
function walk(text: string, visit?: (glyph: string, index: number, column: number) => boolean): number {
  let column = 0;
  for (let index = 0; index < text.length;) {
    const code = text.codePointAt(index) ?? 0;
    const character = code > 0xffff ? text.slice(index, index + 2) : text[index];
    const isPlain = code >= 0x20 && code < 0x7f;
    const glyph = isPlain
      ? character
      : code === 9
        ? ' '.repeat(TAB_COLUMNS - (column % TAB_COLUMNS))
        : printable(character);
    if (visit?.(glyph, index, column) === false) break;
    column += isPlain ? 1 : widthOf(glyph);
    index += character.length;
  }
  return column;
}

/** The columns of a line from `left` on, with the characters between two indices marked. */
function drawLine(line: string, left: number, width: number, markStart = 0, markEnd = 0): string {
  let drawn = '';
  let marking = false;
  const end = walk(line, (glyph, index, column) => {
    if (column + TAB_COLUMNS < left) return true;
    const glyphEnd = column + widthOf(glyph);
    if (glyphEnd > left + width) return false;
    const marked = index >= markStart && index < markEnd;
    if (marked !== marking) drawn += marked ? MARKED : PLAIN;
    marking = marked;
    drawn += column >= left ? glyph : ' '.repeat(Math.max(0, glyphEnd - left));
    return true;
  });
  // After the last column, clearing would take that column's character with it.
  return drawn + (marking ? PLAIN : '') + (end - left < width ? CLEAR_TO_LINE_END : '');
}

/** The end of a text, in at most that many columns. */
function tail(text: string, width: number): string {
  const characters = [...printable(text.slice(-LARGEST_WINDOW.columns))];
  let [start, used] = [characters.length, 0];
  while (start > 0 && (used += widthOf(characters[start - 1])) <= width) start--;
  return characters.slice(start).join('');
}

/** The editor's screen. It sends only the rows that have changed. */
export class View {
  private shown: string[] = [];
  private shownSize = '';

  constructor(private readonly terminal: Terminal) {}

  get columns(): number {
    return Math.min(this.terminal.columns || DEFAULT_WINDOW.columns, LARGEST_WINDOW.columns);
  }

  /** All rows but the status line. */
  get textRows(): number {
    return Math.max(1, Math.min(this.terminal.rows || DEFAULT_WINDOW.rows, LARGEST_WINDOW.rows) - 1);
  }

  open(): void {
    this.terminal.put(SECOND_SCREEN);
  }

  /** A terminal with no second screen is left on an empty last row. */
  close(): void {
    this.terminal.put(moveTo(this.textRows) + PLAIN + CLEAR_TO_LINE_END + FIRST_SCREEN);
  }

  /** Makes the next drawing a whole one. */
  forget(): void {
    this.shownSize = '';
  }

  bell(): void {
    this.terminal.put('\x07');
  }

  /** Brings the cursor to the middle, unless it is on the screen already. */
  centre({ line, scroll }: Document): void {
    if (line < scroll.line || line >= scroll.line + this.textRows)
      scroll.line = Math.max(0, line - (this.textRows >> 1));
  }

  /** A `message` takes the place of the status line, and a `question` takes the cursor too. */
  showDocument(document: Document, { message, question }: { message?: string; question?: string }): void {
    const { text, line, scroll, cursor } = document;
    const { columns, textRows } = this;
    const column = walk(text.slice(document.lineStart(), cursor));
    scroll.line = Math.max(Math.min(scroll.line, line), line - textRows + 1);
    scroll.column = Math.max(Math.min(scroll.column, column), column - columns + 1);
    if (column < columns >> 1) scroll.column = 0;

    const [markStart, markEnd] = document.selection;
    const rows: string[] = [];
    for (let start = document.startOfLine(scroll.line - line); rows.length < textRows;) {
      const lineText = text.slice(start, document.lineEnd(start));
      rows.push(drawLine(lineText, scroll.column, columns, markStart - start, markEnd - start));
      start = text.indexOf('\n', start) + 1;
      if (start === 0) break;
    }
    const status = question ?? message ?? this.statusOf(document, column);
    this.show(rows, status, question === undefined ? moveTo(line - scroll.line, column - scroll.column) : '');
  }

  showPage(lines: readonly string[], status: string): void {
    this.show(
      lines.map((line) => drawLine(line, 0, this.columns)),
      status,
      '',
    );
  }

  private statusOf({ name, selecting, history, line }: Document, column: number): string {
    const room = Math.max(0, this.columns - STATUS_COLUMNS);
    const shownName = tail(name, room - 1);
    const flags = `${selecting ? '+' : ' '}${history.modified ? '*' : ' '}`;
    const place = `Ln ${String(line + 1).padEnd(6)}Col ${String(column + 1).padEnd(4)}`;
    return `${shownName}${' '.repeat(room - widthOf(shownName))}F1=Help ${flags} ${place}`;
  }

  /** With no `placeCursor`, the cursor stays at the end of the status line. */
  private show(textRows: readonly string[], status: string, placeCursor: string): void {
    const size = `${this.columns}x${this.textRows}`;
    let output = '';
    if (size !== this.shownSize) [output, this.shown, this.shownSize] = [`${PLAIN}\x1b[H\x1b[2J`, [], size];
    const statusText = tail(status, this.columns - 1);
    const rows = Array.from({ length: this.textRows }, (_, row) => textRows[row] ?? CLEAR_TO_LINE_END);
    rows.push(MARKED + statusText + PLAIN + CLEAR_TO_LINE_END);
    rows.forEach((row, index) => {
      if (row !== (this.shown[index] ?? CLEAR_TO_LINE_END)) output += moveTo(index) + row;
    });
    this.shown = rows;
    this.terminal.put(output + (placeCursor || moveTo(this.textRows, widthOf(statusText))));
  }
}
