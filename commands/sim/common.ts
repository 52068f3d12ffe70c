import { UserError } from '../../src/base/errors.js';
import type { Component } from '../../src/drivers/component.js';
import { parseDuration } from '../../src/hardware/outside/duration.js';
import type { Delay } from '../../src/hardware/outside/outside.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

export const afterOption = { '--after TIME': 'start later, while the shell goes on' };

/** Undefined when the operand or option was left out. */
export function readDuration(shell: Shell, args: Arguments, name: string): number | undefined {
  const word = args.optional(name);
  if (word === undefined) return undefined;
  const ns = parseDuration(word, shell.kernel.tickNs);
  if (ns === undefined)
    throw new UserError(`'${word}' is not a time such as 250us, 10ms, 2s or a number of ticks`);
  return ns;
}

export function readDelay(shell: Shell, args: Arguments): Delay {
  return { afterNs: readDuration(shell, args, '--after') };
}

export function completeComponents(wanted: (component: Component) => unknown): Completer {
  return (shell) => shell.board.components.filter(wanted).map(({ name }) => name);
}
