import { VerbatimError } from '../src/base/errors.js';

/** A mode that lets every user see and run a command. */
export const EVERYONE = 0o555;

/** Fails as RTEMS's commands do: with this very line, and -1 unless the command has its own status. */
export function stockFailure(message: string, status = -1): VerbatimError {
  return new VerbatimError(message, status);
}
