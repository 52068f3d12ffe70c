import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { Ring } from '../base/ring.js';
import { decodeLongText, eachLine, printable } from '../base/text.js';
import type { FileContext, OpenOptions } from '../fs/file-context.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Target } from '../target/target.js';
import { Buffers } from './buffers.js';
import type { CommandTable } from './command-table.js';
import { executeLine } from './execute.js';
import { invoke } from './invoke.js';
import type { ShellService } from './service.js';
import { type Data, immediateOutput, type Input, noInput, type Output } from './streams.js';
import type { Terminal } from './terminal.js';

const DEFAULT_COLUMNS = 80;
const DEFAULT_ROWS = 24;
const LINES_PER_WRITE = 256;
/** About what the host spends on a running script beside its text, so that scripts cannot multiply freely. */
const NESTED_SHELL_BYTES = 4096;

/** What the last command gave besides its status. */
export interface Outcome {
  value?: string;
  /** What it threw. */
  error?: unknown;
}

export interface FinishedCommand extends Readonly<Outcome> {
  /** As written. */
  readonly text: string;
  readonly status: number;
}

export interface ShellSetup {
  readonly service: ShellService;
  readonly files: FileContext;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  /** Absent in a task and in `virtems run`. */
  readonly terminal?: Terminal;
  /** How many scripts enclose this shell. */
  readonly depth?: number;
  readonly running?: Shell['running'];
  readonly ownObjects?: WeakSet<object>;
  /** Lets tasks run after each line, as a session does. */
  readonly settles?: boolean;
}

/** Runs command lines for a session, a script or a task. It is also all that a command sees of the world. */
export class Shell {
  readonly service: ShellService;
  readonly target: Target;
  readonly files: FileContext;
  readonly commandDone = new Emitter<FinishedCommand>();
  readonly buffers: Buffers;
  /** Shared with its scripts and pipelines, which all run on one stack of the host. */
  readonly running: { commands: number };
  /** Pipes and redirections leave it alone. */
  readonly stderr: Output;
  stdin: Input;
  stdout: Output;
  /** `$?` */
  status = 0;
  outcome: Outcome = {};
  /** Set by `exit`: this shell runs nothing more. */
  exiting = false;
  stopOnFailure = false;
  /** How many lines had no command to run. */
  idleLines = 0;
  /** Set by `local`: the kernel objects that this script has created, and the only ones that its names find. */
  ownObjects: WeakSet<object> | undefined;

  constructor(private readonly setup: ShellSetup) {
    ({ service: this.service, files: this.files, stdin: this.stdin, stdout: this.stdout } = setup);
    this.target = setup.service.target;
    this.stderr = setup.stderr;
    this.buffers = new Buffers(setup.service.commandBuffers);
    this.running = setup.running ?? { commands: 0 };
    this.ownObjects = setup.ownObjects;
  }

  get kernel(): Kernel {
    return this.target.kernel;
  }

  get board(): Target['board'] {
    return this.target.board;
  }

  get commands(): CommandTable {
    return this.service.commands;
  }

  /** Shared by every shell of the target, as in RTEMS. */
  get environment(): Map<string, string> {
    return this.service.environment;
  }

  get strict(): boolean {
    return this.service.strict;
  }

  get settles(): boolean {
    return this.setup.settles ?? false;
  }

  get terminal(): Terminal | undefined {
    return this.setup.terminal;
  }

  /** Output goes to a person's screen, so escape sequences are in order. */
  get toTerminal(): boolean {
    return this.stdout === this.terminal;
  }

  get columns(): number {
    return this.terminal?.columns || DEFAULT_COLUMNS;
  }

  get rows(): number {
    return this.terminal?.rows || DEFAULT_ROWS;
  }

  print(data: Data): void {
    this.stdout.put(data);
  }

  println(line = ''): void {
    this.stdout.put(`${line}\n`);
  }

  printLines(lines: Iterable<string>): void {
    for (const line of lines) this.println(line);
  }

  /** Prints a line on standard error, where a name that it quotes must not steer the screen. */
  warn(line: string): void {
    this.stderr.put(`${line.replace(/[^\t\n]+/g, printable)}\n`);
  }

  /** A name as it should be printed: on a screen its control characters are escaped, and in a file kept. */
  shown(name: string): string {
    return this.toTerminal ? printable(name) : name;
  }

  get inScript(): boolean {
    return (this.setup.depth ?? 0) > 0;
  }

  /** The command was typed by a person: at a terminal that has a window, and not in a script. */
  get showsHints(): boolean {
    return this.terminal?.hasWindow === true && !this.inScript && !this.strict;
  }

