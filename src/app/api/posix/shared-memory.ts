import { type Errno, PosixError } from '../../../base/errno.js';
import { hex32, plural } from '../../../base/format.js';
import { Mount } from '../../../fs/mount.js';
import { OpenFile } from '../../../fs/open-file.js';
import { isPermitted, READ, WRITE } from '../../../fs/permissions.js';
import type { Attributes, Content, Stat, Volume } from '../../../fs/volume.js';
import { type NamedObject, Namespace, posixTable } from '../../../kernel/posix/tables.js';
import type { Application } from '../../application.js';
import { call } from '../../call.js';
import { allocatorOf } from '../libc/allocator.js';
import { descriptorsOf } from '../libc/files/descriptors.js';
import { O, openFlagsOf } from '../libc/files/flags.js';
import { filesOf } from '../libc/files/user-environment.js';
import { fail, openingOf, readName } from './arguments.js';

function unsupported(): never {
  throw new PosixError('ENOTSUP');
}

const namespaceOf = (app: Application): Namespace<SharedMemory> =>
  new Namespace(posixTable(app.kernel, 'posixShms'), 'ENFILE');

/** A block of the heap with a name. As on RTEMS it cannot be written through its descriptor, and always reads from its start. */
export class SharedMemory implements NamedObject, Content {
  address = 0;
  size = 0;

  constructor(
    private readonly app: Application,
    readonly id: number,
    readonly name: string,
    readonly attributes: Attributes,
  ) {}

  read(_offset: number, count: number): Uint8Array {
    this.attributes.accessedMs = this.app.kernel.clock.timeOfDayMs;
    return this.app.memory.read(this.address, Math.min(count, this.size));
  }

  readonly write = unsupported;

  truncate(size: number): void {
    const { app, attributes } = this;
    const address = size === 0 ? 0 : allocatorOf(app).reallocate(this.address, size);
    if (size === 0) allocatorOf(app).free(this.address);
    else if (address === 0) throw new PosixError('EIO');
    app.memory.fill(address + this.size, Math.max(size - this.size, 0), 0);
    Object.assign(this, { address, size });
    attributes.modifiedMs = attributes.changedMs = app.kernel.clock.timeOfDayMs;
  }

  /** For a mapping or another descriptor. `close` undoes it. */
  hold(): this {
    this.app.part(namespaceOf).hold(this);
    return this;
  }

  /** RTEMS frees the bytes with the last user, though the name stays. */
  close(): void {
    const namespace = this.app.part(namespaceOf);
    if (namespace.openCount(this) === 1) this.destroy();
    namespace.close(this);
  }

  describe(): string {
    return this.size === 0 ? 'empty' : `${plural(this.size, 'byte')} at ${hex32(this.address)}`;
  }

  destroy(): void {
    this.truncate(0);
  }
}

/** Lets `fstat`, `fchmod` and `dup` treat shared memory as a file. No path leads into it. */
const volume: Volume<SharedMemory | undefined> = {
  root: undefined,
  stat(node): Stat {
    const { attributes, size, id } = node as SharedMemory;
    return { ...attributes, type: 'file', size, links: 0, inode: id, blocks: 0 };
  },
  setAttributes: (node, attributes) => void Object.assign((node as SharedMemory).attributes, attributes),
  open: (node) => (node as SharedMemory).hold(),
  lookup: unsupported,
  entryOf: unsupported,
  list: unsupported,
  readLink: unsupported,
  create: unsupported,
  link: unsupported,
  remove: unsupported,
  rename: unsupported,
  usage: unsupported,
  unmount: unsupported,
};

const mountOf = (): Mount => new Mount(volume, { type: 'shm', target: '', readOnly: false });

function open(app: Application, address: number, flags: number, mode: number): number | Errno {
  const isWritable = (flags & O.ACCMODE) === O.RDWR;
  if (flags & ~(O.RDWR | O.CREAT | O.EXCL | (isWritable ? O.TRUNC : 0))) return 'EACCES';
  const path = readName(app, address);
  if (typeof path === 'string') return path;
  const { name } = path;
  const files = filesOf(app);
  const namespace = app.part(namespaceOf);
  const known = namespace.find(name);
  const nowMs = app.kernel.clock.timeOfDayMs;
  const attributes = {
    mode: mode & 0o7777 & ~files.umask,
    uid: files.uid,
    gid: files.gid,
    accessedMs: nowMs,
    modifiedMs: nowMs,
    changedMs: nowMs,
  };
  if (!known && !name.startsWith('/')) return 'EINVAL';
  const memory = namespace.open(
    name,
    openingOf(flags, (id: number) => new SharedMemory(app, id, name, attributes)),
  );
  if (typeof memory === 'string') return memory;
  const file = new OpenFile(name, openFlagsOf(flags), { mount: app.part(mountOf), node: memory }, memory, {
    closed() {},
    finishLater() {},
  });
  if (known && !isPermitted(files, known.attributes, isWritable ? WRITE : READ)) {
    file.close();
    return 'EACCES';
  }
  try {
    const [descriptor] = descriptorsOf(app).adopt([file]);
    descriptorsOf(app).get(descriptor).closesOnExec = true;
    if (flags & O.TRUNC) memory.truncate(0);
    return descriptor;
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    if (!known) namespace.unlink(name);
    return 'EMFILE';
  }
}

export const sharedMemoryCalls = [
  call('int shm_open(const char *name, int flags, mode_t mode)', (app, name, flags, mode) => {
    const descriptor = open(app, name, flags, mode);
    return typeof descriptor === 'string' ? fail(app, descriptor) : descriptor;
  }),
  call('int shm_unlink(const char *name)', (app, name) => {
    const path = readName(app, name);
    if (path === 'ENAMETOOLONG') return fail(app, path);
    return typeof path === 'object' && app.part(namespaceOf).unlink(path.name) ? 0 : fail(app, 'ENOENT');
  }),
];
