import { memoryOptions, stackOptions, systemOptions } from './general.js';
import { objectOptions, posixOptions } from './objects.js';
import type { Option } from './option.js';
import { clusterOptions, schedulerOptions, simulatorOptions } from './scheduling.js';
import { startUpOptions } from './start-up.js';
import { belongsToAnotherHeader, unmodelledNames } from './unmodelled.js';

/** The one table that the checker, the editor, the boot and the manual read. */
export const options: readonly Option[] = [
  ...systemOptions,
  ...objectOptions,
  ...memoryOptions,
  ...stackOptions,
  ...schedulerOptions,
  ...clusterOptions,
  ...posixOptions,
  ...startUpOptions,
  ...simulatorOptions,
];

const bySpelling = new Map(
  options.flatMap((option) =>
    [option.name, ...(option.formerly ?? [])].map((name) => [name, option] as const),
  ),
);

/** Finds an option by its name or a former one. RTEMS's options outside the table are taken as plain text. */
export function findOption(name: string): Option | undefined {
  if (!unmodelledNames.has(name) && !belongsToAnotherHeader(name)) return bySpelling.get(name);
  return { name, group: 'Other', type: 'text', help: 'An RTEMS option that virtems keeps as it is written.' };
}

/** The table, then the other options among these names. */
export function optionsOf(names: Iterable<string>): Option[] {
  return [...new Set([...options, ...Array.from(names).flatMap((name) => findOption(name) ?? [])])];
}

export function currentNames(): string[] {
  return [...options.map(({ name }) => name), ...unmodelledNames];
}

/** Whether a macro's name says that it is meant as an option. */
export function looksLikeOption(name: string): boolean {
  return /^(CONFIGURE|VIRTEMS)_/.test(name) || bySpelling.has(name);
}
