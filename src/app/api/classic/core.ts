// The few services of RTEMS's core that drivers and tests call.

import { visiblePriority } from '../../../kernel/schedulers/scheduler.js';
import { call, type CallGroup } from '../../call.js';
import { selfOf } from './arguments.js';
import { controlBlocksOf } from './control-blocks.js';

export const coreCalls: CallGroup = {
  name: 'rtems/score/threadimpl',
  title: 'Services of the core',
  calls: [
    call('Thread_Control *_Thread_Get_executing(void)', (app) =>
      controlBlocksOf(app).addressOf(selfOf(app.kernel)),
    ),
    // The core keeps a flag in the lowest bit.
    call(
      'Priority_Control _Thread_Get_priority(const Thread_Control *task)',
      (app, task) => 2 * visiblePriority(controlBlocksOf(app).threadAt(task).priority),
    ),
    call('Priority_Control _Thread_Get_unmapped_priority(const Thread_Control *task)', (app, task) =>
      visiblePriority(controlBlocksOf(app).threadAt(task).priority),
    ),
    call('Thread_Life_state _Thread_Set_life_protection(Thread_Life_state state)', ({ kernel }, state) =>
      kernel.life.setGuard(kernel.executing, 'protected', (state & 1) === 1),
    ),
    call(
      'Per_CPU_Control *_Thread_Dispatch_disable(void)',
      ({ kernel }) => void kernel.executing.dispatchDisableLevel++,
    ),
    call('void _Thread_Dispatch_enable(Per_CPU_Control *processor)', ({ kernel: { executing } }) => {
      executing.dispatchDisableLevel = Math.max(executing.dispatchDisableLevel - 1, 0);
    }),
    call(
      'bool _Thread_Dispatch_is_enabled(void)',
      ({ kernel: { executing } }) => executing.kind !== 'service' && executing.dispatchDisableLevel === 0,
    ),
    call('bool _RTEMS_Allocator_is_owner(void)', ({ kernel }) => kernel.allocator.isHeldByExecuting),
  ],
};
