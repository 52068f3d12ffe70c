import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { becomeUser, findUser, type User } from '../../fs/accounts.js';
import { readPlainLine } from '../editor/plain-line.js';
import type { Shell } from '../shell.js';
import type { Terminal } from '../terminal.js';
import { NAME_CHARACTERS } from './accounts.js';
import { loginBanner } from './banner.js';
import { loadCrypt, PASSWORD_BYTES, passwordMatches } from './passwords.js';

const TRIES = 3;
/** RTEMS drops the rest of a longer password. */
const STOCK_PASSWORD_CHARACTERS = 127;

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

function* authenticate(shell: Shell, name: string, password: string): Job<User | undefined> {
  const user = yield* findUser(shell.files, name);
  if (!user) return undefined;
  const crypt = yield* shell.kernel.awaitHost(loadCrypt());
  for (const guess of new Set([password, password.slice(0, STOCK_PASSWORD_CHARACTERS)])) {
    if (yield* passwordMatches(crypt, guess, user.password)) return user;
  }
  return undefined;
}

/** Runs a check in the client's turn. A failure is told after its delay, so hanging up saves no time. */
function* throttled(
  shell: Shell,
  client: unknown,
  check: () => Job<User | undefined>,
): Job<User | undefined> {
  const { machine, loginThrottle } = shell.service;
  const changed = shell.kernel.signal('the delay after a failed login', { external: true });
  const attempt = loginThrottle.join(client, () => machine.enter(() => changed.notify()));
  try {
    while (!attempt.hasTurn) yield* changed.wait();
    const user = yield* check();
    if (user) return user;
    attempt.fail();
    while (attempt.hasTurn) yield* changed.wait();
    return undefined;
  } finally {
    attempt.leave();
  }
}

/** Asks for a name and a password, and makes the shell that user's. Failures slow the same `client`. */
export function* logIn(shell: Shell, terminal: Terminal, client: unknown): Job<User | undefined> {
  terminal.put(yield* loginBanner(shell, terminal.path));
  for (let attempt = 1; attempt <= TRIES; attempt++) {
    terminal.put(`${terminal.path} login: `);
    const name = yield* readPlainLine(terminal, { echo: true, longest: NAME_CHARACTERS });
    if (name === undefined) break;
    if (name === '') continue;
    terminal.put('Password: ');
    const password = yield* readPlainLine(terminal, { echo: false, longest: PASSWORD_BYTES });
    if (password === undefined) break;
    const user = yield* throttled(shell, client, function* () {
      const known = yield* authenticate(shell, name, password);
      return known && (yield* enterAccount(shell, known, terminal.path)) ? known : undefined;
    });
    if (user) return user;
    terminal.put('Login incorrect\n\n');
  }
  return undefined;
}
