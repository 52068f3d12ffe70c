import type { Installation } from '../system/application.js';
import { type System, warnOnStandardError } from '../system/system.js';
import { ConsoleFeed } from './console-feed.js';

export const FAILURE_STATUS = 1;
const EXIT_STATUS_MASK = 0xff;

/** What the application's end makes of the exit status, or 0 while it runs. */
export function statusOf({ app: { ending } }: Installation): number {
  if (ending?.kind !== 'exit') return ending ? FAILURE_STATUS : 0;
  // The host keeps only a byte, and `exit(256)` is no success.
  return ending.status & EXIT_STATUS_MASK || Number(ending.status !== 0);
}

/** Runs an application with no script until it ends or never can, and closes the machine. */
export class ApplicationRun {
  private isStuck = false;
  private readonly feed: ConsoleFeed;

  constructor(
    private readonly system: System,
    private readonly installation: Installation,
  ) {
    const { machine } = system;
    const closeAtEnd = (): void => void installation.app.ended.on(() => machine.requestSoon('close'));
    installation.starting.on(closeAtEnd);
    if (installation.app.ending) machine.requestSoon('close');
    else closeAtEnd();
    // As with `| head`: the reader has all it wants.
    process.stdout.once('error', () => machine.close());
    this.feed = new ConsoleFeed(machine);
    machine.pacer.becameIdle.on(() => this.stopIfStuck());
    machine.enter(() => machine.pacer.fastForward());
  }

  get status(): number {
    return this.isStuck ? FAILURE_STATUS : statusOf(this.installation);
  }

  /** Nobody is connected, so when no alarm is set, nothing can happen any more. */
  private stopIfStuck(): void {
    const { machine } = this.system;
    const { app } = this.installation;
    const hasAlarm = machine.target.clock.nextDeadlineNs !== undefined;
    if (!machine.isOpen || app.ending || (hasAlarm && machine.pacer.mode !== 'manual')) return;
    if (this.feed.isAwaited || app.tasks().some(({ wait }) => wait?.external)) return;
    const waits = app
      .describeWaits()
      .map((line) => `\n  ${line}`)
      .join('');
    this.isStuck = hasAlarm || waits !== '';
    if (hasAlarm) warnOnStandardError(`the clock is manual, and there is no script to move it${waits}`);
    else if (this.isStuck) warnOnStandardError(`every task waits, and nothing can ever wake one:${waits}`);
    else warnOnStandardError('every task has ended, and none called exit');
    machine.requestSoon('close');
  }
}
