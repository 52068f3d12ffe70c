import { builtInCommands } from '../../commands/index.js';
import type { Command } from '../shell/command.js';

/** A first prompt needs no commands, so lib/bundle.js makes this load them when it is called. */
export function loadBuiltInCommands(): readonly Command[] {
  return builtInCommands;
}
