// The application's view of the table of commands.
import { printable, toBytes } from '../../../base/text.js';
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { type Entry, maySee, mayRun } from '../../../shell/command-table.js';
import type { Command } from '../../../shell/command.js';
import { STOCK_FAILURE } from '../../../shell/invoke.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { Fault } from '../../fault.js';
import { struct } from '../../struct.js';
import { filesOf } from '../libc/files/user-environment.js';
import { readWords, runCommand, takeWords, visitOf } from './entering.js';
import { withCallersShell } from './scripts.js';

const shellCommand = struct({
  name: 'u32',
  usage: 'u32',
  topic: 'u32',
  command: 'u32',
  alias: 'u32',
  next: 'u32',
  mode: 'u32',
  uid: 'u16',
  gid: 'u16',
});
const shellTopic = struct({ topic: 'u32', next: 'u32' });
const choice = struct({ name: 'u32', isListed: 'u32' });

const OWNER_ACCESS = 0o500;
/** Goes before the name of a command of virtems's, when the application takes that name. */
const DISPLACED = 'virtems-';

function helpText(usage: string): string {
  return usage
    .replaceAll('\r', '')
    .trimEnd()
    .replace(/[^\t\n]+/g, printable);
}

/** The commands that a board would have: the application's, and the stock ones that it has configured. */
class BoardCommands {
  /** The `rtems_shell_cmd_t` of each name that C has added or looked up. */
  private readonly structs = new Map<string, number>();
  private readonly topics = new Map<string, number>();
  private readonly own = new Set<string>();
  /** Stock commands that the configuration leaves out, which the application may still add. */
  private readonly unlisted = new Map<string, Entry>();
  private isConfigured = false;
  private last = 0;

  constructor(private readonly app: Application) {}

  /** True the first time. Under `--strict` what is not listed goes; otherwise, only what is refused by name. */
  configure(choices: number, listsAll: boolean): boolean {
    if (this.isConfigured) return false;
    this.isConfigured = true;
    const { memory, shells } = this.app;
    const names = new Set<string>();
    for (let at = choices, row; (row = choice.read(memory, at)).name; at += choice.bytes)
      if (!row.isListed) names.add(memory.string(row.name));
    for (const entry of shells.commands.all()) {
      if (this.own.has(entry.name) || !(names.has(entry.name) || names.has(entry.command.name))) continue;
      this.unlisted.set(entry.name, entry);
      if (shells.strict || listsAll) shells.commands.remove(entry.name);
    }
    return true;
  }

  lookUp(name: string): number {
    const entry = this.find(name);
    if (!entry) return 0;
    const { command, mode, uid, gid } = entry;
    const address =
      this.structs.get(name) ??
      this.describe(
        { name, topic: command.topic, usage: command.summary },
        {
          command: this.hostFunction,
          alias: name === command.name ? 0 : this.lookUp(command.name),
          mode,
          uid,
          gid,
        },
      );
    if (address) this.structs.set(name, address);
    return address;
  }

  lookUpTopic(name: string): number {
    const { memory, shells } = this.app;
    if (!shells.commands.all().some((entry) => entry.command.topic === name && this.find(entry.name)))
      return 0;
    let address = this.topics.get(name) ?? 0;
    if (!address && (address = this.allocate(shellTopic.bytes, [name])[0] ?? 0)) {
      shellTopic.write(memory, address, { topic: address + shellTopic.bytes });
      this.topics.set(name, address);
    }
    return address;
  }

  /** The function of the application's own command, if the user may run that. */
  functionOf(name: string): number {
    const { app } = this;
    const entry = this.own.has(name) ? this.find(name) : undefined;
    const user = filesOf(app);
    if (!entry?.command.foreign || !maySee(entry, user) || !mayRun(entry, user)) return 0;
    return shellCommand.read(app.memory, this.structs.get(name) as number).command;
  }

  addNew(name: string, topic: string, usage: string, command: number): number {
    return this.hasRoomFor(name) ? this.add(this.describe({ name, topic, usage }, { command })) : 0;
  }

  add(address: number): number {
    const { app } = this;
    const fields = address ? shellCommand.read(app.memory, address) : undefined;
    const text = (pointer: number): string => (pointer ? app.memory.string(pointer) : '');
    if (!fields?.name || !this.hasRoomFor(text(fields.name))) return 0;
    if (!app.memory.inRam(address, shellCommand.bytes)) throw new Fault('a shell command must lie in RAM');
    const name = text(fields.name);
    const command: Command | undefined =
      fields.command === this.hostFunction
        ? (this.unlisted.get(name) ?? app.shells.commands.find(name))?.command
        : {
            name,
            topic: printable(text(fields.topic)) || 'misc',
            summary: helpText(text(fields.usage)),
            raw: true,
            foreign: true,
            run: (shell, { calledAs, words }) => runCommand(app, shell, address, [calledAs, ...words]),
          };
    return command ? this.install(name, address, command) : 0;
  }

  addAlias(name: string, alias: string): number {
    const [entry, original] = [this.find(name), this.lookUp(name)];
    if (!entry || !original || !this.hasRoomFor(alias)) return 0;
    const { memory } = this.app;
    const { usage, topic, command, mode, uid, gid } = shellCommand.read(memory, original);
    const address = this.describe(
      { name: alias },
      { usage, topic, command, mode, uid, gid, alias: original },
    );
    return address && this.install(alias, address, entry.command);
  }

