import { Emitter } from '../base/emitter.js';
import { Interrupted, type Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';
import { complete } from './editor/completion.js';
import { History } from './editor/history.js';
import { type EditorSetup, LineEditor } from './editor/line-editor.js';
import type { Shell } from './shell.js';
import type { Terminal } from './terminal.js';
import { STOCK_LINE_CHARACTERS } from './words.js';

const STOCK_HISTORY_LINES = 32;
/** As in POSIX shells: 128 and the number of SIGINT. */
export const INTERRUPTED_STATUS = 130;

/** A session's loop of prompt, line and command. */
export class Dialogue {
  /** A line was entered, at this prompt. */
  readonly lineStarted = new Emitter<{ readonly prompt: string; readonly line: string }>();
  /** That line has finished, with this status. Its output has been put, and the next prompt has not. */
  readonly lineDone = new Emitter<number>();
  /** The line that is running. */
  line?: string;
  private readonly editing: EditorSetup;
  /** There while a line is being typed, even over a reset. */
  private editor?: LineEditor;
  private lastPrompt?: {
    readonly name: string;
    readonly cwd: string;
    readonly uid: number;
    readonly text: string;
  };
  /** Tells whether the innermost interlude is over. */
  private isOver?: () => boolean;

  constructor(
    /** A reset that keeps the session gives it a new one. */
    public shell: Shell,
    private readonly terminal: Terminal,
    /** The first word of the prompt. */
    public name: string,
  ) {
    this.editing = shell.strict
      ? { terminal, history: new History(STOCK_HISTORY_LINES), longest: STOCK_LINE_CHARACTERS }
      : {
          terminal,
          history: new History(limits.historyLines),
          longest: limits.lineCharacters,
          complete: (line) => complete(this.shell, line),
        };
  }

  /** Until `exit`, or the end of the input. */
  *run(): Job {
    while (!this.shell.exiting) {
      yield* this.readAndRun();
      this.endLine(this.shell.status);
    }
  }

  /**
   * Gives prompts from inside a running command, such as one that has stopped at a breakpoint. The line that
   * ends it is done only when that command is.
   */
  *interlude(isOver: () => boolean): Job {
    const { shell, terminal, line, isOver: outer } = this;
    const { stdin, stdout } = shell;
    shell.stdin = shell.stdout = terminal;
    this.isOver = isOver;
    try {
      for (let status = 0; !shell.exiting && !isOver(); status = shell.status) {
        this.endLine(status);
        yield* this.readAndRun();
      }
    } finally {
      [shell.stdin, shell.stdout, this.isOver] = [stdin, stdout, outer];
      this.line ??= line;
    }
  }

  /** A line is being typed or run. */
  get isUnderWay(): boolean {
    return this.editor !== undefined || this.line !== undefined;
  }

  /** Whether it waits at the prompt of an interlude that is over. */
  get promptsInVain(): boolean {
    return this.editor !== undefined && this.isOver?.() === true;
  }

  /** Shows text that belongs to no command, above the prompt if there is one. */
  announce(text: string): void {
    const { editor, terminal } = this;
    editor?.hide();
    terminal.aside(text);
    editor?.show();
  }

  /** The thread has gone, and another will go on from here. */
  suspend(): void {
    if (this.line !== undefined) this.terminal.put('^C\n');
    this.endLine(INTERRUPTED_STATUS);
    this.editor?.hide();
  }

  private get prompt(): string {
    const { name, lastPrompt: last } = this;
    const { cwd, uid } = this.shell.files;
    if (last?.cwd === cwd && last.uid === uid && last.name === name) return last.text;
    const text = printable(`${name}${name && ' '}[${cwd}] ${uid === 0 ? '#' : '$'} `);
    this.lastPrompt = { name, cwd, uid, text };
    return text;
  }

  private endLine(status: number): void {
    if (this.line !== undefined) this.lineDone.emit(status);
    this.line = undefined;
  }

  private *readAndRun(): Job {
    const { shell, terminal, prompt } = this;
    try {
      const editor = (this.editor ??= new LineEditor(this.editing));
      const line = (this.line = yield* editor.read(prompt));
      this.editor = undefined;
      shell.exiting = line === undefined;
      if (line === undefined) return;
      if (this.lineStarted.watched) this.lineStarted.emit({ prompt, line });
      shell.environment.set('LINES', `${terminal.rows}`).set('COLUMNS', `${terminal.columns}`);
      // The stock shell runs what is left of a long line. Here one character more has it refused.
      yield* shell.execute(editor.truncated && !shell.strict ? `${line} ` : line);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      if (this.promptsInVain) return this.editor?.hide();
      this.editor = undefined;
      terminal.put('^C\n');
      shell.status = INTERRUPTED_STATUS;
    }
  }
}
