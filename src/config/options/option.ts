import type { ObjectClassName } from '../configuration.js';

/**
 * - `flag`: on when it is defined, whatever its value
 * - `maximum`: a number of objects, or `rtems_resource_unlimited(N)`
 * - `name`: an object name from `rtems_build_name`
 * - `word`: a plain word, which is not expanded
 * - `text`: an initializer or anything else that only a compiler reads
 */
export type OptionType = 'flag' | 'integer' | 'maximum' | 'name' | 'word' | 'text';

export interface Option {
  readonly name: string;
  readonly group: string;
  readonly type: OptionType;
  /** A number, or the option whose value it takes. */
  readonly default?: number | string;
  readonly range?: readonly [min: number, max: number];
  readonly multipleOf?: number;
  readonly help: string;
  /** What it does in virtems. An option without it has no effect here. */
  readonly effect?: string;
  /** Earlier spellings, which RTEMS still takes with a warning. */
  readonly formerly?: readonly string[];
  /** The class of objects that it limits. */
  readonly objectClass?: ObjectClassName;
}

export function group(
  name: string,
  options: Readonly<Record<string, Omit<Option, 'name' | 'group'>>>,
): Option[] {
  return Object.entries(options).map(([optionName, option]) => ({
    name: optionName,
    group: name,
    ...option,
  }));
}
