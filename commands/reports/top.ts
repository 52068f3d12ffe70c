import type { Job } from '../../src/base/job.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import type { UsageSample } from '../../src/kernel/tracing/cpu-usage.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Terminal } from '../../src/shell/terminal.js';
import { hintAtHeapSize } from './heaps.js';
import { cpuCounters, resettableReport } from './resettable.js';
import { sortKeys, topScreen } from './top-screen.js';

const REFRESH_NS = 3 * NS_PER_SECOND;
const FEWEST_ROWS = 5;
const CLEAR_AND_KEYS = '\x1b[H\x1b[J ENTER:Exit  SPACE:Refresh  S:Scroll  A:All  <>:Order  +/-:Lines';

class View {
  order = sortKeys.length - 1;
  rows = 25;
  all = false;
  scrolls = false;
  private earlier: UsageSample | undefined;

  constructor(private readonly shell: Shell) {}

  *draw(): Job {
    const now = this.shell.kernel.cpuUsage.sample();
    // Time goes back when another session resets the figures.
    const earlier = this.earlier && this.earlier.elapsedNs < now.elapsedNs ? this.earlier : undefined;
    this.earlier = now;
    const maximumRows = this.all || this.scrolls ? Infinity : this.rows;
    const lines = topScreen(this.shell.kernel, now, earlier, { order: this.order, maximumRows });
    yield* this.shell.writeLines(this.scrolls ? lines : [CLEAR_AND_KEYS, ...lines]);
    hintAtHeapSize(this.shell);
  }

  *refreshForEver(): Job {
    for (;;) {
      yield* this.shell.kernel.sleepNs(REFRESH_NS);
      yield* this.draw();
    }
  }
}

const keys = new Map<string, (view: View) => unknown>([
  ['<', (view) => (view.order = (view.order + sortKeys.length - 1) % sortKeys.length)],
  ['>', (view) => (view.order = (view.order + 1) % sortKeys.length)],
  ['s', (view) => (view.scrolls = !view.scrolls)],
  ['a', (view) => (view.all = !view.all)],
  ['+', (view) => view.rows++],
  ['-', (view) => (view.rows = Math.max(view.rows - 1, FEWEST_ROWS))],
]);

function* watch(view: View, terminal: Terminal): Job {
  for (;;) {
    yield* view.draw();
    const key = yield* terminal.readKey();
    if (!key) return;
    for (const character of 'text' in key ? key.text.toLowerCase() : [key.name]) {
      if (character === '\r' || character === 'q') return;
      keys.get(character)?.(view);
    }
  }
}

export const top: Command = resettableReport(
  {
    name: 'top',
    summary: 'watch the load of each task',
    details:
      'It refreshes every 3 seconds until Enter or q. Space refreshes now, < and > change the order, ' +
      '+ and - the number of rows, a shows all rows and s scrolls. In a script or a pipe it prints one screen.',
  },
  cpuCounters,
  function* (shell) {
    const view = new View(shell);
    if (!shell.terminal || !shell.toTerminal) {
      view.scrolls = true;
      return yield* view.draw();
    }
    const stop = shell.kernel.spawnService('top', view.refreshForEver());
    try {
      yield* watch(view, shell.terminal);
    } finally {
      stop();
    }
    shell.println('load monitoring stopped.');
  },
);
