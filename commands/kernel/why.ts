import { toolsByTarget } from '../../src/app/debug/registry.js';
import { plural } from '../../src/base/format.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { maskHas, visiblePriority } from '../../src/kernel/schedulers/scheduler.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Target } from '../../src/target/target.js';

function describePriority({ priority, realPriority }: Thread): string {
  if (priority < 0) return 'scheduled by its deadline';
  const raised = priority === realPriority.priority ? '' : `, raised from ${realPriority.priority}`;
  return `priority ${visiblePriority(priority)}${raised}`;
}

function describeWait(kernel: Kernel, { wait, timeout, suspended }: Thread): string {
  const ticksLeft = timeout?.active ? plural(timeout.expiryTick - kernel.ticks, 'more tick') : undefined;
  const owner = wait?.owner && ['MTX', 'RWL'].includes(wait.state) ? `, owned by ${wait.owner.title}` : '';
  const limit = ticksLeft ? `, for at most ${ticksLeft}` : '';
  const waiting =
    wait?.state === 'TIME' && ticksLeft
      ? `sleeps for ${ticksLeft}`
      : `waits for ${wait?.description}${owner}${limit}`;
  return suspended ? `${waiting}, and is suspended` : waiting;
}

function describeRivals(task: Thread): string {
  return task.instance.processors
    .filter(({ index }) => maskHas(task.affinity, index))
    .map(({ index, executing }) => {
      const mode = executing.preemptible ? '' : ', not preemptible';
      return `${executing.title} (${describePriority(executing)}${mode}) has processor ${index}`;
    })
    .join(' and ');
}

function describeState(kernel: Kernel, task: Thread): string {
  if (task.dormant) return 'has not been started';
  if (task.wait) return describeWait(kernel, task);
  if (task.suspended) return 'is suspended';
  if (task.kind !== 'task') return 'is running a command';
  if (!task.processor) return `is ready, but ${describeRivals(task)}`;
  const work = task.workTicks > 0 ? `, with ${plural(task.workTicks, 'tick')} of work left` : '';
  const { index, instance } = task.processor;
  const help = instance === task.instance ? '' : `, which ${instance.name} lends it`;
  return `is executing on processor ${index}${help}${work}`;
}

/** A line for the task, and one for each owner that stands in its way. Deadlock detection keeps it finite. */
export function explainTask(target: Target, first: Thread): string[] {
  const tools = toolsByTarget.get(target);
  const lines: string[] = [];
  for (let task: Thread | undefined = first; task; task = task.wait?.owner) {
    const state = tools?.eventOf(task) ?? describeState(target.kernel, task);
    const place = tools?.placeOf(task);
    lines.push(`${task.title} (${describePriority(task)}) ${state}${place ? `, in ${place}` : ''}`);
  }
  return lines;
}
