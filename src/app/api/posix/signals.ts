import type { Errno } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { ALL_SIGNALS, isSignal, SIG } from '../../../kernel/posix/signals.js';
import type { Deadline, PosixStatus } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { threadOf } from '../classic/arguments.js';
import { deadlineAfter, fail, giveIfWanted, PROCESS_ID, withErrno } from './arguments.js';
import { informer, posixOf } from './state.js';

const SI_USER = 1;

/** The start of a `struct sigevent`. */
export const signalEvent = struct({ kind: 'i32', signal: 'i32' });
const signalAction = struct({ flags: 'i32', mask: 'i32', handler: 'u32' });
const signalInformation = struct({ number: 'i32', code: 'i32', value: 'i32' });

/** By the values of `SIG_SETMASK`, `SIG_BLOCK` and `SIG_UNBLOCK`. */
const maskChanges: readonly (((blocked: number, set: number) => number) | undefined)[] = [
  (_blocked, set) => set,
  (blocked, set) => blocked | set,
  (blocked, set) => blocked & ~set,
];

function changeMask(app: Application, how: number, set: number, previous: number): PosixStatus {
  if (set === 0 && previous === 0) return 'EINVAL';
  const { signals } = posixOf(app);
  const thread = app.kernel.executing;
  const blocked = signals.maskOf(thread);
  giveIfWanted(app, previous, blocked);
  if (set === 0) return 0;
  const change = maskChanges[how];
  if (change) signals.setMask(thread, change(blocked, app.memory.i32(set)));
  return change ? 0 : 'EINVAL';
}

function send(app: Application, process: number, number: number, value = 0): number | Job<number> {
  return withErrno(app, process === PROCESS_ID ? posixOf(app).signals.send(number, value) : 'ESRCH');
}

/** Gives the signal's number. */
function* take(app: Application, set: number, information: number, deadline: Deadline): Job<number | Errno> {
  const delivery = yield* posixOf(app).signals.take(set, deadline);
  if (typeof delivery === 'string') {
    if (information !== 0) signalInformation.write(app.memory, information, { number: -1 });
    return delivery;
  }
  if (information !== 0) signalInformation.write(app.memory, information, { ...delivery, code: SI_USER });
  return delivery.isUnwanted ? 'EINTR' : delivery.number;
}

function* takeWithErrno(app: Application, set: number, information: number, timeout = 0): Job<number> {
  const deadline = timeout === 0 ? Infinity : deadlineAfter(app, timeout);
  const outcome = set === 0 ? 'EINVAL' : yield* take(app, app.memory.i32(set), information, deadline);
  return typeof outcome === 'string' ? fail(app, outcome) : outcome;
}

// As on RTEMS it is `sigwait` for every signal, so it gives a signal's number.
export const pauseCall = call('int pause(void)', (app) => take(app, ALL_SIGNALS, 0, Infinity));

export const signalCalls: CallGroup = {
  name: 'posix/signal',
  title: 'POSIX signals',
  calls: [
    call(
      'int __virtems_sigaction(int number, const struct sigaction *action, struct sigaction *previous, void *informer)',
      (app, number, action, previous, pointer) => {
        if (!isSignal(number) || number === SIG.KILL) return fail(app, 'EINVAL');
        const { signals } = posixOf(app);
        const wanted = action === 0 ? undefined : signalAction.read(app.memory, action);
        app.part(informer).pointer = pointer;
        if (previous !== 0) signalAction.write(app.memory, previous, signals.actionOf(number));
        if (wanted) signals.setAction(number, wanted);
        return 0;
      },
    ),
    call('int pthread_sigmask(int how, const sigset_t *set, sigset_t *previous)', changeMask),
    // RTEMS leaves `errno` as it was.
    call('int sigprocmask(int how, const sigset_t *set, sigset_t *previous)', (app, how, set, previous) =>
      changeMask(app, how, set, previous) ? -1 : 0,
    ),
    call('int sigpending(sigset_t *set)', (app, set) =>
      set === 0
        ? fail(app, 'EINVAL')
        : giveIfWanted(app, set, posixOf(app).signals.pendingFor(app.kernel.executing)),
    ),
    call('int raise(int number)', (app, number) => send(app, PROCESS_ID, number)),
    call('int kill(pid_t process, int number)', send),
    call('int __virtems_sigqueue(pid_t process, int number, int value)', send),
    call('int pthread_kill(pthread_t thread, int number)', (app, id, number) => {
      if (!isSignal(number)) return 'EINVAL';
      const thread = threadOf(app, id);
      if (thread) posixOf(app).signals.sendTo(thread, number);
      return thread ? 0 : 'ESRCH';
    }),
    call('int sigwait(const sigset_t *set, int *number)', function* (app, set, number) {
      const taken = yield* takeWithErrno(app, set, 0);
      return taken < 0 ? app.errno : giveIfWanted(app, number, taken);
    }),
    call('int sigwaitinfo(const sigset_t *set, siginfo_t *information)', takeWithErrno),
    call(
      'int sigtimedwait(const sigset_t *set, siginfo_t *information, const struct timespec *timeout)',
      takeWithErrno,
    ),
    // RTEMS adds the mask to the thread's, and takes any other signal as `sigwait` would.
    call('int sigsuspend(const sigset_t *mask)', function* (app, address) {
      const { signals } = posixOf(app);
      const thread = app.kernel.executing;
      const [blocked, mask] = [signals.maskOf(thread), app.memory.i32(address)];
      signals.setMask(thread, blocked | mask);
      yield* take(app, ~mask, 0, Infinity);
      signals.setMask(thread, blocked);
      return fail(app, 'EINTR');
    }),
  ],
};
