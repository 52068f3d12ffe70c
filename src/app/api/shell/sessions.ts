// The shells that an application starts. They are virtems's sessions, with its prompt, login and telnet command.
import { UserError } from '../../../base/errors.js';
import { Interrupted, type Job } from '../../../base/job.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Status } from '../../../kernel/status.js';
import { type LoginCheck, verdictOf } from '../../../shell/login/login.js';
import type { Session, StartedShell } from '../../../shell/session.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { enter, sessionOfThread, visitOf } from './entering.js';
import { optionalString } from './scripts.js';

/** RTEMS's defaults. */
const TELNET_CLIENTS = 5;
const TELNET_PORT = 23;
const NO_KEY = -1;

function loginCheckAt(app: Application, check: number): LoginCheck | undefined {
  if (!check) return undefined;
  return function* (shell, name, password) {
    try {
      const result = yield* enter(app, shell, '__virtems_shell_check_login', [name, password], check);
      return yield* verdictOf(app.shells, result !== 0);
    } catch (error) {
      if (error instanceof UserError && app.ending) return false;
      throw error;
    }
  };
}

/** Once the application has ended, sessions are plain again, for the post-mortem. */
function startedShells(app: Application): { ports: Set<number> } {
  app.ended.on(() => (app.shells.started = {}));
  return { ports: new Set() };
}

function start(app: Application, kind: 'console' | 'telnet', shell: StartedShell): void {
  app.part(startedShells);
  app.shells.started[kind] = shell;
}

function acceptsPriority({ kernel }: Application, priority: number): boolean {
  return priority !== 0 && kernel.executing.instance.acceptsPriority(priority);
}

/** The board has one console. Where no session is on it, the oldest that is not on telnet stands in. */
function consoleSession({ shells }: Application): Session | undefined {
  const sessions = [...shells.sessions];
  return (
    sessions.find(({ options }) => options.kind === 'console') ??
    sessions.find(({ options }) => options.kind !== 'telnet')
  );
}

function* untilConsoleExits(app: Application, forever: boolean): Job {
  const exited = app.kernel.signal('its shell to end');
  const stop = app.shells.exited.on(
    (session) => !forever && session === consoleSession(app) && exited.notify(),
  );
  try {
    yield* exited.wait();
  } finally {
    stop();
  }
}

/** `rtems_shell_main_loop` at a terminal. True if it ended by `exit`. */
function* converse(
  app: Application,
  env: number,
  name: number,
  forever: number,
  check: number,
): Job<boolean> {
  const promptName = optionalString(app, name) ?? '';
  const checkLogin = loginCheckAt(app, check);
  const session = sessionOfThread(app);
  if (!session) {
    start(app, 'console', { promptName, checkLogin });
    yield* untilConsoleExits(app, forever !== 0);
    return true;
  }
  const visit = visitOf(app);
  const outer = visit.env;
  visit.env = env;
  try {
    // Ctrl-C at a call's first wait goes to the C around it, so that wait must not be the prompt's.
    yield;
    let isAdmitted: boolean;
    do {
      isAdmitted = yield* session.admit(checkLogin);
      if (isAdmitted) yield* session.converse(promptName);
    } while (forever && !session.terminal.hasEnded && !app.ending);
    return isAdmitted && !session.terminal.hasEnded;
  } finally {
    visit.env = outer;
  }
}

function startTelnet(
  app: Application,
  command: number,
  argument: number,
  priority: number,
  check: number,
  clients: number,
  port: number,
): Status {
  const { ports } = app.part(startedShells);
  if (ports.has(port || TELNET_PORT)) return 'RTEMS_RESOURCE_IN_USE';
  if (priority !== 0 && !acceptsPriority(app, priority)) return 'RTEMS_UNSATISFIED';
  // virtems has one telnet port, and the first server gets it.
  if (ports.add(port || TELNET_PORT).size > 1) return 'RTEMS_SUCCESSFUL';
  let served = 0;
  function* serve({ shell, terminal }: Session): Job<boolean> {
    // Each holds a stack from the application's heap. RTEMS would turn the rest away.
    if (served >= (clients || TELNET_CLIENTS)) return false;
    served++;
    try {
      yield* enter(app, shell, '__virtems_shell_serve_telnet', [terminal.path], command, argument);
      return true;
    } catch (error) {
      if (error instanceof UserError) return shell.exiting;
      if (error instanceof Interrupted) return true;
      throw error;
    } finally {
      served--;
    }
  }
  start(app, 'telnet', { checkLogin: loginCheckAt(app, check), serve });
  return 'RTEMS_SUCCESSFUL';
}

/** A key from the session's terminal within a second. Keys on the console belong to its shell. */
function* awaitKey(app: Application): Job<number> {
  const { kernel } = app;
  const terminal = visitOf(app).shell?.terminal;
  const ticks = Math.max(1, Math.round(NS_PER_SECOND / kernel.tickNs));
  for (let tick = 0; tick < ticks; tick++) {
    const key = terminal?.pollKey();
    if (key) return ('text' in key ? key.text : key.name).charCodeAt(0);
    yield* kernel.sleepNs(kernel.tickNs);
  }
  return NO_KEY;
}

export const sessionCalls: CallGroup = {
  name: 'shell',
  title: 'Shell sessions',
  calls: [
    call(
      'rtems_status_code __virtems_shell_start_console(const char *name, rtems_task_priority priority, bool forever, bool wait, rtems_shell_login_check_t check)',
      function* (app, name, priority, forever, waits, check) {
        if (!acceptsPriority(app, priority)) return 'RTEMS_INVALID_PRIORITY';
        start(app, 'console', {
          promptName: optionalString(app, name) ?? '',
          checkLogin: loginCheckAt(app, check),
        });
        if (waits) yield* untilConsoleExits(app, forever !== 0);
        return 'RTEMS_SUCCESSFUL';
      },
    ),
    call(
      'rtems_status_code __virtems_shell_start_telnet(void (*command)(char *, void *), void *argument, rtems_task_priority priority, rtems_shell_login_check_t check, uint16_t clients, uint16_t port)',
      startTelnet,
    ),
    call(
      'bool __virtems_shell_converse(rtems_shell_env_t *env, const char *name, bool forever, rtems_shell_login_check_t check)',
      converse,
    ),
    call('rtems_shell_env_t *rtems_shell_get_current_env(void)', (app) => visitOf(app).env),
    call('void __virtems_shell_use_env(rtems_shell_env_t *env)', (app, env) => void (visitOf(app).env = env)),
    call('bool __virtems_shell_has_terminal(void)', (app) => {
      const { shell } = visitOf(app);
      return shell !== undefined && shell.stdin === sessionOfThread(app)?.terminal;
    }),
    call('bool __virtems_shell_log_in(rtems_shell_login_check_t check)', (app, check) => {
      const checkLogin = loginCheckAt(app, check);
      return checkLogin && sessionOfThread(app)?.logIn(checkLogin);
    }),
    call('int __virtems_shell_await_key(void)', awaitKey),
  ],
};
