import { InputError, UserError } from '../base/errors.js';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';
import { Arguments, UsageError } from '../shell/arguments.js';
import { synopsis } from '../shell/signature.js';
import { splitWords } from '../shell/words.js';
import { findCommand } from './commands/index.js';
import { Simulator, type SimulatorSetup } from './simulator.js';

/** How the fuller form of the output begins. */
export const VERBOSE_HEADING = 'Script File               :';

export interface Script {
  /** As error messages give it. */
  readonly file: string;
  readonly lines: Iterable<string> | AsyncIterable<string>;
  /** A person is typing it, so a failure does not end it. */
  readonly interactive?: boolean;
}

async function* runLine(simulator: Simulator, line: string): AsyncIterable<string> {
  if (line.length > limits.lineCharacters) {
    throw new UserError(`the line is longer than ${limits.lineCharacters} characters`);
  }
  const [name, ...words] = splitWords(line, true).map(({ text }) => text);
  if (name === undefined || name.startsWith('#')) return;
  const command = findCommand(name);
  try {
    yield* command.perform(simulator, new Arguments(command, words));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const usage = error instanceof UsageError ? `; usage: ${synopsis(name, command)}` : '';
    throw new UserError(`${name}: ${error.message}${usage}`);
  }
}

/** Yields the lines of output, and each failure in its place among them. */
export async function* runScript(script: Script, setup: SimulatorSetup): AsyncIterable<string | InputError> {
  const simulator = new Simulator(setup);
  const { file } = script;
  if (setup.verbose) {
    yield `${VERBOSE_HEADING} ${file.split(/[\\/]/).at(-1)}`;
    yield 'verbose                   : 1';
  }
  let line = 0;
  for await (const text of script.lines) {
    line++;
    if (setup.verbose) yield `==> ${line}: ${text}`;
    try {
      yield* runLine(simulator, text);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      yield new InputError({ file, line }, printable(error.message));
      if (!script.interactive) return;
    }
    if (simulator.finished) return;
  }
}
