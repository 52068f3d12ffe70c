import { UserError } from '../../base/errors.js';
import { hex32 } from '../../base/format.js';
import type { Semaphore, SemaphoreAttributes } from '../../kernel/managers/semaphores.js';
import { uint32, type Arguments } from '../../shell/arguments.js';
import type { SimulatorCommand } from '../command.js';
import { expectSuccess, lookUp, type Simulator, valueOf } from '../simulator.js';

function semaphoreOf({ kernel }: Simulator, args: Arguments): Semaphore {
  return lookUp(kernel.semaphores.table, 'semaphore', args.text('SEMAPHORE'));
}

function attributesOf(args: Arguments): SemaphoreAttributes {
  if (args.has('-b') && args.has('-s')) throw new UserError('RTEMS_NOT_DEFINED');
  return {
    kind: args.has('-b') ? 'binary' : args.has('-s') ? 'simple' : 'counting',
    byPriority: args.has('-p'),
    inherit: args.has('-i'),
    ceiling: args.has('-C') ? args.integer('-C', uint32) : undefined,
  };
}

function directive(name: 'release' | 'flush' | 'delete', verb: string, summary: string): SimulatorCommand {
  return {
    name: `semaphore_${name}`,
    topic: 'rtems',
    summary,
    usage: 'SEMAPHORE',
    *perform(simulator, args) {
      const semaphore = semaphoreOf(simulator, args);
      yield `${verb} semaphore (${hex32(semaphore.id)})`;
      expectSuccess(simulator.call(({ semaphores }) => semaphores[name](semaphore)));
      yield* simulator.dispatch();
    },
  };
}

export const semaphoreCommands: readonly SimulatorCommand[] = [
  {
    name: 'semaphore_create',
    topic: 'rtems',
    summary: 'create a semaphore',
    usage: 'NAME',
    options: {
      '-c': 'counting, the default',
      '-b': 'a mutex, which its creator owns unless -V is 1',
      '-s': 'simple binary',
      '-f': 'serve waiters in the order they came, the default',
      '-p': 'serve waiters by priority',
      '-i': 'priority inheritance',
      '-C CEILING': 'priority ceiling',
      '-V COUNT': 'the initial count, 0 by default',
    },
    *perform(simulator, args) {
      const name = args.text('NAME');
      const count = args.integer('-V', { ...uint32, fallback: 0 });
      const { id } = valueOf(
        simulator.call(({ semaphores }) => semaphores.create(name, count, attributesOf(args))),
      );
      yield* simulator.dispatch();
      yield `Semaphore (${name}) created: id=${hex32(id)}`;
    },
  },
  {
    name: 'semaphore_obtain',
    topic: 'rtems',
    summary: 'obtain a semaphore, waiting that many ticks or, with 0, for ever',
    usage: 'SEMAPHORE TICKS',
    *perform(simulator, args) {
      const semaphore = semaphoreOf(simulator, args);
      const ticks = args.integer('TICKS', uint32);
      // An idle task may take a count, but it must never wait or inherit a priority.
      if (semaphore.mutex?.owner?.kind === 'idle') {
        throw new UserError(`the idle task created ${semaphore.name} and owns it; create it with -V 1`);
      }
      if (semaphore.count === 0) simulator.requireTask();
      yield `Obtain semaphore (${hex32(semaphore.id)}) with timeout ${ticks}`;
      simulator.callUntilWait(({ semaphores }) => semaphores.obtain(semaphore, ticks));
      yield* simulator.dispatch();
    },
  },
  directive('release', 'Releasing', 'release a semaphore'),
  directive('flush', 'Flushing', 'wake every task that waits for a semaphore'),
  directive('delete', 'Deleting', 'delete a semaphore'),
];
