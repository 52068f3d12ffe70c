// Random task programs, and a target that the tests can look inside.

import fc from 'fast-check';
import type { Kernel } from '../../src/kernel/kernel.js';
import { boot, type TargetOptions } from '../../src/index.js';

export async function bootKernel(options: TargetOptions = {}) {
  let kernel!: Kernel;
  const grab = { name: 'grab', topic: 'kernel', summary: '', run: (shell) => void (kernel = shell.kernel) };
  const target = await boot({
    clock: 'manual',
    ...options,
    plugin: [{ commands: [grab] }, options.plugin ?? []].flat(),
  });
  const session = await target.session();
  const run = async (line: string) => (await session.run(line)).output;
  await run('grab');
  return { target, session, kernel, run };
}

export const taskNames = ['T0', 'T1', 'T2', 'T3', 'T4'];

export const objects = [
  'sem create M0 -b -p -i',
  'sem create M1 -b -p -i',
  'sem create M2 -b -f',
  'sem create M3 -b -p -C 5',
  'sem create S -p',
  'barrier create B 2',
  'queue create Q 2 8 -p',
  'region create R 256 16 -p',
].join('; ');

const task = fc.constantFrom(...taskNames);
const ticks = fc.integer({ min: 1, max: 4 });
const priority = fc.constantFrom(10, 20, 20, 30);

/** Every wait has a timeout, so every program ends once its tasks are resumed. */
const step = fc.oneof(
  { weight: 4, arbitrary: ticks.map((count) => `work ${count}`) },
  fc.nat(3).map((count) => `task sleep ${count}`),
  fc.tuple(task, priority).map(([name, value]) => `task priority ${name} ${value}`),
  fc
    .tuple(fc.constantFrom('suspend', 'resume', 'resume', 'delete'), task)
    .map((words) => `task ${words.join(' ')}`),
  fc.constantFrom('-T', '-t', '-P', '-p').map((mode) => `task mode ${mode}`),
  fc.tuple(task, fc.constantFrom(1, 2, 4, 7)).map(([name, mask]) => `task affinity ${name} ${mask}`),
  fc.constantFrom(
    'sem obtain S 3',
    'sem release S',
    'sem flush M0',
    'barrier wait B 3',
    'event receive 1 any 2',
  ),
  fc.constantFrom(
    'queue send Q x',
    'queue broadcast Q x',
    'queue receive Q 3',
    'region get R 100 3',
    'region return R',
  ),
  task.map((name) => `event send ${name} 1`),
  fc.constantFrom('period next OWN 5'),
);

const { body } = fc.letrec<{ body: string; section: string }>((tie) => ({
  body: fc
    .array(fc.oneof({ maxDepth: 3, depthSize: 'medium' }, step, tie('section')), {
      minLength: 1,
      maxLength: 4,
    })
    .map((steps) => steps.join('; ')),
  section: fc
    .tuple(fc.constantFrom('M0', 'M0', 'M1', 'M1', 'M2', 'M3'), fc.integer({ min: 1, max: 12 }), tie('body'))
    .map(([mutex, timeout, inner]) => `sem obtain ${mutex} ${timeout}; ${inner}; sem release ${mutex}`),
}));

/** The lines that start five tasks. Each ends by waiting for an event that nobody sends. */
export function programs(schedulers: readonly string[]) {
  const entry = fc.record({ priority, body, scheduler: fc.constantFrom(...schedulers) });
  return fc.array(entry, { minLength: 5, maxLength: 5 }).map((entries) => [
    ...entries.map((each, i) => `task create T${i} ${each.priority}; task scheduler T${i} ${each.scheduler}`),
    ...entries.map((each, i) => {
      const steps = each.body.replaceAll('OWN', `P${i}`);
      return `task start T${i} "period create P${i}; task sleep 1; ${steps}; period cancel P${i}; event receive 0x80 all"`;
    }),
  ]);
}
