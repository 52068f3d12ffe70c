import type { PluginModel } from '../drivers/plugin-types.js';
import type { ExtensionSet } from '../kernel/extensions.js';
import type { SchedulerAlgorithm } from '../kernel/schedulers/scheduler.js';
import type { Command } from '../shell/command.js';

/** What a plug-in file exports by default. Each kind is declared just as the built-in ones are. */
export interface Plugin {
  readonly commands?: readonly Command[];
  readonly drivers?: readonly PluginModel[];
  readonly schedulers?: readonly SchedulerAlgorithm[];
  readonly extensions?: readonly ExtensionSet[];
}

/** Gives a plug-in its type, so that an editor can check and complete it. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