  /** Gives advice to a person at a terminal. Scripts, transcripts and `--strict` never see it. */
  hint(advice: string | undefined): void {
    if (advice !== undefined && this.showsHints) this.terminal?.aside(`hint: ${printable(advice)}\n`);
  }

  /** Prints a directive's value, and keeps it for `trace calls`. */
  value(value: string | number): void {
    this.outcome.value = String(value);
    this.println(this.outcome.value);
  }

  /** Prints, and waits while the reader is behind. Endless and bulky output goes this way. */
  *write(data: Data): Job {
    this.stdout.put(data);
    yield* this.stdout.drain();
    yield;
  }

  /** As `write`, for a listing that may be long. */
  *writeLines(lines: Iterable<string>): Job {
    let count = 0;
    for (const line of lines) {
      if (++count % LINES_PER_WRITE === 0) yield* this.write(`${line}\n`);
      else this.println(line);
    }
  }

  /** Up to `count` bytes of standard input, and none at its end. */
  read(count: number): Job<Uint8Array> {
    return this.stdin.read(count);
  }

  /** Reads a whole file, which counts among the buffers until the command ends. */
  readFile(path: string, maxBytes: number = limits.inputFileBytes, options?: OpenOptions): Job<Uint8Array> {
    const lease = this.buffers.lease();
    return this.files.readFile(path, maxBytes, { ...options, onGrowth: (bytes) => lease.resize(bytes) });
  }

  *readText(path: string, maxBytes?: number, options?: OpenOptions): Job<string> {
    return yield* decodeLongText(yield* this.readFile(path, maxBytes, options));
  }

  /** Prints a line for each event until Ctrl-C, or until `count` are shown. `format` may skip one. */
  *follow<Event>(
    events: Emitter<Event>,
    format: (event: Event) => string | undefined,
    { count = Infinity, description = 'more to show' }: { count?: number; description?: string } = {},
  ): Job {
    const lines = new Ring<string>(limits.logLines);
    const arrived = this.kernel.signal(description);
    const unsubscribe = events.on((event) => {
      const line = count > 0 ? format(event) : undefined;
      if (line === undefined) return;
      count--;
      lines.push(`${line}\n`);
      arrived.notify();
    });
    try {
      while (count > 0 || lines.length > 0) {
        while (lines.length === 0) yield* arrived.wait();
        const text = (lines.dropped > 0 ? `(${lines.dropped} lines dropped)\n` : '') + [...lines].join('');
        lines.clear();
        yield* this.write(text);
      }
    } finally {
      unsubscribe();
    }
  }

  /** Runs one command from words that need no more parsing, and returns its status. */
  invoke(words: readonly string[]): Job<number> {
    return invoke(this, words);
  }

  /** Runs a line, and returns its last status. `origin` names the line in a syntax error. */
  execute(line: string, origin?: string): Job<number> {
    return executeLine(this, line, origin);
  }

  *executeScript(text: string, file: string, beforeLine?: (line: string) => Job): Job<number> {
    let number = 0;
    for (const line of eachLine(text)) {
      if (this.exiting) break;
      if (beforeLine) yield* beforeLine(line);
      yield* this.execute(line, `${file}:${++number}`);
    }
    return this.status;
  }

  /** A shell for a task or an interrupt: this directory and user, and output to the log. Release it after. */
  fork(logName: string): Shell {
    const { write, flush } = this.target.log.writer(logName);
    const log = immediateOutput(write);
    const child = new Shell({
      service: this.service,
      files: this.files.clone(),
      stdin: noInput,
      stdout: log,
      stderr: log,
      ownObjects: this.ownObjects,
    });
    child.commandDone.on(flush);
    return child;
  }

  /** A shell for a script, whose changes of directory stay its own. Release it after. */
  nest(stdout: Output = this.stdout): Shell {
    const depth = (this.setup.depth ?? 0) + 1;
    if (depth > limits.scriptDepth) throw new UserError(`scripts nest more than ${limits.scriptDepth} deep`);
    this.buffers.lease(NESTED_SHELL_BYTES);
    return new Shell({
      ...this.setup,
      files: this.files.clone(),
      stdin: this.stdin,
      stdout,
      depth,
      running: this.running,
      ownObjects: this.ownObjects,
    });
  }

  /** This shell, as one command of a pipeline sees it. */
  withStreams(streams: { stdin?: Input; stdout?: Output }): Shell {
    const stage = new Shell({
      ...this.setup,
      stdin: this.stdin,
      stdout: this.stdout,
      running: this.running,
      ownObjects: this.ownObjects,
      ...streams,
    });
    stage.status = this.status;
    stage.outcome = this.outcome;
    return stage;
  }

  release(): void {
    this.files.release();
    this.buffers.releaseFrom(0);
  }
}
