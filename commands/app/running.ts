// In RTEMS's monitor, `pause` and `continue` put the monitor to sleep, so that the program runs: for some ticks,
// or until the program wakes it. Here they let a stopped target run in the same two ways.
import { applications } from '../../src/app/registry.js';
import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { strtoul } from '../../src/base/strtol.js';
import { printable } from '../../src/base/text.js';
import { integerArgument, uint32, UsageError } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { type Debugger, debuggerOf, TargetStopped } from '../../src/target/debugger.js';

export function useDebugger({ target, kernel }: Shell): Debugger {
  const control = debuggerOf(target);
  control.users.add(kernel.executing);
  return control;
}

function controlFromSession(shell: Shell): Debugger {
  if (shell.kernel.executing.kind !== 'session')
    throw new UserError('only a session can stop the target or let it go on');
  return useDebugger(shell);
}

/** The stock monitor's sleep. 0 ticks is for ever. */
function* sleepAsMonitor({ kernel }: Shell, ticks: number): Job {
  if (ticks === 0) yield* kernel.signal('Ctrl-C').wait();
  else yield* kernel.sleepTicks(ticks);
}

/** Lets the target run during the wait, which a breakpoint or a watch ends early. */
function* runDuring(shell: Shell, wait: () => Job): Job {
  const control = controlFromSession(shell);
  if (control.current?.cutShort === shell.kernel.executing) {
    throw new UserError(
      "this session is stopped in its own command, which only a plain 'continue' can finish",
    );
  }
  try {
    yield* control.goOn();
    if (!control.current) yield* wait();
  } catch (error) {
    if (!(error instanceof TargetStopped)) throw error;
  }
}

function* untilTick({ kernel }: Shell, tick: number): Job {
  yield* kernel.elapse(Math.max(tick * kernel.tickNs - kernel.clock.nowNs, 0));
  yield* kernel.settle();
}

function* untilApplicationEnds({ kernel, target }: Shell): Job {
  const app = applications.get(target);
  if (!app) throw new UserError('no application is loaded, so nothing would stop the target');
  const ended = kernel.signal('a breakpoint');
  const unsubscribe = app.ended.on(() => ended.notify());
  kernel.threadsThatNeedTime++;
  try {
    if (!app.ending) yield* ended.wait();
  } finally {
    kernel.threadsThatNeedTime--;
    unsubscribe();
  }
}

export const pause: Command = {
  name: 'pause',
  topic: 'monitor',
  summary: 'stop the whole target, now or after it has run for that many ticks',
  usage: '[TICKS]',
  details:
    "Tasks, interrupts and time stand still until 'continue', and sessions stay alive. A breakpoint ends the " +
    'ticks early. With --strict it only sleeps, as in RTEMS.',
  examples: ['pause', 'pause 10'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const { kernel } = shell;
    if (shell.strict) return yield* sleepAsMonitor(shell, words.length > 0 ? strtoul(words[0]) : 1);
    if (words.length > 1) throw new UsageError(`unexpected argument '${words[1]}'`);
    const control = controlFromSession(shell);
    if (words.length > 0) {
      const tick = kernel.ticks + integerArgument('TICKS', words[0], { ...uint32, min: 1 });
      yield* runDuring(shell, () => untilTick(shell, tick));
    } else if (control.current)
      return shell.println(`the target is stopped by ${printable(control.current.reason)}`);
    if (control.current) return;
    control.stop('pause');
    shell.println(`stopped at tick ${kernel.ticks}`);
  },
};

export const continueCommand: Command = {
  name: 'continue',
  topic: 'monitor',
  summary: "let the target go on after a breakpoint, a watch or 'pause'",
  options: { '-w, --wait': 'wait until it stops again or the application ends, and move the clock for that' },
  details: 'The run goes on as if it had never stopped. With --strict it only sleeps, as in RTEMS.',
  stock: true,
  *run(shell, args) {
    if (shell.strict) return yield* sleepAsMonitor(shell, 0);
    if (args.has('--wait')) return yield* runDuring(shell, () => untilApplicationEnds(shell));
    const control = controlFromSession(shell);
    if (!control.current) shell.hint('the target is running already');
    yield* control.goOn();
  },
};

export const go: Command = { ...continueCommand, name: 'go', summary: "the same as 'continue'" };
