import { Thread } from '../../kernel/thread.js';
import type { Machine } from '../../target/machine.js';
import type { ClockControl } from '../clock-control.js';
import { SERIES, type Style, styles } from '../screen/styles.js';
import { fit, type Line } from '../screen/text.js';
import type { PaneDefinition, Table } from './pane.js';
import { StripChart } from './strip-chart.js';

const NAME_WIDTH = 6;
const PRIORITY_WIDTH = 4;
const STATE_WIDTH = 10;
const SCALES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];
/** At most so many columns go by in a millisecond, unless the user zooms in. Faster is hard to follow. */
const COLUMNS_PER_MS = 0.02;

/** A task that is gone, but is still on the timeline. */
interface Ended {
  readonly id: number;
  readonly label: string;
}

function stateOf(thread: Thread): [word: string, style: Style] {
  if (thread.dormant) return ['dormant', styles.muted];
  if (thread.suspended) return ['suspended', styles.warning];
  if (thread.kind === 'session' && thread.wait?.external) return ['idle', styles.muted];
  // Only a wait for another task deserves the eye.
  if (thread.wait)
    return ['waiting', ['TIME', 'PER'].includes(thread.wait.state) ? styles.muted : styles.warning];
  return thread.processor || thread.kind === 'session' ? ['running', styles.good] : ['ready', styles.plain];
}

function waitOf({ wait, waitDescription = '' }: Thread): string {
  if (wait?.state === 'MSG' && wait.object) return `queue ${wait.object.name}`;
  return wait?.owner ? `${waitDescription} (${wait.owner.name})` : (wait?.brief ?? waitDescription);
}

/** Every task with its state and its strip of the timeline, then the sessions. */
export class TasksPane implements PaneDefinition {
  readonly title = 'Tasks';
  readonly hint = 'Try: task create T1 20; task start T1 "work 3; task sleep 9" --loop';
  /** Whether the last table's timeline moves as time goes on. */
  scrolling = false;
  private chosenScale: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly clock: ClockControl,
  ) {}

  /** An index into `SCALES`. A paused clock shows single ticks. */
  private get scale(): number {
    return (
      this.chosenScale ??
      Math.max(
        SCALES.findLastIndex((ticks) => ticks <= this.clock.ticksPerMs / COLUMNS_PER_MS),
        0,
      )
    );
  }

  zoomOut(steps: number): void {
    this.chosenScale = Math.min(Math.max(this.scale + steps, 0), SCALES.length - 1);
  }

  table(width: number): Table {
    const { kernel } = this.machine.target;
    const waitWidth = Math.min(Math.max(Math.round(width / 4), 21), 32);
    const leftWidth = NAME_WIDTH + PRIORITY_WIDTH + 2 + STATE_WIDTH + waitWidth + 1;
    const chart = new StripChart(kernel, Math.max(width - leftWidth, 1), SCALES[this.scale]);
    this.scrolling = chart.scrolling;

    const threads = [...kernel.tasks.table];
    const ended = [...chart.spansByTask]
      .filter(([id]) => !kernel.tasks.table.get(id))
      .map(([id, [{ taskName }]]): Ended => ({ id, label: taskName }));
    const tasks = [...threads.filter(({ kind }) => kind === 'task'), ...ended].sort((a, b) => a.id - b.id);
    const rows = [...tasks, ...threads.filter(({ kind }) => kind === 'session')];
    const severalProcessors = kernel.processors.online.length > 1;

    const describe = (thread: Thread): Line => {
      const [state, style] = stateOf(thread);
      const hasDeadline = thread.priority < 0;
      const raised = !hasDeadline && thread.priority < thread.realPriority.priority;
      const where =
        severalProcessors && thread.ready && thread.processor ? `on CPU ${thread.processor.index}` : '';
      return [
        [
          `${String(hasDeadline ? 'EDF' : thread.priority).padStart(PRIORITY_WIDTH)}${raised ? '↑' : ' '} `,
          raised ? styles.strong : styles.plain,
        ],
        [fit(state, STATE_WIDTH), style],
        [
          `${fit(where || waitOf(thread), waitWidth)} `,
          where || state === 'idle' ? styles.muted : styles.plain,
        ],
      ];
    };
    const titles = `${fit('NAME', NAME_WIDTH)}${'PRI'.padStart(PRIORITY_WIDTH)}  ${fit('STATE', STATE_WIDTH)}WAITS FOR`;
    return {
      heading: [[fit(titles, leftWidth) + chart.ruler, styles.muted]],
      count: rows.length,
      wantsHint: tasks.length === 0,
      row(index) {
        const row = rows[index];
        const isTask = index < tasks.length;
        const colour = isTask ? SERIES[row.id % SERIES.length] : styles.plain;
        const gone: Line = [
          [fit(`${' '.repeat(PRIORITY_WIDTH + 2)}ended`, leftWidth - NAME_WIDTH), styles.muted],
        ];
        return [
          [`${fit(row.label, NAME_WIDTH - 1)} `, colour],
          ...(row instanceof Thread ? describe(row) : gone),
          ...(isTask ? chart.strip(row.id, colour) : []),
        ];
      },
    };
  }
}
