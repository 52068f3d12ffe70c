import { VerbatimError } from '../src/base/errors.js';
import { leadingInteger, strtoul } from '../src/base/strtol.js';
import { statusCode, type Status } from '../src/kernel/status.js';
import { STOCK_FAILURE } from '../src/shell/invoke.js';

/** A mode that lets every user see and run a command. */
export const EVERYONE = 0o555;

/** Fails as RTEMS's commands do: with this very line, and -1 unless the command has its own status. */
export function stockFailure(message: string, status = STOCK_FAILURE): VerbatimError {
  return new VerbatimError(message, status);
}

/** Fails as a directive does: with the status's name, and its number as the exit status. */
export function statusFailure(status: Status): VerbatimError {
  return new VerbatimError(status, statusCode(status));
}

export function notANumber(label: string, word: string): never {
  throw stockFailure(`${label} argument (${word}) is not a number`);
}

/** As `rtems_string_to_unsigned_long`: `strtoul`, but a word that starts with no number fails. */
export function stockUnsigned(label: string, word: string): number {
  return leadingInteger(word) === undefined ? notANumber(label, word) : strtoul(word);
}

export function requireEnoughWords(command: string, enough: boolean): void {
  if (!enough) throw stockFailure(`${command}: too few arguments`);
}
