import { PosixError } from '../../../base/errno.js';
import { limits } from '../../../base/limits.js';
import type { Block } from '../../../kernel/arena.js';
import type { Application } from '../../application.js';
import { call } from '../../call.js';

/** C's copy of the environment, which is the shell's too. It is brought up to date whenever C asks for or changes a variable. */
class EnvironmentCopy {
  private readonly entries = new Map<string, { value: string; block: Block }>();
  private list: Block | undefined;

  constructor(private readonly app: Application) {}

  /** The address of a variable's value, or 0. */
  find(name: string): number {
    const block = this.entries.get(name)?.block;
    return block ? block.address + Buffer.byteLength(name) + 1 : 0;
  }

  refresh(): this {
    const variables = this.app.shells.environment;
    const changed = [...variables].filter(([name, value]) => this.entries.get(name)?.value !== value);
    if (changed.length === 0 && variables.size === this.entries.size) return this;
    for (const [name, { value, block }] of this.entries) {
      if (variables.get(name) === value) continue;
      this.app.kernel.heap.free(block);
      this.entries.delete(name);
    }
    for (const [name, value] of changed) {
      const block = this.store(Buffer.from(`${name}=${value}\0`));
      if (block) this.entries.set(name, { value, block });
    }
    this.refreshList();
    return this;
  }

  private refreshList(): void {
    const { kernel, memory, shells } = this.app;
    const environ = this.app.addressOf('environ');
    if (environ === undefined) return;
    const addresses = [...shells.environment.keys()].flatMap(
      (name) => this.entries.get(name)?.block.address ?? [],
    );
    const list = this.store(new Uint8Array(Uint32Array.from([...addresses, 0]).buffer));
    if (!list) return;
    if (this.list) kernel.heap.free(this.list);
    this.list = list;
    memory.setU32(environ, list.address);
  }

  private store(bytes: Uint8Array): Block | undefined {
    const block = this.app.kernel.heap.allocate(bytes.length);
    if (block) this.app.memory.write(block.address, bytes);
    return block;
  }
}

const makeCopy = (app: Application): EnvironmentCopy => new EnvironmentCopy(app);

function nameAt(app: Application, address: number): string {
  const name = address === 0 ? '' : app.memory.string(address);
  if (name === '' || name.includes('=')) throw new PosixError('EINVAL');
  return name;
}

function set(app: Application, name: string, value: string): number {
  const variables = app.shells.environment;
  const isFull = variables.size >= limits.environmentVariables && !variables.has(name);
  if (isFull || name.length + value.length > limits.lineCharacters) throw new PosixError('ENOMEM');
  variables.set(name, value);
  if (app.part(makeCopy).refresh().find(name) !== 0) return 0;
  variables.delete(name);
  throw new PosixError('ENOMEM');
}

export const environmentCalls = [
  call('char *getenv(const char *name)', (app, name) =>
    app.part(makeCopy).refresh().find(app.memory.string(name)),
  ),
  call('int setenv(const char *name, const char *value, int replaces)', (app, address, value, replaces) => {
    const name = nameAt(app, address);
    return !replaces && app.shells.environment.has(name) ? 0 : set(app, name, app.memory.string(value));
  }),
  call('int unsetenv(const char *name)', (app, name) => {
    app.shells.environment.delete(nameAt(app, name));
    app.part(makeCopy).refresh();
    return 0;
  }),
  // Newlib copies the text, and fails with 1.
  call('int putenv(char *assignment)', (app, assignment) => {
    const match = /^([^=]+)=(.*)$/s.exec(app.memory.string(assignment));
    return match ? set(app, match[1], match[2]) : 1;
  }),
];
