import type { Arguments } from '../shell/arguments.js';
import type { Action } from '../shell/command.js';
import type { Simulator } from './simulator.js';

/** A command of the simulator's language. It is declared as the shell's are, and yields its lines. */
export interface SimulatorCommand extends Pick<Action, 'name' | 'summary' | 'usage' | 'options' | 'raw'> {
  readonly topic: 'misc' | 'rtems';
  readonly aliases?: readonly string[];
  perform(simulator: Simulator, args: Arguments): Iterable<string> | AsyncIterable<string>;
}
