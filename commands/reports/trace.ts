import { UserError } from '../../src/base/errors.js';
import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Call } from '../../src/kernel/call-log.js';
import { drawTimeline } from '../../src/kernel/tracing/chart.js';
import { chromeTrace } from '../../src/kernel/tracing/chrome.js';
import type { Span } from '../../src/kernel/tracing/span.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { FileOutput } from '../../src/shell/streams.js';

const WIDEST_CHART = 2000;

function tracedNames({ kernel }: Shell): Set<string> {
  return new Set(kernel.timeline.recording.spans.map(({ taskName }) => taskName));
}

/** Tells the tasks that the operands name. No operand means all. */
function taskFilter(shell: Shell, args: Arguments): (name: string) => boolean {
  const wanted = new Set(args.list('TASK'));
  if (wanted.size === 0) return () => true;
  const traced = tracedNames(shell);
  const stranger = [...wanted].find((name) => !traced.has(name));
  if (stranger !== undefined) throw new UserError(`no task named '${printable(stranger)}' is in the trace`);
  return (name) => wanted.has(name);
}

function lastOf<Item>(items: readonly Item[], args: Arguments): readonly Item[] {
  return items.slice(-args.integer('-n', { min: 1, fallback: Infinity }));
}

function formatCall({ tick, task, command, status, value }: Call): string {
  return printable(`${tick} ${task} ${command} -> ${status}${value === undefined ? '' : ` ${value}`}`);
}

function describeState({ state, processor, waitsFor }: Span): string {
  if (state === 'running') return `runs on CPU ${processor}`;
  return state === 'ready' ? 'is ready' : `waits for ${waitsFor}`;
}

const ofTasks = { usage: '[TASK...]', complete: { TASK: tracedNames } };

const calls: Action = {
  name: 'calls',
  summary: 'list the commands and directives that tasks have finished, with tick, status and value',
  ...ofTasks,
  options: { '-n COUNT': 'only the last COUNT' },
  run(shell, args) {
    const includes = taskFilter(shell, args);
    const { calls } = shell.kernel;
    if (calls.dropped > 0 && !args.has('-n')) shell.warn(`(${calls.dropped} earlier calls dropped)`);
    const shown = [...calls].filter(({ task }) => includes(task));
    return shell.writeLines(lastOf(shown, args).map(formatCall));
  },
};

const timeline: Action = {
  name: 'timeline',
  summary: 'chart who ran on which processor, and what each task did meanwhile',
  ...ofTasks,
  options: {
    '-f, --from TICK': 'start at this tick',
    '-t, --to TICK': 'end at this tick',
    '-n, --ticks COUNT': 'show this many ticks',
    '-w, --width COLUMNS': "the chart's width, in place of the terminal's",
  },
  details: 'By default the chart ends when a task last ran, and covers up to 500 ticks.',
  examples: ['trace timeline', 'trace timeline LOW HIGH --from 20 -n 15'],
  run(shell, args) {
    const optional = (name: string, min = 0): number | undefined =>
      args.has(name) ? args.integer(name, { min }) : undefined;
    const fromTick = optional('--from');
    const includes = taskFilter(shell, args);
    const chart = drawTimeline(shell.kernel.timeline.recording, {
      width: args.integer('--width', {
        min: 30,
        max: WIDEST_CHART,
        fallback: Math.min(shell.columns - 1, WIDEST_CHART),
      }),
      fromTick,
      toTick: optional('--to', fromTick),
      ticks: optional('--ticks', 1),
      includes: ({ taskName }) => includes(taskName),
    });
    return shell.writeLines(chart);
  },
};

const states: Action = {
  name: 'states',
  summary: 'list what the timeline draws, with priorities and what each wait was for',
  ...ofTasks,
  options: { '-n COUNT': 'only the last COUNT' },
  run(shell, args) {
    const includes = taskFilter(shell, args);
    const { spans, tickNs } = shell.kernel.timeline.recording;
    const shown = spans.filter(({ taskName }) => includes(taskName)).sort((a, b) => a.startNs - b.startNs);
    const tick = (timeNs: number): number => Number((timeNs / tickNs).toFixed(3));
    const rows = lastOf(shown, args).map((span) => [
      tick(span.startNs),
      tick(span.endNs),
      printable(span.taskName),
      span.priority,
      printable(describeState(span)),
    ]);
    return shell.writeLines(columns([['FROM', 'TO', 'TASK', 'PRIORITY', 'STATE'], ...rows]));
  },
};

const exportTrace: Action = {
  name: 'export',
  summary: 'write the timeline and the calls in the Chrome trace format, which Perfetto opens',
  usage: '[FILE]',
  details: 'Without a file it prints the JSON.',
  *run(shell, args) {
    const { timeline, calls } = shell.kernel;
    const lines = chromeTrace(timeline.recording, [...calls]);
    if (!args.has('FILE')) return yield* shell.writeLines(lines);
    const file = shell.files.open(args.text('FILE'), 'w');
    try {
      const stdout = new FileOutput(file);
      yield* shell.withStreams({ stdout }).writeLines(lines);
      yield* stdout.drain();
    } finally {
      file.close();
    }
  },
};

const clear: Action = {
  name: 'clear',
  summary: 'forget everything so far',
  run({ kernel }) {
    kernel.calls.clear();
    kernel.timeline.clear();
  },
};

export const trace: Command = {
  name: 'trace',
  topic: 'kernel',
  summary: 'show what the tasks have done',
  subcommands: [calls, timeline, states, exportTrace, clear],
};
