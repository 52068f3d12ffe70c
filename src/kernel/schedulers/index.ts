import { UserError } from '../../base/errors.js';
import { alternatives } from '../../base/format.js';
import { AffinitySmpScheduler } from './affinity-smp.js';
import { EdfSmpScheduler } from './edf-smp.js';
import type { SchedulerAlgorithm } from './scheduler.js';
import { SmpScheduler } from './smp.js';
import { EdfScheduler, PriorityScheduler } from './uniprocessor.js';

export const schedulerAlgorithms: readonly SchedulerAlgorithm[] = [
  { name: 'priority', title: 'Deterministic Priority', create: (owned) => new PriorityScheduler(owned) },
  { name: 'simple', title: 'Simple', create: (owned) => new PriorityScheduler(owned) },
  { name: 'edf', title: 'EDF', usesDeadlines: true, create: (owned) => new EdfScheduler(owned) },
  {
    name: 'edf-smp',
    title: 'EDF SMP',
    smp: true,
    usesDeadlines: true,
    create: (owned, online) => new EdfSmpScheduler(owned, online),
  },
  {
    name: 'priority-smp',
    title: 'Priority SMP',
    smp: true,
    create: (owned, online) => new SmpScheduler(owned, online),
  },
  {
    name: 'simple-smp',
    title: 'Simple SMP',
    smp: true,
    create: (owned, online) => new SmpScheduler(owned, online),
  },
  {
    name: 'priority-affinity-smp',
    title: 'Priority Affinity SMP',
    smp: true,
    create: (owned, online) => new AffinitySmpScheduler(owned, online),
  },
];

/** A plug-in's scheduler replaces a built-in one of the same name. */
export function findAlgorithm(name: string, extra: readonly SchedulerAlgorithm[] = []): SchedulerAlgorithm {
  const known = [...schedulerAlgorithms, ...extra];
  const algorithm = known.findLast((candidate) => candidate.name === name);
  if (algorithm) return algorithm;
  throw new UserError(`no scheduler is named ${name}: use ${alternatives(known.map((row) => row.name))}`, 2);
}
