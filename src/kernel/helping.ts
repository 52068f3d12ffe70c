import { Thread, type Wait } from './thread.js';
import type { SchedulerInstance } from './processors.js';

// A priority means nothing in another cluster. So a mutex's owner inherits from a waiter there through a
// helper: a stand-in that competes in the waiter's cluster, and lends the owner any processor it wins.

/** The thread itself in its home instance, and its helper in any other. */
export function nodeIn(thread: Thread, instance: SchedulerInstance): Thread {
  if (instance === thread.instance) return thread;
  let helper = thread.helpers.find((candidate) => candidate.instance === instance);
  if (!helper) {
    helper = new Thread('helper', thread.id, thread.name, Infinity, instance, instance.onlineMask);
    helper.principal = thread;
    thread.helpers = [...thread.helpers, helper];
  }
  return helper;
}

function isHeir(node: Thread): boolean {
  return node.instance.processors.some(({ heir }) => heir === node);
}

/** Returns whether that was a change. */
function setReady(helper: Thread, ready: boolean): boolean {
  if (helper.ready === ready) return false;
  helper.ready = ready;
  helper.instance.scheduler[ready ? 'unblock' : 'block'](helper);
  return true;
}

/** A helper competes while its task is ready and has no other processor. */
function isNeeded(helper: Thread): boolean {
  const task = helper.principal;
  if (task.kind !== 'task' || !task.ready || isHeir(task)) return false;
  return (task.helpers.find(isHeir) ?? helper) === helper;
}

/** The helpers that have inherited a priority. */
export class Helping {
  private readonly active = new Set<Thread>();
  /** The stand-ins that keep a processor busy for tasks in a spinning wait. */
  private readonly spinners = new Map<Thread, Wait>();

  /** The task is about to begin that wait, and will use processor time throughout. */
  spin(task: Thread, wait: Wait): void {
    const spinner = new Thread('helper', task.id, task.name, task.priority, task.instance, task.affinity);
    spinner.principal = task;
    task.workTicks = Infinity;
    this.spinners.set(spinner, wait);
  }

  /** Whether a task of another instance competes in this one. */
  usesInstance(instance: SchedulerInstance): boolean {
    return [...this.active].some((helper) => helper.instance === instance);
  }

  priorityChanged(helper: Thread): void {
    if (helper.priority !== Infinity) {
      this.active.add(helper);
      return;
    }
    this.active.delete(helper);
    setReady(helper, false);
  }

  /** Comes before each dispatch. Helpers first enter, then the surplus leaves, so no task has two processors. */
  reconcile(): void {
    if (this.active.size + this.spinners.size === 0) return;
    while (this.sweep(true));
    while (this.sweep(false));
    for (const [spinner, wait] of this.spinners) this.seatSpinner(spinner, wait);
  }

  /** A spinner makes way for an owner that has no processor of its own. */
  private seatSpinner(spinner: Thread, wait: Wait): void {
    const task = spinner.principal;
    const { owner } = wait;
    if (task.wait !== wait) {
      task.workTicks = 0;
      this.spinners.delete(spinner);
    }
    const ownerNeedsIt = owner?.kind === 'task' && owner.ready && !isHeir(owner);
    setReady(spinner, task.wait === wait && !task.suspended && !ownerNeedsIt);
  }

  private sweep(ready: boolean): boolean {
    let changed = false;
    for (const helper of this.active)
      if (isNeeded(helper) === ready && setReady(helper, ready)) changed = true;
    return changed;
  }
}
