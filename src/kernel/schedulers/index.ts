import { UserError } from '../../base/errors.js';
import { alternatives } from '../../base/format.js';
import type { SchedulerAlgorithm } from './scheduler.js';
import { PriorityScheduler, SimpleScheduler } from './uniprocessor.js';

export const schedulerAlgorithms: readonly SchedulerAlgorithm[] = [
  { name: 'priority', title: 'Deterministic Priority', create: ([only]) => new PriorityScheduler(only) },
  { name: 'simple', title: 'Simple', create: ([only]) => new SimpleScheduler(only) },
  { name: 'edf', title: 'EDF', usesDeadlines: true, create: ([only]) => new PriorityScheduler(only) },
];

/** A plug-in's scheduler replaces a built-in one of the same name. */
export function findAlgorithm(name: string, extra: readonly SchedulerAlgorithm[] = []): SchedulerAlgorithm {
  const known = [...schedulerAlgorithms, ...extra];
  const algorithm = known.findLast((candidate) => candidate.name === name);
  if (algorithm) return algorithm;
  throw new UserError(`no scheduler is named ${name}: use ${alternatives(known.map((row) => row.name))}`, 2);
}
