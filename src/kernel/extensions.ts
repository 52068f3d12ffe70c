import type { Job } from '../base/job.js';
import type { Processor } from './processors.js';
import type { KernelObject } from './objects.js';
import type { Thread } from './thread.js';

export interface FatalError {
  /** As RTEMS names them: `INTERNAL_ERROR_CORE` and `INTERNAL_ERROR_RESOURCE_IN_USE`, say. */
  readonly source: string;
  readonly code: string;
  readonly thread: Thread;
}

/**
 * User extensions: calls made at the turning points of every task's life. Those that may return a job run
 * in the task itself, and that job may wait.
 */
export interface ExtensionSet {
  readonly name: string;
  /** False refuses the task, and `task create` fails with `RTEMS_UNSATISFIED`. */
  create?(task: Thread): boolean | void;
  start?(task: Thread): void;
  /** The task runs for the first time since it was started or restarted. */
  begin?(task: Thread): Job<unknown> | void;
  restart?(task: Thread): Job<unknown> | void;
  switch?(from: Thread, to: Thread, processor: Processor): void;
  /** The task's body came to its end. */
  exit?(task: Thread): Job<unknown> | void;
  /** The last thing that a task does. */
  terminate?(task: Thread): Job<unknown> | void;
  /** The task is gone, by its own end or by deletion. */
  delete?(task: Thread): void;
  fatal?(error: FatalError): void;
}

/** What a set that logs follows, unless it is told otherwise. */
export const usualEvents = ['create', 'start', 'restart', 'switch', 'exit', 'delete', 'fatal'] as const;
export const extensionEvents = [...usualEvents, 'begin', 'terminate'] as const;
export type ExtensionEvent = (typeof extensionEvents)[number];

/** The events that a C initializer such as `{ .fatal = handler }` names. Any other may have them all. */
export function eventsOfInitializer(initializer: string): readonly ExtensionEvent[] {
  const members = Array.from(
    initializer.matchAll(/\.\s*(?:thread_)?(\w+?)(?:ted)?\s*=/g),
    ([, name]) => name,
  );
  return members.length > 0 ? extensionEvents.filter((event) => members.includes(event)) : usualEvents;
}

export interface DynamicExtension extends KernelObject {
  readonly set: ExtensionSet;
}

/** A set that describes each of these events in a line, for tracing. */
export function describingSet(
  name: string,
  events: readonly ExtensionEvent[],
  write: (line: string) => void,
): ExtensionSet {
  const about = (event: ExtensionEvent) => (task: Thread) => write(`${event} ${task.label}`);
  const all: Required<ExtensionSet> = {
    name,
    create: about('create'),
    start: about('start'),
    restart: about('restart'),
    switch: (from, to, processor) =>
      write(`switch ${from.label} -> ${to.label} on processor ${processor.index}`),
    begin: about('begin'),
    exit: about('exit'),
    terminate: about('terminate'),
    delete: about('delete'),
    fatal: ({ source, code, thread }) => write(`fatal ${source} ${code} in ${thread.label}`),
  };
  return { name, ...Object.fromEntries(events.map((event) => [event, all[event]])) };
}
