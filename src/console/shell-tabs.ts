import { UserError } from '../base/errors.js';
import type { ShellService } from '../shell/service.js';
import { ShellTab } from './shell-tab.js';

/** Each has a digit, and all fit on one line of a small screen. */
const MOST_TABS = 9;

/** The console's own shells. The first is on /dev/console. */
export class ShellTabs {
  all: ShellTab[] = [];
  private index = 0;

  constructor(
    private readonly shells: ShellService,
    private readonly changed: () => void,
  ) {
    this.open();
  }

  /** Undefined once the last shell has exited. */
  get current(): ShellTab | undefined {
    return this.all[this.index];
  }

  open(): void {
    if (this.all.length >= MOST_TABS)
      throw new UserError(`${MOST_TABS} shells are open; leave one with exit`);
    const tab = new ShellTab(this.shells, this.all.length === 0 ? 'console' : 'local', this.changed);
    tab.connect();
    this.index = this.all.push(tab) - 1;
  }

  select(tab: ShellTab): void {
    this.index = Math.max(this.all.indexOf(tab), 0);
  }

  cycle(steps: number): void {
    this.index = (this.index + steps + this.all.length) % this.all.length;
  }

  printOnConsole(data: string | Uint8Array): void {
    for (const tab of this.all) if (tab.kind === 'console' && tab.session.isOpen) tab.print(data);
  }

  /** A reset ends every session, but leaves the terminals plugged in. */
  reconnect(): void {
    for (const tab of this.all) tab.connect();
  }

  removeExited(): void {
    const { current, all } = this;
    this.all = all.filter(({ session }) => session.isOpen);
    for (const tab of all) if (!tab.session.isOpen) tab.dispose();
    if (current?.session.isOpen) this.select(current);
    else this.index = Math.max(Math.min(this.index, this.all.length) - 1, 0);
  }
}
