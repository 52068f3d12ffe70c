import { type Errno, PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { signatureOf } from '../../src/shell/signature.js';

/** Newlib's numbers for the errors that `chdir` and `mkdir` give as their exit status. */
const errnoNumbers: Partial<Record<Errno, number>> = {
  ENOENT: 2,
  EIO: 5,
  EACCES: 13,
  EEXIST: 17,
  ENOTDIR: 20,
  EINVAL: 22,
  ENOSPC: 28,
  EROFS: 30,
  ENAMETOOLONG: 91,
  ELOOP: 92,
};

export function errnoNumber({ code }: PosixError): number {
  return errnoNumbers[code] ?? 1;
}

/** Lets a failed system call be dealt with, and anything else pass. */
export function posixError(error: unknown): PosixError {
  if (error instanceof PosixError) return error;
  throw error;
}

/** Why a system call failed, if it did. */
export function failureOf(call: () => unknown): PosixError | undefined {
  try {
    call();
    return undefined;
  } catch (error) {
    return posixError(error);
  }
}

/** Makes a system call. If it fails, so does the command, with the line `PREFIX` + the reason. */
export function orFail<Result>(prefix: string, call: () => Result, status = 1): Result {
  try {
    return call();
  } catch (error) {
    throw new VerbatimError(prefix + posixError(error).text, status);
  }
}

/** As `orFail`, for a job. */
export function* orFailJob<Result>(prefix: string, job: Job<Result>): Job<Result> {
  try {
    return yield* job;
  } catch (error) {
    throw new VerbatimError(prefix + posixError(error).text);
  }
}

/** The errors of a command that carries on after one, as the BSD utilities do. */
export class Complaints {
  status = 0;

  constructor(private readonly shell: Shell) {}

  add(line: string): false {
    this.shell.warn(line);
    this.status = 1;
    return false;
  }

  /** Makes a system call, and complains with `SUBJECT: reason` if it fails. */
  attempt(subject: string, call: () => unknown): boolean {
    const error = failureOf(call);
    return !error || this.add(`${subject}: ${error.text}`);
  }
}

/** The options of a stock command in the order given, because a later one often cancels an earlier. */
export class StockOptions {
  readonly given: { readonly letter: string; readonly value: string }[] = [];
  readonly operands: string[] = [];

  /** Reads `words` as Newlib's `getopt` does. `usage` is all that RTEMS says about a wrong option. */
  constructor(action: Action, words: readonly string[], usage: string) {
    const declared = signatureOf(action).options;
    const rest = words.values();
    for (const word of rest) {
      if (word === '--') this.operands = this.operands.concat([...rest]);
      else if (word.length < 2 || word[0] !== '-') this.operands.push(word);
      else {
        for (let index = 1; index < word.length; index++) {
          const option = declared.get(`-${word[index]}`);
          const value: string | undefined = option?.valueName
            ? word.slice(index + 1) || rest.next().value
            : '';
          if (!option || value === undefined) throw new VerbatimError(usage);
          this.given.push({ letter: word[index], value });
          if (option.valueName) break;
        }
      }
    }
  }

  /** Whichever of these letters came last. */
  last(letters: string): string | undefined {
    return this.given.findLast(({ letter }) => letters.includes(letter))?.letter;
  }

  /** Whether any of these letters was given. */
  has(letters: string): boolean {
    return this.last(letters) !== undefined;
  }

  value(letter: string): string | undefined {
    return this.given.findLast((option) => option.letter === letter)?.value;
  }
}

/** Standard input is a person, who can be asked. */
export function isInteractive(shell: Shell): boolean {
  return shell.stdin === shell.terminal;
}

/** Asks, and takes a line that starts with `y` for yes. */
export function* confirm(shell: Shell, question: string): Job<boolean> {
  yield* shell.write(question);
  const [first] = yield* shell.read(1);
  for (let byte = first; byte !== undefined && byte !== 0x0a; [byte] = yield* shell.read(1)) yield;
  return first === 0x79 || first === 0x59;
}
