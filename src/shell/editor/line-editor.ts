import type { Job } from '../../base/job.js';
import type { Terminal } from '../terminal.js';
import type { Completion } from './completion.js';
import type { History } from './history.js';
import { LineView } from './line-view.js';

export interface EditorSetup {
  readonly terminal: Terminal;
  readonly history: History;
  /** Characters past this many are dropped. */
  readonly longest: number;
  /** Absent in the stock shell, which ignores Tab, the word keys and all text but ASCII. */
  readonly complete?: (beforeCursor: string) => Completion;
}

export const CLEAR_SCREEN = '\x1b[H\x1b[2J';
const BELL = '\x07';
const MOST_CANDIDATES_SHOWN = 200;

/** Edits one line. */
export class LineEditor {
  private static readonly stockKeys = new Map<string, (editor: LineEditor) => void>([
    ['\x01', (editor) => (editor.cursor = 0)],
    ['\x02', (editor) => (editor.cursor = editor.before(editor.cursor))],
    ['\x04', (editor) => editor.replace(editor.cursor, editor.after(editor.cursor))],
    ['delete', (editor) => editor.replace(editor.cursor, editor.after(editor.cursor))],
    ['\x05', (editor) => (editor.cursor = editor.text.length)],
    ['\x06', (editor) => (editor.cursor = editor.after(editor.cursor))],
    ['\x07', (editor) => editor.abort()],
    ['\b', (editor) => editor.replace(editor.before(editor.cursor), editor.cursor)],
    ['\x7f', (editor) => editor.replace(editor.before(editor.cursor), editor.cursor)],
    ['\x0b', (editor) => editor.replace(editor.cursor, editor.text.length)],
    ['\f', (editor) => editor.restart(editor.setup.complete ? CLEAR_SCREEN : '\f\r')],
    ['\x0e', (editor) => editor.browse(-1)],
    ['\x10', (editor) => editor.browse(1)],
    ['\x14', (editor) => editor.transpose()],
    ['\x15', (editor) => editor.replace(0, editor.cursor)],
    ['insert', (editor) => (editor.overwriting = !editor.overwriting)],
  ]);

  private static readonly addedKeys = new Map<string, (editor: LineEditor) => void>([
    ['\t', (editor) => editor.complete()],
    ['\x17', (editor) => editor.replace(editor.wordStart(), editor.cursor)],
    ['wordLeft', (editor) => (editor.cursor = editor.wordStart())],
    ['wordRight', (editor) => (editor.cursor = editor.wordEnd())],
  ]);

  private readonly view: LineView;
  private text = '';
  private cursor = 0;
  private overwriting = false;
  private overflowed = false;

  constructor(private readonly setup: EditorSetup) {
    this.view = new LineView(setup.terminal);
  }

  /** Whether the line lost characters for being too long. */
  get truncated(): boolean {
    return this.overflowed;
  }

  /** Takes the prompt and the line off the screen, or else moves below them. */
  hide(): void {
    this.view.leave();
  }

  show(): void {
    this.view.start();
    if (this.text !== '') this.view.show(this.text, this.cursor);
  }

  /** Prompts, and returns the line at Enter. Nothing when the input ends, or at Ctrl-D on an empty line. */
  *read(prompt: string): Job<string | undefined> {
    const { terminal, history, complete } = this.setup;
    this.view.prompt = prompt;
    this.show();
    history.rewind();
    for (;;) {
      const key = yield* terminal.readKey();
      // Programs send a whole line at once, which needs no editing.
      if (key && 'text' in key && this.text === '' && this.isWhole(key.text) && terminal.pollEnter()) {
        terminal.put(key.text);
        return this.finish(key.text);
      }
      if (key && 'text' in key) this.insert(complete ? key.text : key.text.replace(/[^ -~]/g, ''));
      else if (!key || key.name === '\r' || (key.name === '\x04' && this.text === '')) {
        if (terminal.columns > 0) this.view.show(this.text, this.text.length);
        this.finish(this.text);
        return key?.name === '\r' || this.text !== '' ? this.text : undefined;
      } else {
        (LineEditor.stockKeys.get(key.name) ?? (complete && LineEditor.addedKeys.get(key.name)))?.(this);
        // Editing costs more than typing, so a flood of it yields at each key.
        yield;
      }
      this.view.show(this.text, this.cursor);
    }
  }

  private isWhole(typed: string): boolean {
    return typed.length <= this.setup.longest && (this.setup.complete !== undefined || !/[^ -~]/.test(typed));
  }

  private finish(line: string): string {
    this.setup.terminal.put('\n');
    this.setup.history.add(line);
    return line;
  }

  private before(index: number): number {
    return Math.max(0, index - ((this.text.codePointAt(index - 2) ?? 0) > 0xffff ? 2 : 1));
  }

  private after(index: number): number {
    return Math.min(this.text.length, index + ((this.text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1));
  }

  private wordStart(): number {
    return this.text.slice(0, this.cursor).trimEnd().lastIndexOf(' ') + 1;
  }

  private wordEnd(): number {
    return this.cursor + (/^ *[^ ]*/.exec(this.text.slice(this.cursor))?.[0].length ?? 0);
  }

  private replace(start: number, end: number, text = ''): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
    this.overflowed &&= this.text !== '';
  }

  private insert(typed: string): void {
    const text = typed.slice(0, this.setup.longest - (this.overwriting ? this.cursor : this.text.length));
    this.replace(this.cursor, this.cursor + (this.overwriting ? text.length : 0), text);
    this.overflowed ||= text.length < typed.length;
  }

  private abort(): void {
    this.replace(0, this.text.length);
    this.setup.terminal.put(BELL);
  }

  private restart(lead: string): void {
    this.setup.terminal.put(lead);
    this.view.start();
  }

  private browse(step: 1 | -1): void {
    const line = this.setup.history.browse(step, this.text);
    if (line === undefined) this.setup.terminal.put(BELL);
    else this.replace(0, this.text.length, line);
  }

  private transpose(): void {
    const middle = this.cursor === this.text.length ? this.before(this.cursor) : this.cursor;
    if (middle === 0) return this.setup.terminal.put(BELL);
    const [start, end] = [this.before(middle), this.after(middle)];
    this.replace(start, end, this.text.slice(middle, end) + this.text.slice(start, middle));
  }

  private complete(): void {
    const { terminal, complete } = this.setup;
    const { addition = '', candidates = [] } = complete?.(this.text.slice(0, this.cursor)) ?? {};
    if (addition !== '') return this.insert(addition);
    if (candidates.length < 2) return terminal.put(BELL);
    this.view.show(this.text, this.text.length);
    this.restart(`\n${inColumns(candidates, terminal.columns || 80)}`);
  }
}

function inColumns(candidates: readonly string[], columns: number): string {
  const shown = candidates.slice(0, MOST_CANDIDATES_SHOWN);
  const width = Math.max(...shown.map(({ length }) => length)) + 2;
  const perRow = Math.max(1, Math.floor(columns / width));
  const ends = (index: number): boolean => (index + 1) % perRow === 0 || index === shown.length - 1;
  const more = candidates.length - shown.length;
  const table = shown.map((word, index) => (ends(index) ? `${word}\n` : word.padEnd(width))).join('');
  return more > 0 ? `${table}and ${more} more\n` : table;
}
