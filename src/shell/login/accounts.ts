import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { printable } from '../../base/text.js';
import { readUsers, type User } from '../../fs/accounts.js';
import type { FileContext } from '../../fs/file-context.js';
import { isLocked, passwordProblem } from './passwords.js';

/** The size of RTEMS's buffer. */
export const NAME_CHARACTERS = 31;

function homeProblem(files: FileContext, { home }: User): string | undefined {
  try {
    if (home === '' || files.stat(home).type === 'directory') return undefined;
    return `its home folder ${home} is not a directory`;
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    return error.code === 'ENOENT'
      ? `its home folder ${home} is missing`
      : `its home folder ${home}: ${error.text}`;
  }
}

function problemsOf(files: FileContext, user: User, repeated: boolean): string[] {
  if (isLocked(user.password)) return [];
  return [
    repeated ? 'an earlier line has the same name' : undefined,
    user.name.length > NAME_CHARACTERS ? `its name is longer than ${NAME_CHARACTERS} characters` : undefined,
    passwordProblem(user.password),
    homeProblem(files, user),
  ].filter((problem) => problem !== undefined);
}

/** A warning for each account that nobody can log in to, though it is not locked. */
export function* accountWarnings(files: FileContext): Job<string[]> {
  const users = yield* readUsers(files);
  if (users.length === 0) return ['/etc/passwd has no accounts, so nobody can log in'];
  const seen = new Set<string>();
  const warnings = users.flatMap((user) => {
    const problems = problemsOf(files, user, seen.has(user.name));
    seen.add(user.name);
    return problems.length > 0
      ? printable(`/etc/passwd: '${user.name}' cannot log in: ${problems.join('; ')}`)
      : [];
  });
  const more = warnings.splice(limits.reportedFaults).length;
  return more > 0 ? [...warnings, `/etc/passwd: ${more} more accounts cannot log in`] : warnings;
}
