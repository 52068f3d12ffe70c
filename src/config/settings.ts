import type { SourcePosition } from '../base/errors.js';
import type { Scope } from './c/expression.js';
import type { Token } from './c/tokens.js';
import { findOption } from './options/index.js';
import type { Option } from './options/option.js';
import { rtemsHelpers, UNLIMITED_BIT } from './rtems-helpers.js';
import { objectCount, type Value, valueAsC } from './values.js';

/** An option that the application defines. */
export interface Setting {
  /** The option's current name, whichever was written. */
  readonly name: string;
  readonly option: Option;
  readonly position: SourcePosition;
  /** The definition, with the application's own macros expanded. */
  readonly tokens: readonly Token[];
  readonly text: string;
  /** Undefined when the definition is wrong or cannot be worked out. The default then applies. */
  readonly value: Value | undefined;
}

/** The value of every option: the application's, or else the default. */
export class Settings {
  readonly defined = new Map<string, Setting>();

  /** In a value, an option that the application leaves undefined stands for its default, as in RTEMS. */
  readonly scope: Scope = {
    intBits: 32,
    function: rtemsHelpers.function,
    constant: (name) => {
      const option = findOption(name);
      const value = option ? this.valueOf(option) : rtemsHelpers.constant(name);
      return typeof value === 'number' ? value : undefined;
    },
  };

  /** With no application's file, objects are unlimited by default. */
  constructor(readonly file: string | undefined) {}

  has(name: string): boolean {
    return this.defined.has(name);
  }

  /** The setting, if it has a usable value. */
  get(name: string): Setting | undefined {
    const setting = this.defined.get(name);
    return setting?.value === undefined ? undefined : setting;
  }

  /** Whether it is defined with no usable value. Nothing can then be said against the options that depend on it. */
  isUnknown(name: string): boolean {
    return this.has(name) && !this.get(name);
  }

  /** The value of a numeric option that has a default. */
  number(name: string): number {
    const value = this.scope.constant(name);
    if (value === undefined) throw new Error(`${name} has no numeric value`);
    return value;
  }

  valueOf(option: Option): Value | undefined {
    return this.defined.get(option.name)?.value ?? this.defaultOf(option);
  }

  defaultOf(option: Option): Value | undefined {
    if (option.type === 'flag') return false;
    if (option.type === 'maximum' && (this.file === undefined || this.has('CONFIGURE_UNLIMITED_OBJECTS'))) {
      return UNLIMITED_BIT + this.number('CONFIGURE_UNLIMITED_ALLOCATION_SIZE');
    }
    if (option.name === 'CONFIGURE_MAXIMUM_POSIX_KEY_VALUE_PAIRS') return this.pairsForAllThreads();
    return typeof option.default === 'string' ? this.number(option.default) : option.default;
  }

  /** The C text of each option that differs from its default. What cannot be worked out is kept as written. */
  changes(): Map<string, string> {
    const changes = new Map<string, string>();
    for (const { name, option, value, text } of this.defined.values()) {
      if (value === undefined) changes.set(name, text);
      else if (value !== this.defaultOf(option)) changes.set(name, valueAsC(option, value));
    }
    return changes;
  }

  private pairsForAllThreads(): number {
    const count = (what: string): number => objectCount(this.number(`CONFIGURE_MAXIMUM_${what}`));
    return count('POSIX_KEYS') * (count('TASKS') + count('POSIX_THREADS'));
  }
}