  private get hostFunction(): number {
    return this.app.callAtOnce('__virtems_shell_host_command');
  }

  private find(name: string): Entry | undefined {
    const entry = this.app.shells.commands.find(name);
    const isStock = this.isConfigured && entry?.command.stock && !this.unlisted.has(name);
    return entry?.command.foreign || this.own.has(name) || isStock ? entry : undefined;
  }

  private hasRoomFor(name: string): boolean {
    return !this.find(name) && this.own.size < limits.aliases;
  }

  /** The permissions are read from the structure each time, because programs set them after adding it. */
  private install(name: string, address: number, command: Command): number {
    const { memory, shells } = this.app;
    const { offsets } = shellCommand;
    const displaced = shells.commands.find(name);
    if (displaced && !displaced.command.stock) shells.commands.put({ ...displaced, name: DISPLACED + name });
    memory.setU32(address + offsets.mode, memory.u32(address + offsets.mode) | OWNER_ACCESS);
    if (this.last) shellCommand.write(memory, this.last, { next: address });
    this.last = address;
    this.own.add(name);
    this.structs.set(name, address);
    const view = new DataView(memory.ram.buffer, memory.ram.byteOffset + address - memory.base);
    shells.commands.put({
      name,
      command,
      get mode() {
        return view.getUint32(offsets.mode, true);
      },
      get uid() {
        return view.getUint16(offsets.uid, true);
      },
      get gid() {
        return view.getUint16(offsets.gid, true);
      },
    });
    return address;
  }

  /** A new `rtems_shell_cmd_t`, with copies of the texts. 0 if the heap is full. */
  private describe(
    texts: Partial<Record<'name' | 'topic' | 'usage', string>>,
    fields: Partial<Record<keyof typeof shellCommand.offsets, number>>,
  ): number {
    const [address = 0, ...copies] = this.allocate(shellCommand.bytes, Object.values(texts));
    const pointers = Object.fromEntries(Object.keys(texts).map((field, index) => [field, copies[index]]));
    if (address) shellCommand.write(this.app.memory, address, { ...fields, ...pointers });
    return address;
  }

  /** The addresses of a zeroed structure and of the texts behind it. None if the heap is full. */
  private allocate(structBytes: number, texts: readonly string[]): number[] {
    const { kernel, memory } = this.app;
    const parts = [new Uint8Array(structBytes), ...texts.map((text) => toBytes(`${text}\0`))];
    const bytes = Buffer.concat(parts);
    let at = kernel.heap.allocate(bytes.length)?.address ?? 0;
    if (!at) return [];
    memory.write(at, bytes);
    return parts.map(({ length }) => (at += length) - length);
  }
}

const makeCommands = (app: Application): BoardCommands => new BoardCommands(app);
const commandsOf = (app: Application): BoardCommands => app.part(makeCommands);

function* invoke(
  app: Application,
  name: number,
  count: number,
  argv: number,
  ...files: number[]
): Job<number> {
  const words = [app.memory.string(name), ...readWords(app, count, argv).slice(1)];
  const status = yield* withCallersShell(app, files, (shell) => shell.invoke(words));
  return status === STOCK_FAILURE ? -1 : status;
}

export const commandCalls: CallGroup = {
  name: 'shell',
  title: 'Shell commands',
  calls: [
    call('rtems_shell_cmd_t *rtems_shell_lookup_cmd(const char *cmd)', (app, name) =>
      commandsOf(app).lookUp(app.memory.string(name)),
    ),
    call('rtems_shell_topic_t *rtems_shell_lookup_topic(const char *topic)', (app, name) =>
      commandsOf(app).lookUpTopic(app.memory.string(name)),
    ),
    call(
      'rtems_shell_cmd_t *rtems_shell_alias_cmd(const char *cmd, const char *alias)',
      (app, name, alias) =>
        alias && commandsOf(app).addAlias(app.memory.string(name), app.memory.string(alias)),
    ),
    call('bool rtems_shell_can_see_cmd(const rtems_shell_cmd_t *shell_cmd)', (app, address) =>
      maySee(shellCommand.read(app.memory, address), filesOf(app)),
    ),
    call('rtems_shell_cmd_t *__virtems_shell_add_struct(rtems_shell_cmd_t *command)', (app, address) =>
      commandsOf(app).add(address),
    ),
    call(
      'rtems_shell_cmd_t *__virtems_shell_add(const char *name, const char *topic, const char *usage, rtems_shell_command_t command)',
      (app, name, topic, usage, command) => {
        const text = (pointer: number): string => (pointer ? app.memory.string(pointer) : '');
        return name && command && commandsOf(app).addNew(text(name), text(topic), text(usage), command);
      },
    ),
    call('bool __virtems_shell_configure(const void *choices, bool lists_all)', (app, choices, listsAll) =>
      commandsOf(app).configure(choices, listsAll !== 0),
    ),
    call('rtems_shell_command_t __virtems_shell_own_function(const char *name)', (app, name) =>
      commandsOf(app).functionOf(app.memory.string(name)),
    ),
    call(
      'int __virtems_shell_invoke(const char *name, int argc, char **argv, FILE *in, FILE *out, FILE *err)',
      invoke,
    ),
    call('int __virtems_shell_take_words(char **words)', takeWords),
    call('void __virtems_shell_leave(void)', (app) => {
      const { shell } = visitOf(app);
      if (shell) shell.exiting = true;
    }),
  ],
};
