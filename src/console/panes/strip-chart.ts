import { plural } from '../../base/format.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Span } from '../../kernel/tracing/span.js';
import { type Style, styles } from '../screen/styles.js';
import { fit, type Line } from '../screen/text.js';

/** By the share of its column in which a task ran. The top eighth stays free, to keep the rows apart. */
const BARS = '▁▂▃▄▅▆▇';
const [BOOSTED, READY, WAITING] = ['▓', '─', '·'];
/** Bounds the cost of a frame when tasks switch very often. */
const MOST_SPANS = 10_000;
/** The chart stops when this much of it is quiet, so that what ran last stays in view. */
const QUIET_SHARE = 0.25;

export const chartLegend = `▇ running  ${BOOSTED} raised  ${READY} ready  ${WAITING} waiting`;

/** Who ran in the latest stretch of time: a strip of columns for each task. */
export class StripChart {
  readonly spansByTask = new Map<number, Span[]>();
  /** Whether it moves as time goes on, though nothing happens. */
  readonly scrolling: boolean;
  private readonly columnNs: number;
  private readonly startNs: number;
  private readonly endNs: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly columns: number,
    private readonly ticksPerColumn: number,
  ) {
    this.columnNs = ticksPerColumn * kernel.tickNs;
    const { nowNs } = kernel.clock;
    const lengthNs = columns * this.columnNs;
    const spans = kernel.timeline.recentSpans(lengthNs, MOST_SPANS);
    const activeNs = spans.reduce(
      (last, { state, startNs, endNs }) => Math.max(last, state === 'running' ? endNs : startNs),
      0,
    );
    this.endNs = Math.min(nowNs, activeNs + lengthNs * QUIET_SHARE);
    this.scrolling = spans.length > 0 && this.endNs === nowNs;
    this.startNs = Math.max(Math.floor(this.endNs / this.columnNs) + 1 - columns, 0) * this.columnNs;
    for (const span of spans) {
      if (span.endNs < this.startNs) continue;
      const own = this.spansByTask.get(span.taskId);
      if (own) own.push(span);
      else this.spansByTask.set(span.taskId, [span]);
    }
  }

  /** The ticks at both ends, and the scale. */
  get ruler(): string {
    if (this.spansByTask.size === 0) return 'TIMELINE';
    const first = Math.round(this.startNs / this.kernel.tickNs);
    const last = String(first + this.columns * this.ticksPerColumn - 1);
    const room = this.columns - last.length - 1;
    const starts = [`${plural(this.ticksPerColumn, 'tick')} a column`, `×${this.ticksPerColumn}`].map(
      (scale) => `TICK ${first}  (${scale})`,
    );
    return `${fit(starts[0].length <= room ? starts[0] : starts[1], room)} ${last}`;
  }

  strip(taskId: number, colour: Style): Line {
    const { columns, columnNs } = this;
    const cells = Array.from({ length: columns }, () => ({ ranNs: -1, boosted: false, symbol: ' ' }));
    for (const { state, startNs, endNs, boosted } of this.spansByTask.get(taskId) ?? []) {
      const from = Math.max(startNs, this.startNs) - this.startNs;
      const to = Math.min(endNs, this.endNs) - this.startNs;
      const first = Math.floor(from / columnNs);
      const last = Math.min(Math.max(Math.ceil(to / columnNs) - 1, first), columns - 1);
      for (let column = first; column <= last; column++) {
        const cell = cells[column];
        if (state === 'running') {
          cell.ranNs =
            Math.max(cell.ranNs, 0) +
            Math.min(to, (column + 1) * columnNs) -
            Math.max(from, column * columnNs);
          cell.boosted ||= boosted;
        } else if (cell.symbol !== READY) {
          cell.symbol = state === 'ready' ? READY : WAITING;
        }
      }
    }
    return cells.map(({ ranNs, boosted, symbol }) => {
      if (ranNs < 0) return [symbol, symbol === READY ? colour : styles.muted];
      return [boosted ? BOOSTED : BARS[Math.round((ranNs / columnNs) * (BARS.length - 1))], colour];
    });
  }
}
