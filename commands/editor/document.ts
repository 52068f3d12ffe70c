import { UserError } from '../../src/base/errors.js';
import { limits } from '../../src/base/limits.js';
import type { BufferLease } from '../../src/shell/buffers.js';
import { type Decoded, decodeKeepingForm } from './encoding.js';
import { type Change, History } from './history.js';

/** So that empty documents count too. */
const DOCUMENT_BYTES = 4096;
const INDENT = '  ';
const WORD_CHARACTER = /[\p{Letter}\p{Number}]/u;

function countLineEnds(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === 0x0a) count++;
  return count;
}

/** One open file: its text, the cursor and the selection. Places are indices into the text. */
export class Document {
  text: string;
  cursor = 0;
  /** The cursor's line, from 0. */
  line = 0;
  /** The other end of the selection. */
  anchor?: number;
  /** Moving the cursor extends the selection. */
  selecting = false;
  /** The first line and column on the screen. */
  readonly scroll = { line: 0, column: 0 };
  readonly history = new History(2 * limits.editedFileBytes);
  readonly encode: Decoded['encode'];
  private readonly lineEnding: string;
  /** How far into its line the cursor wants to be, after passing shorter ones. */
  private goal = 0;

  constructor(
    public name: string,
    /** False until it is saved under a name that the user chose. */
    public hasPath: boolean,
    bytes: Uint8Array,
    private readonly lease: BufferLease,
  ) {
    ({ text: this.text, encode: this.encode } = decodeKeepingForm(bytes));
    this.lineEnding = this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
    this.reserve(0);
  }

  get selection(): readonly [start: number, end: number] {
    const { cursor, anchor = cursor } = this;
    return anchor < cursor ? [anchor, cursor] : [cursor, anchor];
  }

  get selectedText(): string {
    return this.text.slice(...this.selection);
  }

  close(): void {
    this.lease.resize(0);
  }

  lineStart(at = this.cursor): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  lineEnd(at = this.cursor): number {
    const end = this.text.indexOf('\n', at);
    if (end < 0) return this.text.length;
    return this.text[end - 1] === '\r' ? end - 1 : end;
  }

  /** Where the line starts that is so many below the cursor's, or above it. It stops at the first and the last. */
  startOfLine(below: number): number {
    let at = this.lineStart();
    for (; below < 0 && at > 0; below++) at = this.lineStart(at - 1);
    for (let end; below > 0 && (end = this.text.indexOf('\n', at)) >= 0; below--) at = end + 1;
    return at;
  }

  before(at = this.cursor): number {
    return Math.max(0, at - (this.isInsideCharacter(at - 1) ? 2 : 1));
  }

  after(at = this.cursor): number {
    return Math.min(this.text.length, at + (this.isInsideCharacter(at + 1) ? 2 : 1));
  }

  /** The far end of the next word in that direction. */
  pastWord(step: 1 | -1): number {
    const { text } = this;
    let at = this.cursor;
    const next = (): string | undefined => text[step > 0 ? at : at - 1];
    for (const inWord of [false, true]) {
      for (let one; (one = next()) !== undefined && WORD_CHARACTER.test(one) === inWord;) at += step;
    }
    return at;
  }

  moveTo(at: number, extend = false): void {
    this.anchor = extend ? (this.anchor ?? this.cursor) : undefined;
    const { text, cursor } = this;
    this.line += at > cursor ? countLineEnds(text, cursor, at) : -countLineEnds(text, at, cursor);
    this.cursor = at;
    this.goal = at - this.lineStart();
  }

  moveLines(below: number, extend: boolean): void {
    const { goal } = this;
    const start = this.startOfLine(below);
    const at = Math.min(start + goal, this.lineEnd(start));
    this.moveTo(this.isInsideCharacter(at) ? at - 1 : at, extend);
    this.goal = goal;
  }

  select(anchor: number, cursor: number): void {
    this.moveTo(cursor);
    this.anchor = anchor;
  }

  setSelecting(selecting: boolean): void {
    this.selecting = selecting;
    this.moveTo(this.cursor, selecting);
  }

  /** Puts text in place of the selection. What is `typed` is undone with the typing before it. */
  insert(text: string, typed = false): void {
    this.replace(...this.selection, text, typed);
  }

  /** The new line is indented as the one before it. */
  breakLine(): void {
    const [start] = this.selection;
    const indent = /^[ \t]*/.exec(this.text.slice(this.lineStart(start), start))?.[0] ?? '';
    this.insert(this.lineEnding + indent, true);
  }

  /** Deletes the selection, or else from the cursor to that place. */
  erase(to: number): void {
    if (this.selectedText !== '') return this.insert('');
    this.replace(Math.min(to, this.cursor), Math.max(to, this.cursor), '', true);
  }

  indent(): void {
    if (this.selectedText === '') this.insert('\t', true);
    else this.changeSelection((text) => INDENT + text.replace(/\n(?!$)/g, `\n${INDENT}`));
  }

  unindent(): void {
    this.changeSelection((text) => `\n${text}`.replaceAll(`\n${INDENT}`, '\n').slice(1));
  }

  undo(): void {
    const change = this.history.undo();
    if (!change) return;
    this.apply(change);
    this.moveTo(change.at);
  }

  redo(): void {
    const change = this.history.redo();
    if (!change) return;
    this.apply(change);
    this.moveTo(change.at);
  }

  /** CR LF and a surrogate pair are one character each. */
  private isInsideCharacter(at: number): boolean {
    return at > 0 && (this.text.startsWith('\r\n', at - 1) || (this.text.codePointAt(at - 1) ?? 0) > 0xffff);
  }

  private changeSelection(change: (text: string) => string): void {
    const { cursor, selecting } = this;
    const [start] = this.selection;
    const changed = change(this.selectedText);
    if (changed === this.selectedText) return;
    this.insert(changed);
    if (cursor === start) this.select(this.cursor, start);
    else this.anchor = start;
    this.selecting = selecting;
  }

  private replace(start: number, end: number, added: string, continues: boolean): void {
    if (start === end && added === '') return;
    if (this.text.length - (end - start) + added.length > limits.editedFileBytes)
      throw new UserError(`The text would be over the limit of ${limits.editedFileBytes} characters`);
    this.reserve(end - start + 2 * added.length);
    const change = { at: start, removed: this.text.slice(start, end), added };
    this.history.add(change, continues);
    this.apply(change);
  }

  private apply({ at, removed, added }: Change): void {
    this.moveTo(at);
    this.text = this.text.slice(0, at) + added + this.text.slice(at + removed.length);
    this.moveTo(at + added.length);
    this.selecting = false;
  }

  private reserve(moreCharacters: number): void {
    this.lease.resize(DOCUMENT_BYTES + 2 * (this.text.length + this.history.characters + moreCharacters));
  }
}
