import { UserError } from '../../base/errors.js';
import { hex32, plural } from '../../base/format.js';
import { limits } from '../../base/limits.js';
import type { Processor } from '../../kernel/processors.js';
import { visiblePriority } from '../../kernel/schedulers/scheduler.js';
import type { Thread } from '../../kernel/thread.js';
import { uint32 } from '../../shell/arguments.js';
import type { SimulatorCommand } from '../command.js';
import type { Simulator } from '../simulator.js';

function atPriority({ id, priority }: Thread): string {
  return `${hex32(id)} @${String(visiblePriority(priority)).padStart(3)}`;
}

/** What is wrong with a processor, by one word of `cpus`. */
function mismatch(simulator: Simulator, { index, executing }: Processor, word = '-'): string[] {
  const task = word === '-' || word === 'IDLE' ? undefined : simulator.task(word);
  if (word === '-' || (task ? executing === task : executing.kind === 'idle')) return [];
  const expected = task ? hex32(task.id) : 'an IDLE';
  return [`*** ERROR on CPU ${index} Expected ${expected} found ${hex32(executing.id)} executing`];
}

export const systemCommands: readonly SimulatorCommand[] = [
  {
    name: 'rtems_init',
    topic: 'rtems',
    summary: 'start RTEMS, on that many processors',
    usage: '[PROCESSORS]',
    async *perform(simulator, args) {
      const range = { min: 1, max: limits.processors };
      await simulator.boot(args.has('PROCESSORS') ? args.integer('PROCESSORS', range) : undefined);
      const { instances } = simulator.kernel.processors;
      if (instances.length > 1) {
        yield* instances.map(({ algorithm }, index) => `Scheduler ${index}: ${algorithm.title} Scheduler`);
      }
      yield* simulator.dispatch();
    },
  },
  {
    name: 'clock_tick',
    topic: 'rtems',
    summary: 'let that many clock ticks pass',
    usage: 'TICKS',
    *perform(simulator, args) {
      const ticks = args.integer('TICKS', uint32);
      for (let tick = 1; tick <= ticks; tick++) {
        simulator.tick();
        yield `ClockTick (${tick}) ...`;
        yield* simulator.dispatch();
      }
    },
  },
  {
    name: 'cpus',
    topic: 'rtems',
    summary: 'show every processor, and fail unless these execute: a task, IDLE or - for each',
    usage: '[TASK...]',
    *perform(simulator, args) {
      const { online } = simulator.kernel.processors;
      yield '=== CPU Status';
      yield '          EXECUTING      /   HEIR             / SWITCH NEEDED';
      for (const { index, executing, heir } of online) {
        yield `  CPU ${index}: ${atPriority(executing)} / ${atPriority(heir)}          ${heir !== executing}`;
      }
      yield '=== End of Ready Set of Threads';
      const words = args.list('TASK');
      const errors = online.flatMap((processor, position) => mismatch(simulator, processor, words[position]));
      if (errors.length === 0) return;
      yield* errors;
      yield 'Exiting test scenario due to scheduling failure';
      throw new UserError(`not as expected on ${plural(errors.length, 'processor')}`);
    },
  },
  {
    name: 'current_cpu',
    topic: 'rtems',
    summary: 'show or choose the processor whose task makes the calls',
    usage: '[CPU]',
    *perform(simulator, args) {
      const { index: previous } = simulator.current;
      if (!args.has('CPU')) return yield `Current CPU is ${previous}`;
      const wanted = args.integer('CPU');
      const processor = simulator.kernel.processors.online.find(({ index }) => index === wanted);
      if (!processor) throw new UserError(`CPU ${wanted} is not online`);
      simulator.current = processor;
      yield `Changing current CPU from ${previous} to ${wanted}`;
    },
  },
  {
    name: 'dispatch',
    topic: 'rtems',
    summary: 'let every heir execute, as each command already does',
    perform: (simulator) => simulator.dispatch(),
  },
  {
    name: 'executing',
    topic: 'rtems',
    summary: 'show the task that executes on the current processor',
    perform: (simulator) => [simulator.describe(simulator.current, 'Executing')],
  },
  {
    name: 'heir',
    topic: 'rtems',
    summary: "show the current processor's heir",
    perform: (simulator) => [simulator.describe(simulator.current, 'Heir')],
  },
];
