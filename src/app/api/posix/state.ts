import type { Job } from '../../../base/job.js';
import { Posix } from '../../../kernel/posix/index.js';
import {
  type Action,
  type Delivery,
  Handler,
  signalName,
  wantsInformation,
} from '../../../kernel/posix/signals.js';

import type { Application } from '../../application.js';
import { Fault } from '../../fault.js';
import { runCleanUpHandlers } from './clean-up.js';

/** The C function that builds a `siginfo_t` and calls a handler with it. `sigaction` passes it. */
export const informer = (): { pointer: number } => ({ pointer: 0 });

function handle(app: Application, action: Action, { number, value }: Delivery): Job<unknown> {
  if (action.handler === Handler.DEFAULT) {
    app.target.log.add('virtems', `${signalName(number)} has no handler, so the application exits`);
    return app.call('exit', 1);
  }
  return wantsInformation(action)
    ? app.call(app.part(informer).pointer, action.handler, number, value)
    : app.call(action.handler, number);
}

function makePosix(app: Application): Posix {
  return new Posix(app.kernel, {
    cleanUp: (thread) => runCleanUpHandlers(app, thread),
    endedAsOwner: (thread, description) =>
      app.halt(new Fault(`INTERNAL_ERROR_RESOURCE_IN_USE: it ended while it owned ${description}`), thread),
    defer: (thread, start) => app.contextOf(thread).defer(start),
    handle: (action, delivery) => handle(app, action, delivery),
  });
}

/** It is made at the first call that needs it, so a Classic application pays nothing for it. */
export function posixOf(app: Application): Posix {
  return app.part(makePosix);
}
