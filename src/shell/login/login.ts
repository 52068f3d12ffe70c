import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { becomeUser, findUser, type User } from '../../fs/accounts.js';
import { readPlainLine } from '../editor/plain-line.js';
import type { Shell } from '../shell.js';
import type { Terminal } from '../terminal.js';
import { loginBanner } from './banner.js';
import { passwordMatches } from './passwords.js';

const TRIES = 3;
/** The sizes of RTEMS's buffers. */
const NAME_CHARACTERS = 31;
const PASSWORD_CHARACTERS = 127;

function* enterAccount(shell: Shell, user: User, device: string): Job<boolean> {
  const { files } = shell;
  try {
    if (files.exists(device)) files.setAttributes(device, { uid: user.uid, gid: 0 });
    if (user.home !== '') files.chroot(user.home);
  } catch (error) {
    if (error instanceof PosixError) return false;
    throw error;
  }
  yield* becomeUser(files, user);
  return true;
}

/** Asks for a name and a password, and makes the shell that user's. `penalty` waits after each failure. */
export function* logIn(shell: Shell, terminal: Terminal, penalty: () => Job<unknown>): Job<User | undefined> {
  terminal.put(yield* loginBanner(shell, terminal.path));
  for (let attempt = 1; attempt <= TRIES; attempt++) {
    terminal.put(`${terminal.path} login: `);
    const name = yield* readPlainLine(terminal, { echo: true, longest: NAME_CHARACTERS });
    if (name === undefined) break;
    if (name === '') continue;
    terminal.put('Password: ');
    const password = yield* readPlainLine(terminal, { echo: false, longest: PASSWORD_CHARACTERS });
    if (password === undefined) break;
    const user = yield* findUser(shell.files, name);
    const matches = user && (yield* shell.kernel.awaitHost(passwordMatches(password, user.password)));
    if (matches && (yield* enterAccount(shell, user, terminal.path))) return user;
    // The wait comes first, so that hanging up on a wrong guess saves no time.
    yield* penalty();
    terminal.put('Login incorrect\n\n');
  }
  return undefined;
}
