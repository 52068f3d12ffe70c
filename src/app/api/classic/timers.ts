import { hex32 } from '../../../base/format.js';
import type { Timer, TimerRoutine } from '../../../kernel/managers/timers.js';
import { failed } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import type { Call, CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { directive, Manager } from './arguments.js';
import { readFutureTime } from './clock.js';
import { stackAllocator } from './tasks.js';

const SERVER_DEFAULT_PRIORITY = 0xffff_ffff;
/** The bits of `Timer_Classes`. */
const CLASS_BITS = { timeOfDay: 0x1, onTask: 0x2, used: 0x4 };
const ROUTINE_PARAMETERS = 'rtems_timer_service_routine_entry routine, void *user_data';

const information = struct({ timerClass: 'u32', initial: 'u32', startTick: 'u32', stopTick: 'u32' });

const timers = new Manager<Timer>('timer', (kernel) => kernel.timers.table);

class CompiledRoutine implements TimerRoutine {
  readonly repeats = false;
  readonly run: TimerRoutine['run'];

  constructor(
    app: Application,
    { id }: Timer,
    private readonly pointer: number,
    data: number,
    readonly onServer: boolean,
  ) {
    this.run = () => app.call(pointer, id, data);
  }

  get description(): string {
    return `the application's function ${hex32(this.pointer)}`;
  }

  release(): void {}
}

function fireCalls(prefix: string, onServer: boolean): Call[] {
  const lacksServer = ({ kernel }: Application): boolean => onServer && !kernel.timers.server;
  return [
    directive(
      `${prefix}_fire_after(rtems_id id, rtems_interval ticks, ${ROUTINE_PARAMETERS})`,
      (app, id, ticks, routine, data) => {
        const timer = timers.get(app, id);
        if (lacksServer(app)) return 'RTEMS_INCORRECT_STATE';
        if (ticks === 0) return 'RTEMS_INVALID_NUMBER';
        if (routine === 0) return 'RTEMS_INVALID_ADDRESS';
        if (!timer) return 'RTEMS_INVALID_ID';
        return app.kernel.timers.fireAfter(
          timer,
          ticks,
          new CompiledRoutine(app, timer, routine, data, onServer),
        );
      },
    ),
    directive(
      `${prefix}_fire_when(rtems_id id, const rtems_time_of_day *time, ${ROUTINE_PARAMETERS})`,
      (app, id, address, routine, data) => {
        const timer = timers.get(app, id);
        if (lacksServer(app)) return 'RTEMS_INCORRECT_STATE';
        const time = readFutureTime(app, routine === 0 ? 0 : address);
        if (failed(time)) return time;
        if (!timer) return 'RTEMS_INVALID_ID';
        return app.kernel.timers.fireWhen(
          timer,
          time,
          new CompiledRoutine(app, timer, routine, data, onServer),
        );
      },
    ),
  ];
}

function writeInformation({ memory }: Application, timer: Timer, address: number): void {
  const { routine, timeOfDay, intervalTicks, startTick, stopTick } = timer;
  const timerClass = routine
    ? CLASS_BITS.used | (routine.onServer ? CLASS_BITS.onTask : 0) | (timeOfDay ? CLASS_BITS.timeOfDay : 0)
    : 0;
  information.write(memory, address, {
    timerClass,
    initial: timeOfDay?.seconds ?? intervalTicks,
    startTick,
    stopTick,
  });
}

export const timerCalls: CallGroup = {
  name: 'rtems/timer',
  title: 'Timers',
  calls: [
    directive('rtems_timer_create(rtems_name name, rtems_id *id)', (app, code, id) =>
      timers.create(app, code, id, (name) => app.kernel.timers.create(name)),
    ),
    timers.identCall(),
    timers.deleteCall((kernel, timer) => kernel.timers.delete(timer)),
    timers.simpleCall('cancel', (kernel, timer) => kernel.timers.cancel(timer)),
    timers.simpleCall('reset', (kernel, timer) => kernel.timers.reset(timer)),
    timers.resultCall('get_information', 'rtems_timer_information *information', writeInformation),
    ...fireCalls('rtems_timer', false),
    directive(
      'rtems_timer_initiate_server(rtems_task_priority priority, size_t stack_size, rtems_attribute attributes)',
      (app, priority, stackBytes) =>
        app.kernel.allocator.holding(() =>
          app.kernel.timers.initiateServer(priority === SERVER_DEFAULT_PRIORITY ? 0 : priority, {
            stackBytes,
            allocateStack: stackAllocator(app),
          }),
        ),
    ),
    ...fireCalls('rtems_timer_server', true),
  ],
};
