import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import { becomeUser, findUser, type User } from '../../fs/accounts.js';
import type { FileContext } from '../../fs/file-context.js';
import { readPlainLine } from '../editor/plain-line.js';
import type { Shell } from '../shell.js';
import type { Terminal } from '../terminal.js';
import { NAME_CHARACTERS } from './accounts.js';
import { loginBanner } from './banner.js';
import { loadCrypt, PASSWORD_BYTES, passwordMatches } from './passwords.js';

const TRIES = 3;
/** RTEMS drops the rest of a longer password. */
const STOCK_PASSWORD_CHARACTERS = 127;

/** Decides on a name and a password, and makes the shell that user's. */
export type LoginCheck = (shell: Shell, name: string, password: string) => Job<boolean>;

/** A verdict that is known already, passed by the host so that a replay, which has no password, gets it too. */
export function verdictOf({ host }: Shell['service'], passes: boolean): Job<boolean> {
  return host.judge(
    (function* () {
      return passes;
    })(),
  );
}

/** False if the user's home folder cannot be entered. */
export function* enterAccount(files: FileContext, user: User, device = ''): Job<boolean> {
  try {
    if (device !== '' && files.exists(device)) files.setAttributes(device, { uid: user.uid, gid: 0 });
    if (user.home !== '') files.chroot(user.home);
  } catch (error) {
    if (error instanceof PosixError) return false;
    throw error;
  }
  yield* becomeUser(files, user);
  return true;
}

/** The check against /etc/passwd. */
export function* checkAccount(
  { files, service, terminal }: Pick<Shell, 'files' | 'service' | 'terminal'>,
  name: string,
  password: string,
): Job<boolean> {
  const user = yield* findUser(files, name);
  if (!user) return false;
  const crypt = yield* service.target.kernel.awaitHost(loadCrypt());
  function* matches(field: string): Job<boolean> {
    for (const guess of new Set([password, password.slice(0, STOCK_PASSWORD_CHARACTERS)]))
      if (yield* passwordMatches(crypt, guess, field)) return true;
    return false;
  }
  return (
    (yield* service.host.judge(matches(user.password))) && (yield* enterAccount(files, user, terminal?.path))
  );
}

function* readPassword(terminal: Terminal): Job<string | undefined> {
  terminal.readsSecret = true;
  try {
    return yield* readPlainLine(terminal, { echo: false, longest: PASSWORD_BYTES });
  } finally {
    terminal.readsSecret = false;
  }
}

/** Runs a check in the client's turn. A failure is told after its delay, so hanging up saves no time. */
function* throttled(shell: Shell, client: unknown, check: Job<boolean>): Job<boolean> {
  const { machine, loginThrottle } = shell.service;
  const changed = shell.kernel.signal('the delay after a failed login', { external: true });
  const attempt = loginThrottle.join(client, () => machine.enter(() => changed.notify()));
  try {
    while (!attempt.hasTurn) yield* changed.wait();
    if (yield* check) return true;
    attempt.fail();
    while (attempt.hasTurn) yield* changed.wait();
    return false;
  } finally {
    attempt.leave();
  }
}

/** Asks for a name and a password, and gives the name that passed. Failures slow the same `client`. */
export function* logIn(
  shell: Shell,
  terminal: Terminal,
  client: unknown,
  check: LoginCheck,
): Job<string | undefined> {
  terminal.put(yield* loginBanner(shell, terminal.path));
  for (let attempt = 1; attempt <= TRIES; attempt++) {
    terminal.put(`${terminal.path} login: `);
    const name = yield* readPlainLine(terminal, { echo: true, longest: NAME_CHARACTERS });
    if (name === undefined) break;
    if (name === '') continue;
    terminal.put('Password: ');
    const password = yield* readPassword(terminal);
    if (password === undefined) break;
    if (yield* throttled(shell, client, check(shell, name, password))) return name;
    terminal.put('Login incorrect\n\n');
  }
  return undefined;
}
