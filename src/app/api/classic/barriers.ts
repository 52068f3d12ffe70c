import type { Barrier } from '../../../kernel/managers/barriers.js';
import type { CallGroup } from '../../call.js';
import { directive, Manager, store } from './arguments.js';

const AUTOMATIC_RELEASE = 0x200;

const barriers = new Manager<Barrier>('barrier', (kernel) => kernel.barriers.table);

export const barrierCalls: CallGroup = {
  name: 'rtems/barrier',
  title: 'Barriers',
  calls: [
    directive(
      'rtems_barrier_create(rtems_name name, rtems_attribute attributes, uint32_t count, rtems_id *id)',
      (app, code, attributes, count, id) =>
        barriers.create(app, code, id, (name) =>
          app.kernel.barriers.create(name, attributes & AUTOMATIC_RELEASE ? count : undefined),
        ),
    ),
    barriers.identCall(),
    barriers.deleteCall((kernel, barrier) => kernel.barriers.delete(barrier)),
    directive('rtems_barrier_wait(rtems_id id, rtems_interval timeout)', (app, id, timeout) => {
      const barrier = barriers.get(app, id);
      return barrier ? app.kernel.barriers.wait(barrier, timeout) : 'RTEMS_INVALID_ID';
    }),
    barriers.resultCall('release', 'uint32_t *released', (app, barrier, address) =>
      store(app, address, app.kernel.barriers.release(barrier)),
    ),
    barriers.resultCall('get_number_waiting', 'uint32_t *count', (app, { queue }, address) =>
      store(app, address, queue.size),
    ),
  ],
};
