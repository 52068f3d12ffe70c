import { UserError } from '../base/errors.js';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';
import { Inbox, type Match, type Pattern } from './inbox.js';

export interface WaitOptions {
  /** In real time. 10 seconds by default. */
  readonly timeoutMs?: number;
}

export interface SessionOptions extends WaitOptions {
  /** For a target that asks. `root` by default. */
  readonly user?: string;
  readonly password?: string;
}

export interface RunResult {
  /** With LF line ends, and without the echo or the prompt. */
  readonly output: string;
  /** Undefined where the far end cannot tell. */
  readonly status: number | undefined;
}

/** The far end of a session: in this process, or over telnet. */
export interface Channel {
  write(text: string): void;
  close(): void;
  /** Only a target in this process knows these. */
  readonly inside?: {
    /** It has run all that was typed. */
    atPrompt(): boolean;
    status(): number;
    /** A command has ended the session, whatever its name. */
    hasExited(): boolean;
    /** Lets the fast clock end a wait that has no deadline, until the result is called. */
    pullClock(): () => void;
    /** What the running command is blocked on. */
    waitsFor(): string | undefined;
  };
}

const DEFAULT_TIMEOUT_MS = 10_000;

const PROMPT_END = /\] [#$] $/;
/** The prompt's name is whatever stands before the directory. */
const PROMPT_AT_END = /(?:^|\n)([^\n]*?)\[[/?][^\n]*\] [#$] $/;
/** A terminal server may send these ahead of the first prompt. */
const CONTROLS = /\x1b\[[ -?]*[@-~]|[\0-\x1f]/g;
/** What a target can want before its first prompt. */
const LOGIN_QUESTION = /(?:login: |Password: |\] [#$] )$/;
/** A real board's shell pages long help. */
const PAGER = 'Press any key to continue...';
const PAGER_TRACES = /\r?Press any key to continue\.\.\.\r +\r/g;
const LEAVES = /\b(?:exit|bye|logoff|reset|shutdown)\b/;

function describe(pattern: Pattern): string {
  return typeof pattern === 'string' ? JSON.stringify(pattern) : String(pattern);
}

/** As much of a line as every shell echoes: the stock one drops all but ASCII, and cuts long lines. */
function echoOf(line: string): string {
  return line.replace(/[^ -~]/g, '').slice(0, 100);
}

/** A shell on a target, for a test to type into. */
export class Session {
  private channel!: Channel;
  private readonly inbox = new Inbox();
  /** The prompt up to its `[`. */
  private promptStart = '';
  /** No typing has come since the last prompt. */
  private prompted = true;
  private ending?: string;
  private readonly checks = new Set<() => void>();
  private lastRun?: Promise<unknown>;

  private constructor(private readonly timeoutMs: number) {}

  /** @internal Connects, logs in if asked to, and waits for the first prompt. */
  static async open(
    connect: (receive: (data: string | Uint8Array) => void, ended: (reason: string) => void) => Channel,
    { user = 'root', password = '', timeoutMs = DEFAULT_TIMEOUT_MS }: SessionOptions = {},
  ): Promise<Session> {
    const session = new Session(timeoutMs);
    session.channel = connect(
      (data) => session.receive(data),
      (reason) => session.end(reason),
    );
    try {
      await session.logIn(user, password);
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  get closed(): boolean {
    return this.ending !== undefined;
  }

  /** What has come and no `expect` or `run` has taken. */
  get buffer(): string {
    return this.inbox.text;
  }

  /** Types a line and waits for the next prompt. Of several lines, the last gives the status. */
  run(lines: string, options?: WaitOptions): Promise<RunResult> {
    const runLines = async (): Promise<RunResult> => {
      let all: RunResult = { output: '', status: undefined };
      for (const line of lines.replace(/\r?\n$/, '').split(/\r?\n/)) {
        const { output, status } = await this.start(line)(options);
        all = { output: all.output + output, status };
      }
      return all;
    };
    const result = this.lastRun ? this.lastRun.then(runLines, runLines) : runLines();
    const forget = (): unknown => this.lastRun === result && (this.lastRun = undefined);
    (this.lastRun = result).then(forget, forget);
    return result;
  }

  /** @internal It waits at a prompt, and nothing has been typed since. */
  get atPrompt(): boolean {
    return this.prompted;
  }

  /** @internal Types a line, and gives a function that waits for its result. */
  start(line: string): (options?: WaitOptions) => Promise<RunResult> {
    const typed = line.replaceAll('\t', ' ');
    const { prompted } = this;
    this.inbox.clear();
    this.send(typed);
    return (options) =>
      this.waitFor(`the prompt after '${printable(line)}'`, () => this.takeResult(typed, prompted), options);
  }

  /** Types a line and does not wait. A lone control character, such as Ctrl-C, goes without Enter. */
  send(line: string): void {
    this.write(/^[\0-\x1f]$|[\r\n]$/.test(line) ? line : `${line}\r`);
  }

  /** Types exactly this. */
  write(text: string): void {
    if (this.ending !== undefined)
      throw new UserError(`cannot type '${printable(text.trimEnd())}': ${this.ending}`);
    this.prompted = false;
    this.channel.write(text);
  }

  interrupt(): void {
    this.write('\x03');
  }

  /** Waits for the earliest of the patterns, and takes the text up to its end. The rest stays buffered. */
  expect(patterns: Pattern | readonly Pattern[], options?: WaitOptions): Promise<Match> {
    const choices = ([] as Pattern[]).concat(patterns);
    return this.waitFor(choices.map(describe).join(' or '), () => this.inbox.take(choices), options);
  }

  async close(): Promise<void> {
    this.end('the session was closed');
    this.channel.close();
  }

  private async logIn(user: string, password: string): Promise<void> {
    const next = (): Promise<string> =>
      this.waitFor('a prompt', () => LOGIN_QUESTION.exec(this.inbox.tail)?.[0]);
    const answers = new Map([
      ['login: ', user],
      ['Password: ', password],
    ]);
    for (let question = await next(); !question.startsWith(']'); question = await next()) {
      const answer = answers.get(question);
      // A question that comes again follows a refusal.
      if (answer === undefined) throw new UserError(`the login as '${user}' was refused`);
      answers.delete(question);
      this.inbox.clear();
      this.write(`${answer}\r`);
    }
    this.promptStart = `${PROMPT_AT_END.exec(this.inbox.tail.replace(CONTROLS, '\n'))?.[1] ?? ''}[`;
    this.inbox.clear();
  }

  private receive(data: string | Uint8Array): void {
    if (this.ending !== undefined) return;
    this.inbox.add(data);
    this.prompted = PROMPT_END.test(this.inbox.tail.slice(-4));
    if (!this.channel?.inside && this.inbox.tail.endsWith(PAGER)) this.channel.write(' ');
    if (this.inbox.text.length > limits.capturedOutputBytes) {
      this.end(`more than ${limits.capturedOutputBytes} characters came unmatched`);
      this.channel.close();
    }
    for (const check of this.checks) check();
  }

  private end(reason: string): void {
    this.ending ??= reason;
    for (const check of this.checks) check();
  }

  private takeResult(line: string, prompted: boolean): RunResult | undefined {
    const { inside } = this.channel;
    const left = this.ending !== undefined && (LEAVES.test(line) || inside?.hasExited());
    const promptAt = this.inbox.tail.lastIndexOf(this.promptStart);
    const atPrompt =
      promptAt >= 0 &&
      /^[^\n]*\] [#$] $/.test(this.inbox.tail.slice(promptAt)) &&
      inside?.atPrompt() !== false;
    const start = atPrompt || left ? this.afterEcho(line, prompted) : undefined;
    if (start === undefined) return undefined;
    const end = this.inbox.text.length - (atPrompt ? this.inbox.tail.length - promptAt : 0);
    const output = this.inbox.text.slice(start, end).replace(PAGER_TRACES, '');
    this.inbox.clear();
    return { output, status: inside?.status() };
  }

  /** Where the output of a line starts. What an earlier `send` still printed may come before its echo. */
  private afterEcho(line: string, prompted: boolean): number | undefined {
    const echo = echoOf(line);
    for (const { 0: row, index } of this.inbox.text.matchAll(/^.*\n/gm)) {
      const typed = row.includes(this.promptStart) ? /\] [#$] (.*)/.exec(row)?.[1] : undefined;
      if (
        (prompted && index === 0 && echoOf(row) === echo) ||
        (typed !== undefined && echoOf(typed) === echo)
      )
        return index + row.length;
    }
    return undefined;
  }

  private waitFor<Result>(
    what: string,
    take: () => Result | undefined,
    { timeoutMs = this.timeoutMs }: WaitOptions = {},
  ): Promise<Result> {
    const ready = take();
    if (ready !== undefined) return Promise.resolve(ready);
    return new Promise((resolve, reject) => {
      const finish = (settle: () => void): void => {
        this.checks.delete(check);
        clearTimeout(timer);
        releaseClock?.();
        settle();
      };
      const fail = (reason: string): void =>
        finish(() => reject(this.failure(`${reason} while waiting for ${what}`)));
      const check = (): void => {
        const result = take();
        if (result !== undefined) finish(() => resolve(result));
        else if (this.ending !== undefined) fail(this.ending);
      };
      const timer = setTimeout(
        () => fail(`timed out after ${timeoutMs} ms`),
        Math.min(timeoutMs, 2 ** 31 - 1),
      );
      const releaseClock = this.channel.inside?.pullClock();
      this.checks.add(check);
      if (this.ending !== undefined) check();
    });
  }

  private failure(reason: string): UserError {
    const wait = this.channel.inside?.waitsFor();
    return new UserError(
      `${reason}${wait ? `; the command waits for ${wait}` : ''}\n${this.inbox.describe()}`,
    );
  }
}
