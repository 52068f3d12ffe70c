import { PosixError } from '../base/errno.js';
import { VerbatimError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { nearest } from '../base/nearest.js';
import { decodeText } from '../base/text.js';
import { EXECUTE, READ } from '../fs/permissions.js';
import type { Command } from './command.js';
import type { Shell } from './shell.js';
import { splitWords } from './words.js';

/** RTEMS looks no further than this for the `#!` line. Twice as many bytes cover UTF-16. */
const FIRST_LINE_BYTES = 2 * 128;

function failure(message: string): VerbatimError {
  return new VerbatimError(message, -1);
}

function may(shell: Shell, path: string, access: number): boolean {
  try {
    shell.files.access(path, access);
    return true;
  } catch (error) {
    if (error instanceof PosixError) return false;
    throw error;
  }
}

/** The absolute path of a script, if it can be read. There is no search path. */
export function findScript(shell: Shell, name: string): string | undefined {
  const path = name.startsWith('/') ? name : `${shell.files.cwd}/${name.replace(/^\.\//, '')}`;
  return may(shell, path, READ) ? path : undefined;
}

/** Whether the name is that of a file which would run, if it were no command's. */
export function isExecutable(shell: Shell, name: string): boolean {
  return shell.files.tryStat(name)?.type === 'file' && may(shell, name, EXECUTE);
}

function* firstLine(shell: Shell, path: string): Job<string> {
  if (shell.files.stat(path).type !== 'file') return '';
  const file = shell.files.open(path, 'r', { uncounted: true });
  try {
    return decodeText(yield* file.read(FIRST_LINE_BYTES)).split('\n')[0];
  } finally {
    file.close();
  }
}

/** Two letters that changed places are the commonest slip, and count as two edits, so they are tried first. */
function suggestion(shell: Shell, word: string): string | undefined {
  if (!shell.showsHints) return undefined;
  const names = shell.commands.visibleTo(shell.files).map(({ name }) => name);
  const letters = (text: string): string => [...text].sort().join('');
  const shuffled = names.filter((name) => name.length === word.length && letters(name) === letters(word));
  const guess = nearest(word, shuffled) ?? nearest(word, names, Math.min(2, Math.floor(word.length / 3)));
  return guess && `did you mean '${guess}'?`;
}

/** Turns a word that is no command into a call of `joel`, if it names an executable `#! joel` file. */
export function* scriptCall(shell: Shell, name: string): Job<[Command, string[]]> {
  const path = name === '' ? undefined : findScript(shell, name);
  const joel = shell.commands.find('joel')?.command;
  if (path === undefined || !joel)
    throw failure(`${name}: command not found`).withHint(suggestion(shell, name));
  if (!may(shell, path, EXECUTE)) throw failure(`Unable to execute ${path}`);
  if (shell.files.stat(path).size === 0) throw failure(`${name}: Unable to read first line of ${path}`);
  const line = yield* firstLine(shell, path);
  if (!line.startsWith('#! joel')) throw failure(`${name}: Not a joel script ${path}`);
  const options = splitWords(line, true).slice(2);
  return [joel, [name, ...options.map(({ text }) => text), path]];
}

/** Prints each line of a script before it runs, with RTEMS's numbers. */
export function lineEcho(script: Shell): (line: string) => Job {
  let echoed = 0;
  return function* (line) {
    if (line !== '') yield* script.write(`${++echoed}: ${line}\n`);
  };
}
