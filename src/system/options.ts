import { UserError } from '../base/errors.js';
import { nearest } from '../base/nearest.js';
import { parseReal } from '../base/numbers.js';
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
  /** Your application: C and C++ sources, objects and archives, or one that is built. */
  readonly app?: Many<string>;
  /** More flags for the application's compiler, such as `-O0 -std=c11`. */
  readonly cflags?: Many<string>;
  /** How many steps of C make a second of the target's time: a number, or one such as `300M`. */
  readonly speed?: number | string;
  /** Check the application's memory, arithmetic and directives as it runs. */
  readonly sanitize?: boolean;
  /** A file for the application's line coverage, as lcov. */
  readonly coverage?: string;
  /** A token from `virtems explore`: the run follows that schedule. */
  readonly schedule?: string;
  /** The text of the script that the schedule was found with, and that the caller is about to run. */
  readonly scheduledScript?: string;
  /** An RTEMS configuration: a C file, a header or a configuration.ini. */
  readonly config?: string;
  /** As `-D`: `NAME` or `NAME=VALUE`, or an object of values. */
  readonly define?: Many<string> | Readonly<Record<string, string | number>>;
  /** As `-I`: folders for `#include`. */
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

export function definesOf({ define }: TargetOptions): readonly string[] {
  if (typeof define !== 'object' || Array.isArray(define)) return asList(define as Many<string> | undefined);
  return Object.entries(define).map(([name, value]) => `${name}=${value}`);
}

export function compilerFlagsOf(options: TargetOptions): string[] {
  return [
    ...definesOf(options).map((define) => `-D${define}`),
    ...asList(options.include).map((folder) => `-I${folder}`),
    ...(options.sanitize ? ['-fsanitize=address,undefined'] : []),
    ...(options.coverage ? ['--coverage'] : []),
    ...asList(options.cflags).flatMap((flags) => flags.split(/\s+/).filter(Boolean)),
  ];
}

const SPEED_FACTORS: Readonly<Record<string, number>> = { '': 1, k: 1e3, M: 1e6, G: 1e9 };
const [SLOWEST, FASTEST] = [1e4, 1e10];

/** In steps a second. */
export function parseSpeed(speed: number | string): number {
  const [, digits, suffix] = /^(.*?)([kMG]?)$/s.exec(String(speed)) as RegExpExecArray;
  const steps = (parseReal(digits) ?? NaN) * SPEED_FACTORS[suffix];
  if (steps >= SLOWEST && steps <= FASTEST) return steps;
  throw new UserError(`the speed '${speed}' is not a number of steps a second from 10k to 10G`);
}

const OPTION_NAMES: readonly string[] = [
  ...['board', 'overlay', 'image', 'mount', 'disk', 'state', 'config', 'define', 'include'],
  ...['app', 'cflags', 'speed', 'sanitize', 'coverage', 'schedule'],
  ...['clock', 'login', 'strict', 'prompt', 'bootargs', 'plugin', 'vcd', 'warn'],
];

/** JavaScript has no compiler to catch a misspelt option, which would silently boot the default. */
export function checkSpelling(options: TargetOptions): void {
  for (const name of Object.keys(options).filter((key) => !OPTION_NAMES.includes(key))) {
    const meant = nearest(name, OPTION_NAMES, 1);
    if (meant) throw new UserError(`unknown option '${name}'; did you mean '${meant}'?`);
  }
}
