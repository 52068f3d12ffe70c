import { InputError } from '../base/errors.js';
import { faultOfDriverRow } from './plugin-rows.js';
import type { Plugin } from './plugin.js';

export type { Plugin };

/** The member without which an entry of each list is of no use. */
const REQUIRED = { commands: 'name', drivers: 'compatible', schedulers: 'name', extensions: 'name' } as const;

function checkPlugin(value: unknown, file: string): Plugin {
  const fail = (reason: string): InputError => new InputError({ file }, reason);
  const kinds = Object.keys(REQUIRED).join(', ');
  if (typeof value !== 'object' || value === null)
    throw fail(`the default export must be an object with any of ${kinds}`);
  for (const [kind, entries] of Object.entries(value)) {
    if (!Object.hasOwn(REQUIRED, kind)) throw fail(`a plug-in has no '${kind}'; it may have ${kinds}`);
    if (!Array.isArray(entries)) throw fail(`'${kind}' must be an array`);
    const member = REQUIRED[kind as keyof Plugin];
    entries.forEach((entry: Record<string, unknown> | undefined, index) => {
      const label = `${kind}[${index}]${typeof entry?.name === 'string' && entry.name ? ` (${entry.name})` : ''}`;
      if (!entry?.[member]) throw fail(`${label} has no '${member}'`);
      const fault = kind === 'drivers' && faultOfDriverRow(entry);
      if (fault) throw fail(`${label} ${fault}`);
    });
  }
  return value;
}

async function loadPlugin(source: string | Plugin): Promise<Plugin> {
  if (typeof source !== 'string') return checkPlugin(source, 'plugin');
  const { importPlugin } = await import('./import-plugin.js');
  return checkPlugin(await importPlugin(source), source);
}

/** Loads plug-ins, and joins them into one. */
export async function loadPlugins(sources: readonly (string | Plugin)[]): Promise<Required<Plugin>> {
  const plugins: Plugin[] = [];
  for (const source of sources) plugins.push(await loadPlugin(source));
  return {
    commands: plugins.flatMap((plugin) => plugin.commands ?? []),
    drivers: plugins.flatMap((plugin) => plugin.drivers ?? []),
    schedulers: plugins.flatMap((plugin) => plugin.schedulers ?? []),
    extensions: plugins.flatMap((plugin) => plugin.extensions ?? []),
  };
}
