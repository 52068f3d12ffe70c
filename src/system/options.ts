import { UserError } from '../base/errors.js';
import { nearest } from '../base/nearest.js';
import type { ClockMode } from '../target/pacer.js';
import type { Plugin } from './plugins.js';

/** One value or several. */
export type Many<Value> = Value | readonly Value[];

export function asList<Value>(values: Many<Value> | undefined): readonly Value[] {
  return values === undefined ? [] : ([] as Value[]).concat(values);
}

/** What every way of booting a target takes. The names are those of the command line's options. */
export interface TargetOptions {
  /** `samv71` (the default), `imxrt`, `pc`, or a device tree file. */
  readonly board?: string;
  readonly overlay?: Many<string>;
  /** A folder or a tar archive to be the root file system. It is copied in and never written. */
  readonly image?: string;
  /** Host folders, each as `HOST:TARGET[:rw]`. */
  readonly mount?: Many<string>;
  /** A host disk image to be /dev/sda. */
  readonly disk?: string;
  /** A folder that keeps files, EEPROM and flash between runs. */
  readonly state?: string;
  /** An RTEMS configuration: a C file, a header or a configuration.ini. */
  readonly config?: string;
  /** As `-D`: `NAME` or `NAME=VALUE`, or an object of values. */
  readonly define?: Many<string> | Readonly<Record<string, string | number>>;
  /** As `-I`: folders for the configuration's `#include`. */
  readonly include?: Many<string>;
  /** `fast` by default. */
  readonly clock?: ClockMode | `${number}`;
  /** Ask each session for a user and password from /etc/passwd. */
  readonly login?: boolean;
  /** Offer only the commands and syntax of the stock RTEMS shell. */
  readonly strict?: boolean;
  /** The first word of the prompt. */
  readonly prompt?: string;
  readonly bootargs?: string;
  /** Plug-in files, or plug-ins themselves. */
  readonly plugin?: Many<string | Plugin>;
  /** A file for the waveform of the whole run. */
  readonly vcd?: string;
  /** Takes warnings about the files above, which otherwise go to standard error. */
  readonly warn?: (message: string) => void;
}

const OPTION_NAMES: readonly string[] = [
  ...['board', 'overlay', 'image', 'mount', 'disk', 'state', 'config', 'define', 'include'],
  ...['clock', 'login', 'strict', 'prompt', 'bootargs', 'plugin', 'vcd', 'warn'],
];

/** JavaScript has no compiler to catch a misspelt option, which would silently boot the default. */
export function checkSpelling(options: TargetOptions): void {
  for (const name of Object.keys(options).filter((key) => !OPTION_NAMES.includes(key))) {
    const meant = nearest(name, OPTION_NAMES, 1);
    if (meant) throw new UserError(`unknown option '${name}'; did you mean '${meant}'?`);
  }
}
