import { PosixBarrier } from '../../../kernel/posix/barrier.js';
import { call, type CallGroup } from '../../call.js';
import { isUsable } from './arguments.js';
import { residents } from './residents.js';

const PTHREAD_BARRIER_SERIAL_THREAD = -1;
const COUNT_OFFSET = 24;

const barriersOf = residents({
  noun: 'barriers',
  magic: 0x1cf0_3773,
  bytes: 32,
  startsAsZeros: false,
  load: (app, address, name) => new PosixBarrier(app.kernel, name, app.memory.u32(address + COUNT_OFFSET)),
});

export const barrierCalls: CallGroup = {
  name: 'posix/barrier',
  title: 'POSIX barriers',
  calls: [
    call(
      'int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes, unsigned count)',
      (app, barrier, attributes, count) => {
        if (barrier === 0 || count === 0 || !isUsable(app, attributes)) return 'EINVAL';
        barriersOf(app).initialize(barrier);
        app.memory.setU32(barrier + COUNT_OFFSET, count);
        return 0;
      },
    ),
    call('int pthread_barrier_destroy(pthread_barrier_t *barrier)', (app, barrier) =>
      barriersOf(app).destroy(barrier),
    ),
    call('int pthread_barrier_wait(pthread_barrier_t *barrier)', function* (app, address) {
      const barrier = barriersOf(app).find(address);
      if (!barrier) return 'EINVAL';
      return (yield* barrier.wait()) ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
    }),
  ],
};
