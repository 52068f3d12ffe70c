import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Terminal } from '@xterm/headless';
import type * as Pty from 'node-pty';
import { createEmulator } from '../../src/console/screen/emulator.js';
import { rowsOf } from './screen.js';

const launcher = fileURLToPath(new URL('../../bin/virtems.js', import.meta.url));
const PATIENCE_MS = 20_000;

export const keys = {
  enter: '\r',
  escape: '\x1b',
  up: '\x1b[A',
  down: '\x1b[B',
  left: '\x1b[D',
  shiftUp: '\x1b[1;2A',
  pageUp: '\x1b[5~',
  f1: '\x1bOP',
  f2: '\x1bOQ',
  f3: '\x1bOR',
  f4: '\x1bOS',
  f5: '\x1b[15~',
  f6: '\x1b[17~',
  f7: '\x1b[18~',
  shiftF7: '\x1b[18;2~',
  f9: '\x1b[20~',
  f10: '\x1b[21~',
};

export interface ScreenOptions {
  readonly columns?: number;
  readonly rows?: number;
  readonly cwd?: string;
  readonly env?: Record<string, string>;
}

/** `virtems` in a pseudo-terminal, and what a person would see there. */
export class RunningScreen {
  readonly terminal: Terminal;
  readonly child: Pty.IPty;
  /** Resolves with the exit status, once all output has been drawn. */
  readonly exited: Promise<number>;
  /** Everything that the program has written. */
  output = '';
  private running = true;
  private changed = (): void => {};

  constructor(args: string[], { columns = 80, rows = 24, cwd, env }: ScreenOptions = {}) {
    const size = { cols: columns, rows };
    this.terminal = createEmulator(size);
    // It is optional, so a test has to be able to skip before it is loaded.
    const pty = createRequire(import.meta.url)('node-pty') as typeof Pty;
    this.child = pty.spawn(process.execPath, [launcher, ...args], {
      ...size,
      cwd,
      env: { PATH: process.env.PATH, TERM: 'xterm-256color', LANG: 'C.UTF-8', ...env },
    });
    this.child.onData((data) => {
      this.output += data;
      this.terminal.write(data, () => this.changed());
    });
    this.exited = new Promise((resolve) =>
      this.child.onExit(({ exitCode }) => {
        this.running = false;
        this.terminal.write('', () => resolve(exitCode));
      }),
    );
  }

  get lines(): string[] {
    const { viewportY } = this.terminal.buffer.active;
    return rowsOf(this.terminal).slice(viewportY, viewportY + this.terminal.rows);
  }

  get text(): string {
    return this.lines.join('\n');
  }

  /** Whether the terminal is as a shell would leave it. */
  get restored(): boolean {
    const { buffer, modes } = this.terminal;
    const cursorShown = this.output.lastIndexOf('\x1b[?25h') >= this.output.lastIndexOf('\x1b[?25l');
    return (
      buffer.active.type === 'normal' &&
      modes.mouseTrackingMode === 'none' &&
      !modes.bracketedPasteMode &&
      !modes.applicationCursorKeysMode &&
      cursorShown
    );
  }

  type(...pieces: string[]): void {
    this.child.write(pieces.join(''));
  }

  /** Waits until the screen shows this. */
  shows(expected: string | RegExp): Promise<void> {
    return this.until(() => this.has(expected), `show ${expected}`);
  }

  hides(unwanted: string | RegExp): Promise<void> {
    return this.until(() => !this.has(unwanted), `stop showing ${unwanted}`);
  }

  /** The column and row at which a text starts. */
  find(text: string): [x: number, y: number] {
    const y = this.lines.findIndex((line) => line.includes(text));
    if (y < 0) throw new Error(`the screen does not show ${text}:\n${this.text}`);
    return [this.lines[y].indexOf(text), y];
  }

  /** Presses (`M`) or releases (`m`) the mouse's button on a text, or both. */
  click(text: string, actions = 'Mm'): void {
    const [x, y] = this.find(text);
    for (const action of actions) this.type(`\x1b[<0;${x + 1};${y + 1}${action}`);
  }

  resize(columns: number, rows: number): void {
    this.terminal.resize(columns, rows);
    this.child.resize(columns, rows);
  }

  async stop(): Promise<void> {
    if (this.running) this.child.kill('SIGKILL');
    await this.exited;
  }

  private has(text: string | RegExp): boolean {
    return typeof text === 'string' ? this.text.includes(text) : text.test(this.text);
  }

  private until(holds: () => boolean, goal: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`the screen did not ${goal}:\n${this.text}`)),
        PATIENCE_MS,
      );
      this.changed = () => {
        if (!holds()) return;
        clearTimeout(timer);
        this.changed = () => {};
        resolve();
      };
      this.changed();
    });
  }
}
