import type { Job } from '../base/job.js';
import type { Arguments } from './arguments.js';
import type { Shell } from './shell.js';

/** The headings of `help`. All but the last two are RTEMS's own. */
export const TOPICS = ['help', 'misc', 'files', 'mem', 'rtems', 'monitor', 'kernel', 'hardware'] as const;
export type Topic = (typeof TOPICS)[number];

/** An exit status. Nothing means 0. */
export type Status = number | void;

/** Offers words for Tab. `earlier` holds the operands already typed, and `partial` the one begun. */
export type Completer = (shell: Shell, earlier: readonly string[], partial?: string) => Iterable<string>;

/** A command or a subcommand. Parsing, help, completion and usage errors all come from this. */
export interface Action {
  readonly name: string;
  /** One short line, in lower case with no full stop. */
  readonly summary: string;
  /**
   * The operands, such as `BUS ADDRESS [COUNT]`, `PIN in|out` or `BUS BYTE...`. It sets how many there
   * may be, and names them for `Arguments`. Lower-case alternatives are checked and completed.
   */
  readonly usage?: string;
  /** Each option's form and its help: `'-w'`, `'-C CEILING'`, `'--loop[=N]'`, `'-s, --speed HZ'`. */
  readonly options?: Readonly<Record<string, string>>;
  /** The handler reads `args.words` itself, because RTEMS's own parsing and messages must be kept. */
  readonly raw?: boolean;
  /** It is an application's: `summary` is its usage text and all of its help, and `--help` is its own to read. */
  readonly foreign?: boolean;
  readonly details?: string;
  readonly examples?: readonly string[];
  /** Completers by operand name. FILE, DIR, PATH, SOURCE and TARGET complete as paths by default. */
  readonly complete?: Readonly<Record<string, Completer>>;
  /** The stock RTEMS shell has it, so `--strict` offers it. Subcommands say so for themselves. */
  readonly stock?: boolean;
  readonly subcommands?: readonly Action[];
  /**
   * Fails by throwing a `UserError`, which prints as `NAME: message`, or by returning a status.
   * Beside `subcommands`, it runs when the first word names none of them.
   */
  run?(shell: Shell, args: Arguments): Job<Status> | Status;
}

export interface Command extends Action {
  /** An application names topics of its own. */
  readonly topic: Topic | (string & {});
  /** It is newer than users' aliases and scripts, so outside `--strict` one of the same name wins. */
  readonly givesWay?: boolean;
  readonly aliases?: readonly string[];
  /** Who may see and run it, as `cmdls` shows. RTEMS's default is 0o500: root alone. */
  readonly mode?: number;
}
