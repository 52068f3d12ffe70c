import type { Semaphore, SemaphoreAttributes } from '../../../kernel/managers/semaphores.js';
import type { CallGroup } from '../../call.js';
import { BY_PRIORITY, directive, Manager, schedulerOf, store, timeoutOf } from './arguments.js';

const GLOBAL = 0x2;
const CLASS_MASK = 0x30;
const KINDS = { 0x00: 'counting', 0x10: 'binary', 0x20: 'simple' } as const;
const INHERIT = 0x40;
const CEILING = 0x80;
const MRSP = 0x100;

const semaphores = new Manager<Semaphore>('semaphore', (kernel) => kernel.semaphores.table);

/** Undefined for bits that contradict each other. The kernel checks the rest. */
function attributesOf(bits: number, priority: number): SemaphoreAttributes | undefined {
  const kind = KINDS[(bits & CLASS_MASK) as keyof typeof KINDS] as SemaphoreAttributes['kind'] | undefined;
  const has = (bit: number): boolean => (bits & bit) !== 0;
  if (!kind || (has(CEILING) && has(MRSP)) || (has(GLOBAL) && has(INHERIT | CEILING | MRSP)))
    return undefined;
  const ceiling = has(CEILING | MRSP) ? priority : undefined;
  return { kind, byPriority: has(BY_PRIORITY), inherit: has(INHERIT), ceiling, mrsp: has(MRSP) };
}

export const semaphoreCalls: CallGroup = {
  name: 'rtems/sem',
  title: 'Semaphores',
  calls: [
    directive(
      'rtems_semaphore_create(rtems_name name, uint32_t count, rtems_attribute attributes, rtems_task_priority ceiling, rtems_id *id)',
      (app, code, count, bits, ceiling, id) =>
        semaphores.create(app, code, id, (name) => {
          const attributes = attributesOf(bits, ceiling);
          return attributes ? app.kernel.semaphores.create(name, count, attributes) : 'RTEMS_NOT_DEFINED';
        }),
    ),
    semaphores.identCall({ global: true }),
    semaphores.deleteCall((kernel, semaphore) => kernel.semaphores.delete(semaphore)),
    directive(
      'rtems_semaphore_obtain(rtems_id id, rtems_option options, rtems_interval timeout)',
      ({ kernel }, id, options, ticks) => {
        const semaphore = kernel.semaphores.table.get(id);
        if (!semaphore) return 'RTEMS_INVALID_ID';
        const status = kernel.semaphores.tryObtain(semaphore);
        return status === 'RTEMS_UNSATISFIED'
          ? kernel.semaphores.obtain(semaphore, timeoutOf(options, ticks))
          : status;
      },
    ),
    directive('rtems_semaphore_release(rtems_id id)', ({ kernel }, id) => {
      const semaphore = kernel.semaphores.table.get(id);
      return semaphore ? kernel.semaphores.release(semaphore) : 'RTEMS_INVALID_ID';
    }),
    semaphores.simpleCall('flush', (kernel, semaphore) => kernel.semaphores.flush(semaphore)),
    directive(
      'rtems_semaphore_set_priority(rtems_id id, rtems_id scheduler, rtems_task_priority priority, rtems_task_priority *previous)',
      (app, id, schedulerId, priority, previous) => {
        const semaphore = semaphores.get(app, id);
        const instance = schedulerOf(app, schedulerId);
        if (previous === 0) return 'RTEMS_INVALID_ADDRESS';
        if (!semaphore || !instance) return 'RTEMS_INVALID_ID';
        return store(app, previous, app.kernel.semaphores.setCeiling(semaphore, instance, priority));
      },
    ),
  ],
};
