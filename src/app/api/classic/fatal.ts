import { hex32 } from '../../../base/format.js';
import type { Job } from '../../../base/job.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { Fault } from '../../fault.js';
import { struct } from '../../struct.js';

const SOURCES = { core: 0, exit: 5, assert: 7, panic: 11, invalidHeapFree: 12, spuriousInterrupt: 14 };

/** The codes of the core's errors that the host finds itself. */
const HOST_ERRORS = {
  INTERNAL_ERROR_THREAD_EXITTED: 5,
  INTERNAL_ERROR_RESOURCE_IN_USE: 25,
  INTERNAL_ERROR_THREAD_QUEUE_DEADLOCK: 28,
  INTERNAL_ERROR_BAD_THREAD_DISPATCH_DISABLE_LEVEL: 30,
  INTERNAL_ERROR_BAD_THREAD_DISPATCH_ENVIRONMENT: 31,
  INTERNAL_ERROR_POSIX_INIT_THREAD_CREATE_FAILED: 33,
  INTERNAL_ERROR_LIBIO_STDOUT_FD_OPEN_FAILED: 36,
  INTERNAL_ERROR_LIBIO_STDERR_FD_OPEN_FAILED: 37,
  INTERNAL_ERROR_TOO_LARGE_TLS_SIZE: 41,
  INTERNAL_ERROR_IDLE_THREAD_CREATE_FAILED: 43,
} as const;

const assertion = struct({ file: 'u32', line: 'i32', function: 'u32', expression: 'u32' });

/** Why the host raised the error that is on its way. */
const makeCause = (): { text?: string } => ({});

function* terminate(
  app: Application,
  source: number,
  code: number,
  explanation: string | undefined,
): Job<never> {
  const cause = app.context.part(makeCause);
  cause.text = explanation;
  try {
    yield* app.call('__virtems_terminate', source, code);
  } finally {
    cause.text = undefined;
  }
  throw new Fault('a fatal error returned');
}

/** Runs the application's fatal extensions, and halts it. One of them may leave with `longjmp`. */
export function fatal(app: Application, error: keyof typeof HOST_ERRORS, explanation?: string): Job<never> {
  return terminate(app, SOURCES.core, HOST_ERRORS[error], explanation);
}

/** As on ARM. Waits that stand for polling, such as for the console or a transfer's time, are let through. */
export function forbidWaitsInCriticalSections(app: Application): void {
  const { threads, interrupts, life } = app.kernel;
  threads.blockingInCriticalSection.on((task) => {
    const { wait, dispatchDisableLevel } = task;
    const polls = wait?.state === 'EV' ? wait.named : wait?.state === 'TIME' && wait.timed;
    if (task.kind !== 'task' || polls) return;
    const [error, what] =
      dispatchDisableLevel > 0
        ? (['INTERNAL_ERROR_BAD_THREAD_DISPATCH_DISABLE_LEVEL', 'dispatching'] as const)
        : (['INTERNAL_ERROR_BAD_THREAD_DISPATCH_ENVIRONMENT', 'interrupts'] as const);
    // The wait is only half begun, so it is ended a moment later.
    function* refuse(): Job {
      threads.wake(task, 'RTEMS_INTERNAL_ERROR');
      life.interpose(task, () =>
        fatal(app, error, `it waited for ${wait?.description} with ${what} switched off`),
      );
    }
    task.dispatchDisableLevel = 0;
    interrupts.setLevel(0, task);
    interrupts.raise('fatal error', refuse());
  });
}

export function invalidHeapFree(app: Application, address: number, explanation: string): Job<never> {
  return terminate(app, SOURCES.invalidHeapFree, address, explanation);
}

export function spuriousInterrupt(app: Application, vector: number): Job<never> {
  return terminate(app, SOURCES.spuriousInterrupt, vector, `vector ${vector} is enabled, but has no handler`);
}

function describeAssertion({ memory }: Application, address: number): string {
  const { file, line, function: name, expression } = assertion.read(memory, address);
  const place = `file "${memory.string(file)}", line ${line}${name ? `, function: ${memory.string(name)}` : ''}`;
  return `assertion "${memory.string(expression)}" failed: ${place}`;
}

function halt(app: Application, source: number, code: number, sourceText: number, codeText: number): never {
  const { memory, kernel } = app;
  if (source === SOURCES.exit) app.exit(code | 0);
  const error = {
    source: memory.string(sourceText),
    code: source === SOURCES.core ? memory.string(codeText) : `${code} (${hex32(code)})`,
    thread: kernel.executing,
  };
  for (const set of kernel.extensions.sets) set.fatal?.(error);
  if (source === SOURCES.assert) throw new Fault(describeAssertion(app, code));
  const explanation =
    source === SOURCES.panic ? memory.string(codeText).trim() : app.context.part(makeCause).text;
  const title =
    { [SOURCES.core]: error.code, [SOURCES.panic]: error.source }[source] ??
    `${error.source}, code ${error.code}`;
  throw new Fault(explanation ? `${title}: ${explanation}` : title);
}

export const fatalCalls: CallGroup = {
  name: 'rtems/fatal',
  title: 'Fatal errors',
  calls: [
    call(
      '_Noreturn void __virtems_halt(rtems_fatal_source source, rtems_fatal_code code, const char *source_text, const char *code_text)',
      halt,
    ),
  ],
};
