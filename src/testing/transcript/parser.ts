import { InputError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { parseInteger } from '../../base/numbers.js';
import { splitLines } from '../../base/text.js';
import { compileLine, type LinePattern } from './patterns.js';

export interface ExpectedLine extends LinePattern {
  readonly line: number;
  /** It has no line end of its own: the next prompt follows it on the same line of the file. */
  readonly sharesLine?: boolean;
}

export interface Command {
  readonly line: number;
  readonly text: string;
  readonly expected: ExpectedLine[];
  /** The line under which its output belongs: its own, or that of `@resumes`. */
  outputLine: number;
  status?: { readonly line: number; readonly value: number };
  waits?: boolean;
}

export interface Step {
  readonly action: 'type' | 'resume' | 'interrupt';
  readonly session: string;
  readonly command: Command;
}

export interface Transcript {
  readonly file: string;
  readonly options: { readonly line: number; readonly text: string }[];
  readonly steps: Step[];
}

const PROMPT = /^(?:([^\s[\\]+) )?\[(?:\/.*?|\?)\] [#$](?: (.*))?$/;
const DIRECTIVE = /^@(options|session|status|waits|resumes|interrupt)(?:\s+(.*))?$/;
/** What telnet prints when a pasted session ends. */
export const HANG_UP = 'Connection closed by foreign host.';

/** Whether a line means something other than output. */
export function isMarkup(text: string): boolean {
  return PROMPT.test(text) || DIRECTIVE.test(text) || text.startsWith('##');
}

class Parser {
  readonly transcript: Transcript;
  private session = 'main';
  private promptName?: string;
  /** The command that output lines belong to. */
  private current?: Command;
  /** Before the first prompt, and after telnet has ended, lines are the host's or a banner. */
  private inSession = false;
  private readonly waiting = new Map<string, Command>();
  private line = 0;

  constructor(file: string) {
    this.transcript = { file, options: [], steps: [] };
  }

  read(text: string, line: number): void {
    this.line = line;
    if (text.startsWith('##')) return;
    const [, directive, value = ''] = DIRECTIVE.exec(text) ?? [];
    if (directive) return this.directives[directive](value);
    // Output with no line end, as from `echo -n`, has the next prompt behind it.
    const at = this.promptName && !text.startsWith('\\') ? text.indexOf(`${this.promptName} [`) : -1;
    const shared = at > 0 ? PROMPT.exec(text.slice(at)) : null;
    if (shared) this.expect(text.slice(0, at), true);
    const prompt = shared ?? PROMPT.exec(text);
    if (prompt) return this.type(prompt[1], prompt[2] ?? '');
    const hangsUp = text.endsWith(HANG_UP) && !text.startsWith('\\');
    this.expect(hangsUp ? text.slice(0, -HANG_UP.length) : text);
    if (hangsUp) this.inSession = false;
  }

  private readonly directives: Record<string, (value: string) => void> = {
    options: (text) => {
      if (this.transcript.steps.length > 0) throw this.error('@options must come before the first command');
      this.transcript.options.push({ line: this.line, text });
    },
    session: (name) => {
      if (name === '') throw this.error('@session needs a name');
      this.session = name;
      this.current = undefined;
    },
    status: (text) => {
      const value = parseInteger(text);
      if (value === undefined) throw this.error(`@status needs a number, not '${text}'`);
      this.commandFor('@status').status = { line: this.line, value };
    },
    waits: () => {
      const command = this.commandFor('@waits');
      command.waits = true;
      this.waiting.set(this.session, command);
    },
    resumes: () => this.resume('resume'),
    interrupt: () => this.resume('interrupt'),
  };

  private error(reason: string): InputError {
    return new InputError({ file: this.transcript.file, line: this.line }, reason);
  }

  private commandFor(directive: string): Command {
    if (!this.current) throw this.error(`${directive} must follow a command`);
    return this.current;
  }

  private type(promptName: string | undefined, text: string): void {
    const waiting = this.waiting.get(this.session);
    if (waiting)
      throw this.error(`the command of line ${waiting.line} still waits; put @resumes or @interrupt first`);
    this.promptName ??= promptName;
    this.inSession ||= text !== '';
    this.current = text === '' ? undefined : { line: this.line, text, expected: [], outputLine: this.line };
    if (this.current)
      this.transcript.steps.push({ action: 'type', session: this.session, command: this.current });
  }

  private resume(action: 'resume' | 'interrupt'): void {
    const command = this.waiting.get(this.session);
    if (!command) throw this.error(`no command waits in session '${this.session}'; mark one with @waits`);
    this.waiting.delete(this.session);
    dropBlankEnd(command);
    command.outputLine = this.line;
    this.inSession = true;
    this.current = command;
    this.transcript.steps.push({ action, session: this.session, command });
  }

  private expect(text: string, sharesLine = false): void {
    if (this.transcript.steps.length === 0 && /^@[a-z]+\b/.test(text))
      throw this.error(`unknown directive ${text.split(' ')[0]}`);
    if (!this.inSession) return;
    if (!this.current && text !== '') throw this.error('this output follows no command');
    try {
      this.current?.expected.push({ ...compileLine(text), line: this.line, sharesLine });
    } catch (error) {
      throw error instanceof SyntaxError ? this.error(error.message) : error;
    }
  }
}

/** Blank lines after a command's output only set it off from the next. */
function dropBlankEnd({ expected }: Command): void {
  while (expected.at(-1)?.text === '') expected.pop();
}

export function parseTranscript(text: string, file: string): Transcript {
  const parser = new Parser(file);
  for (const [index, line] of splitLines(text).entries()) {
    if (line.length > 4 * limits.lineCharacters)
      throw new InputError({ file, line: index + 1 }, 'the line is too long');
    parser.read(line.trimEnd(), index + 1);
  }
  const { transcript } = parser;
  if (transcript.steps.length === 0) {
    throw new InputError(
      { file },
      "no commands: a command is a line that starts with a prompt, such as 'TLNT [/] # pwd'",
    );
  }
  for (const { command } of transcript.steps) dropBlankEnd(command);
  return transcript;
}
