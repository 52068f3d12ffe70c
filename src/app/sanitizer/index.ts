// `--sanitize`. instrument.ts adds guards to variables at compile time, and heap.ts to blocks as they are
// allocated. The rewritten code checks each access against shadow.ts, and directives.ts checks the calls.
import type { Application } from '../application.js';
import type { Checker } from '../bindings.js';
import { heldMutexFault, withChecks } from './directives.js';
import { UNDEFINED_PREFIX } from './guards.js';
import { sanitizerOf } from './sanitizer.js';
import { undefinedHook } from './undefined.js';

function hooksOf(app: Application): ReturnType<Checker['hooksOf']> {
  const handlers = app.program.image.imports.filter(({ name }) => name.startsWith(UNDEFINED_PREFIX));
  return {
    ...Object.fromEntries(handlers.map(({ name }) => [name, undefinedHook(app, name)])),
    poisoned: (address, bytes) => sanitizerOf(app).checkAccess(address >>> 0, Math.abs(bytes), bytes < 0),
    guard: (start, end, name, line) => sanitizerOf(app).stacks.add(start >>> 0, end >>> 0, name >>> 0, line),
    unguard: (start) => sanitizerOf(app).stacks.remove(start >>> 0),
    unwound: () => sanitizerOf(app).stacks.removeAllOf(app.context),
  };
}

function start(app: Application): void {
  sanitizerOf(app);
  // The first set to be installed is the last to see a task end, so the application's own can still unlock.
  app.kernel.extensions.install({
    name: 'sanitizer',
    terminate(task) {
      const fault = heldMutexFault(app, task);
      if (fault) app.halt(fault, task);
    },
  });
}

export const checker: Checker = { withChecks, hooksOf, start };
