import type { Job } from '../../../base/job.js';
import { failed, type Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { directive, store, threadOf, timeoutOf } from './arguments.js';
import { decodeModes, INTERRUPT_MASK } from './modes.js';

const ANY = 0x2;
const TRANSIENT = 0x8000_0000;

type EventSet = 'events' | 'systemEvents';

function send(app: Application, set: EventSet, id: number, events: number): Status {
  const task = threadOf(app, id);
  return task ? app.kernel[set].send(task, events) : 'RTEMS_INVALID_ID';
}

function setCalls(prefix: string, set: EventSet): Call[] {
  function* receive(
    app: Application,
    mask: number,
    options: number,
    ticks: number,
    received: number,
  ): Job<Status> {
    if (received === 0) return 'RTEMS_INVALID_ADDRESS';
    const events = yield* app.kernel[set].receive(
      mask,
      options & ANY ? 'any' : 'all',
      timeoutOf(options, ticks),
    );
    // Without a wait, RTEMS tells which of the events there were.
    if (events === 'RTEMS_UNSATISFIED')
      store(app, received, app.kernel[set].pendingOf(app.kernel.executing) & mask);
    return store(app, received, events);
  }
  return [
    directive(`${prefix}_send(rtems_id id, rtems_event_set events)`, (app, id, events) =>
      send(app, set, id, events),
    ),
    directive(
      `${prefix}_receive(rtems_event_set events, rtems_option options, rtems_interval timeout, rtems_event_set *received)`,
      receive,
    ),
  ];
}

function* receiveTransient({ kernel }: Application, options: number, ticks: number): Job<Status> {
  const events = yield* kernel.systemEvents.receive(TRANSIENT, 'all', timeoutOf(options, ticks));
  return failed(events) ? events : 'RTEMS_SUCCESSFUL';
}

export const eventCalls: CallGroup = {
  name: 'rtems/event',
  title: 'Events',
  calls: [
    ...setCalls('rtems_event', 'events'),
    ...setCalls('rtems_event_system', 'systemEvents'),
    directive('rtems_event_transient_send(rtems_id id)', (app, id) =>
      send(app, 'systemEvents', id, TRANSIENT),
    ),
    directive(
      'rtems_event_transient_receive(rtems_option options, rtems_interval timeout)',
      receiveTransient,
    ),
    call('void rtems_event_transient_clear(void)', ({ kernel }) =>
      kernel.systemEvents.receive(TRANSIENT, 'all', 'nowait'),
    ),
  ],
};

export const signalCalls: CallGroup = {
  name: 'rtems/signal',
  title: 'Signals',
  calls: [
    directive('rtems_signal_catch(rtems_asr_entry routine, rtems_mode modes)', (app, routine, modes) => {
      if (routine === 0) return app.kernel.signals.catch(undefined);
      if (modes & INTERRUPT_MASK) return 'RTEMS_NOT_IMPLEMENTED';
      return app.kernel.signals.catch({
        modes: decodeModes(modes),
        run: (signals) => app.call(routine, signals),
      });
    }),
    directive('rtems_signal_send(rtems_id id, rtems_signal_set signals)', (app, id, signals) => {
      const task = threadOf(app, id);
      if (signals === 0) return 'RTEMS_INVALID_NUMBER';
      return task ? app.kernel.signals.send(task, signals) : 'RTEMS_INVALID_ID';
    }),
  ],
};
