import { limits } from '../base/limits.js';
import { EXECUTE, READ } from '../fs/permissions.js';
import type { Action, Command } from './command.js';

/** A name in the table. `cmdchmod` and `cmdchown` change its permissions. */
export interface Entry {
  readonly name: string;
  readonly command: Command;
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

export interface User {
  readonly uid: number;
  readonly gid: number;
}

const OWNER_ONLY = 0o500;

type Permissions = Pick<Entry, 'mode' | 'uid' | 'gid'>;

function permits(entry: Permissions, user: User, bit: number): boolean {
  const owner = user.uid === 0 || user.uid === entry.uid;
  const shift = owner ? 6 : user.gid === entry.gid ? 3 : 0;
  return ((entry.mode >> shift) & bit) !== 0;
}

export function maySee(entry: Permissions, user: User): boolean {
  return permits(entry, user, READ);
}

export function mayRun(entry: Entry, user: User): boolean {
  return permits(entry, user, EXECUTE);
}

function stockPart<Kind extends Action>(action: Kind): Kind {
  const subcommands = action.subcommands?.filter(({ stock }) => stock).map(stockPart);
  return { ...action, subcommands: subcommands?.length ? subcommands : undefined };
}

/** The commands of the stock RTEMS shell, without the subcommands that virtems adds. */
export function stockCommands(commands: readonly Command[]): Command[] {
  return commands.filter(({ stock }) => stock).map(stockPart);
}

const indexes = new WeakMap<readonly Command[], ReadonlyMap<string, Entry>>();

function indexOf(commands: readonly Command[]): ReadonlyMap<string, Entry> {
  const entriesOf = (command: Command): [string, Entry][] =>
    [command.name, ...(command.aliases ?? [])].map((name) => [
      name,
      { name, command, mode: command.mode ?? OWNER_ONLY, uid: 0, gid: 0 },
    ]);
  const index = indexes.get(commands) ?? new Map(commands.flatMap(entriesOf));
  indexes.set(commands, index);
  return index;
}

/** One target's commands: a list that targets share, under this target's aliases and permissions. */
export class CommandTable {
  private readonly declared: ReadonlyMap<string, Entry>;
  /** Nothing under a name means that it has been removed. */
  private readonly changed = new Map<string, Entry | undefined>();
  private aliases = 0;

  constructor(commands: readonly Command[]) {
    this.declared = indexOf(commands);
  }

  find(name: string): Entry | undefined {
    return this.changed.has(name) ? this.changed.get(name) : this.declared.get(name);
  }

  /** Finds only what the user may see. */
  findFor(user: User, name: string): Entry | undefined {
    const entry = this.find(name);
    return entry && maySee(entry, user) ? entry : undefined;
  }

  visibleTo(user: User): Entry[] {
    return this.all().filter((entry) => maySee(entry, user));
  }

  all(): Entry[] {
    const entries = new Map([...this.declared, ...this.changed]).values();
    return [...entries].filter((entry) => entry !== undefined);
  }

  /** Adds an entry for this boot, in place of any of that name. */
  put(entry: Entry): void {
    this.changed.set(entry.name, entry);
  }

  remove(name: string): void {
    this.changed.set(name, undefined);
  }

  get isFull(): boolean {
    return this.aliases >= limits.aliases;
  }

  /** False when `name` is unknown, `alias` is taken or there are too many. */
  addAlias(name: string, alias: string, strict = false): boolean {
    const entry = this.find(name);
    const taken = this.find(alias);
    const isFree = !taken || (!strict && taken === this.declared.get(alias) && taken.command.givesWay);
    if (!entry || !isFree || this.isFull) return false;
    this.aliases++;
    this.changed.set(alias, { ...entry, name: alias });
    return true;
  }

  change(entry: Entry, changes: Partial<Permissions>): void {
    this.changed.set(entry.name, { ...entry, ...changes });
  }
}
