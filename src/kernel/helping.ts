import { Thread } from './thread.js';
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
    if (this.active.size === 0) return;
    while (this.sweep(true));
    while (this.sweep(false));
  }

  private sweep(ready: boolean): boolean {
    let changed = false;
    for (const helper of this.active)
      if (isNeeded(helper) === ready && setReady(helper, ready)) changed = true;
    return changed;
  }
}
