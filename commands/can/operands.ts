import { limits } from '../../src/base/limits.js';
import type { CanController } from '../../src/drivers/can/controller.js';
import { canControllers, findCanController } from '../../src/drivers/can/on-board.js';
import { DbcLibrary } from '../../src/hardware/buses/can/dbc/library.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

export const completeDevice: Record<'DEV', Completer> = {
  DEV: (shell) => canControllers(shell.board).map(({ name }) => name),
};

export function controllerOf(shell: Shell, args: Arguments): CanController {
  return findCanController(shell.board, args.text('DEV'));
}

const makeLibrary = (): DbcLibrary => new DbcLibrary();

export function libraryOf(shell: Shell): DbcLibrary {
  return shell.target.part(makeLibrary);
}

/** Shows the first faults of a file, and counts them all. */
export class FaultReport {
  count = 0;

  constructor(
    private readonly shell: Shell,
    private readonly command: string,
  ) {}

  readonly add = ({ message }: Error): void => {
    this.count++;
    if (this.count <= limits.reportedFaults) this.shell.warn(`${this.command}: ${message}`);
    else if (this.count === limits.reportedFaults + 1)
      this.shell.warn(`${this.command}: the rest are only counted`);
  };
}
