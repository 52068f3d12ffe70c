import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import type { Arena } from '../../src/kernel/arena.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { visiblePriority } from '../../src/kernel/schedulers/scheduler.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { UsageSample } from '../../src/kernel/tracing/cpu-usage.js';
import { percent, seconds } from '../../src/kernel/reports/figures.js';

interface Row {
  readonly thread: Thread;
  readonly totalNs: number;
  /** Since the screen before. */
  readonly currentNs: number;
}

/** One for each column that can lead, from left to right. Lower comes first. */
export const sortKeys: readonly ((row: Row) => number)[] = [
  ({ thread }) => thread.id,
  ({ thread }) => thread.realPriority.priority,
  ({ thread }) => thread.priority,
  ({ totalNs }) => -totalNs,
  ({ currentNs }) => -currentNs,
];

const KiB = 1024;
const MiB = KiB * KiB;

function memorySize(bytes: number): string {
  const [unit, suffix] = bytes > MiB ? [MiB, 'M'] : bytes > KiB ? [KiB, 'K'] : [1, ''];
  return String(Math.floor(bytes / unit)).padStart(4) + suffix;
}

function memoryUse({ bytes, statistics: { freeBytes } }: Arena): string {
  return `${memorySize(freeBytes)} free${memorySize(bytes - freeBytes)} used`;
}

/** As `1d2hr3m4.000000`, from the largest unit that it needs. */
function duration(timeNs: number): string {
  const minutes = Math.floor(timeNs / (60 * NS_PER_SECOND));
  const hours = Math.floor(minutes / 60);
  const larger = [
    hours >= 24 ? `${Math.floor(hours / 24)}d` : '',
    hours > 0 ? `${hours % 24}hr` : '',
    minutes > 0 ? `${minutes % 60}m` : '',
  ];
  return larger.join('') + seconds(timeNs % (60 * NS_PER_SECOND));
}

function sum(rows: readonly Row[], figure: (row: Row) => number): number {
  return rows.reduce((total, row) => total + figure(row), 0);
}

function summary(
  { heap, workspace }: Kernel,
  rows: readonly Row[],
  elapsedNs: number,
  periodNs: number,
): string[] {
  const idle = rows.filter(({ thread }) => thread.kind === 'idle');
  // By difference, so that the time of tasks that have ended still counts.
  const busyNs = elapsedNs * idle.length - sum(idle, ({ totalNs }) => totalNs);
  const idleNowNs = sum(idle, ({ currentNs }) => currentNs);
  const memory =
    heap === workspace ? memoryUse(heap) : `Wksp: ${memoryUse(workspace)}  Heap: ${memoryUse(heap)}`;
  return [
    `Uptime: ${duration(elapsedNs).padEnd(20)} Period: ${duration(periodNs)}`,
    `Tasks: ${String(rows.length).padStart(4)}  Load Average: ${percent(busyNs, elapsedNs)}%` +
      `  Load: ${percent(periodNs * idle.length - idleNowNs, periodNs)}%  Idle: ${percent(idleNowNs, periodNs)}%`,
    `Mem: ${memory}${memorySize(sum(rows, ({ thread }) => thread.stackBytes))} stack`,
  ];
}

/** One screen of `top`. Without an earlier sample, the current figures are those since the last reset. */
export function topScreen(
  kernel: Kernel,
  now: UsageSample,
  earlier: UsageSample | undefined,
  { order, maximumRows }: { readonly order: number; readonly maximumRows: number },
): string[] {
  const rows = Array.from(now.usedNs, ([thread, totalNs]) => {
    return { thread, totalNs, currentNs: totalNs - (earlier?.usedNs.get(thread) ?? 0) };
  }).sort((a, b) => sortKeys[order](a) - sortKeys[order](b));
  const periodNs = now.elapsedNs - (earlier?.elapsedNs ?? 0);
  const allNs = sum(rows, ({ totalNs }) => totalNs);
  const nameWidth = kernel.configuration.threadNameBytes;
  const [id, real, current, total, recent] = sortKeys.map((_, index) => (index === order ? '^^' : '--'));
  const priority = (value: number): string => String(visiblePriority(value)).padStart(3);
  const line = ({ thread, totalNs, currentNs }: Row): string =>
    ` ${hex32(thread.id)} | ${printable(thread.name).padEnd(4)} ${printable(thread.label).padEnd(nameWidth)}` +
    ` |  ${priority(thread.realPriority.priority)} |  ${priority(thread.priority)}   | ` +
    `${duration(totalNs).padEnd(19)} |${percent(totalNs, allNs)} |${percent(currentNs, periodNs)}`;
  return [
    '',
    ...summary(kernel, rows, now.elapsedNs, periodNs),
    '',
    ` ID         | NAME ${' '.repeat(nameWidth)} | RPRI | CPRI   | TIME                | TOTAL   | CURRENT`,
    `-${id}---------+-${'-'.repeat(nameWidth + 5)}-+-${real}-----${current}-----+---------------------+-${total}------+--${recent}----`,
    ...rows.slice(0, maximumRows).map(line),
  ];
}
