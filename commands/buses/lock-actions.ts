import { UserError } from '../../src/base/errors.js';
import type { Action } from '../../src/shell/command.js';
import type { Bus, BusFinder } from './find-bus.js';

/** `obtain` and `release`, which are the same for every kind of bus. */
export function lockActions(buses: BusFinder<Bus>): Action[] {
  const operands = { usage: 'BUS', complete: { BUS: buses.complete } };
  return [
    {
      name: 'obtain',
      summary: 'keep the bus for this session or task',
      details:
        'Transfers by others wait until it is released as often as it was obtained, or its holder ends.',
      ...operands,
      run: (shell, args) => buses.find(shell, args.text('BUS')).lock.obtain(),
    },
    {
      name: 'release',
      summary: 'give up a bus that was obtained',
      ...operands,
      run(shell, args) {
        const { lock, path } = buses.find(shell, args.text('BUS'));
        if (!lock.release()) throw new UserError(`${path} is held by ${lock.ownerName ?? 'nobody'}`);
      },
    },
  ];
}
