import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { OpenFile } from '../../../../fs/open-file.js';
import { CONSOLE_PATH } from '../../../../shell/service.js';
import type { Application } from '../../../application.js';
import { noteOpened } from '../../drivers/files.js';
import { claimDefault } from './default-accounts.js';
import { O, openFlagsOf } from './flags.js';
import { filesOf } from './user-environment.js';

const STANDARD_COUNT = 3;

export interface Descriptor {
  readonly file: OpenFile;
  closesOnExec: boolean;
  /** How many calls are under way on it. */
  users: number;
}

export function descriptorFor(file: OpenFile): Descriptor {
  return { file, closesOnExec: false, users: 0 };
}

/** A thread's own descriptors 0 to 2, while it runs a command for a session. */
export const ownStandardDescriptors = (): { descriptors?: readonly Descriptor[] } => ({});

/** Without one, RTEMS opens no descriptors at boot. Here 0 to 2 are open all the same, and are not counted. */
export function hasConsoleDriver({ kernel: { configuration } }: Application): boolean {
  return ['', 'SIMPLE_', 'SIMPLE_TASK_'].some(
    (kind) => configuration.options?.get(`APPLICATION_NEEDS_${kind}CONSOLE_DRIVER`) !== 0,
  );
}

/** The one table of file descriptors that all tasks share. */
export class Descriptors {
  readonly limit: number;
  /** A number that is being opened has an entry with nothing in it. */
  private readonly table = new Map<number, Descriptor | undefined>();
  /** As in RTEMS, a number that was closed is used again only after all the others. */
  private readonly closed = new Set<number>();
  private neverUsed = STANDARD_COUNT;

  constructor(private readonly app: Application) {
    this.limit = Math.min(
      app.target.fileSystem.maxOpenFiles + (hasConsoleDriver(app) ? 0 : STANDARD_COUNT),
      0x7fff_ffff,
    );
    const files = app.target.fileSystem.context();
    for (const [number, bits] of [O.RDONLY, O.WRONLY, O.WRONLY].entries()) {
      this.table.set(number, descriptorFor(files.open(CONSOLE_PATH, openFlagsOf(bits), { uncounted: true })));
    }
  }

  get openCount(): number {
    return this.table.size - (hasConsoleDriver(this.app) ? 0 : STANDARD_COUNT);
  }

  find(number: number): Descriptor | undefined {
    const own =
      number < STANDARD_COUNT ? this.app.context.part(ownStandardDescriptors).descriptors : undefined;
    return own?.[number] ?? this.table.get(number);
  }

  get(number: number): Descriptor {
    const descriptor = this.find(number);
    if (!descriptor) throw new PosixError('EBADF');
    return descriptor;
  }

  fileOf(number: number): OpenFile {
    return this.get(number).file;
  }

  /** A call that may wait. The descriptor cannot be closed meanwhile. */
  *using<Result>(number: number, use: (file: OpenFile) => Job<Result>): Job<Result> {
    const descriptor = this.get(number);
    descriptor.users++;
    try {
      return yield* use(descriptor.file);
    } finally {
      descriptor.users--;
    }
  }

  open(path: string, bits: number, mode: number): Job<number> {
    const { app } = this;
    const files = filesOf(app);
    const number = this.nextFree();
    if (bits & O.CREAT && claimDefault(this.app, path, 'file')) files.unlink(path);
    return this.install(number, function* () {
      if (bits & O.DIRECTORY && files.stat(path).type !== 'directory') throw new PosixError('ENOTDIR');
      const file = yield* files.openWaiting(path, openFlagsOf(bits), {
        mode: mode & 0o7777,
        outlivesContext: true,
      });
      noteOpened(app, file);
      return file;
    });
  }

  /** Gives numbers to files that are open already, such as a pipe's ends. If they do not all fit, it closes them. */
  adopt(files: readonly OpenFile[]): number[] {
    if (this.table.size + files.length > this.limit) {
      for (const file of files) file.close();
      throw new PosixError('ENFILE');
    }
    return files.map((file) => {
      const number = this.nextFree();
      this.claim(number, descriptorFor(file));
      return number;
    });
  }

  /** As in RTEMS, the copy is the same file opened again, with a position of its own. */
  *duplicate(number: number, lowest: number): Job<number> {
    const file = this.fileOf(number);
    if (lowest < 0 || lowest >= this.limit) throw new PosixError('EINVAL');
    let copy = lowest;
    while (this.table.has(copy)) copy++;
    if (copy >= this.limit) throw new PosixError('EMFILE');
    return yield* this.install(copy, () => this.reopen(file));
  }

  *duplicateOnto(number: number, copy: number): Job<number> {
    const file = this.fileOf(number);
    if (copy < 0 || copy >= this.limit) throw new PosixError('EBADF');
    if (copy === number) return copy;
    const replaced = this.table.get(copy);
    if (!replaced && this.table.has(copy)) throw new PosixError('EBADF');
    return yield* this.install(copy, () => this.reopen(file, replaced?.file));
  }

  *close(number: number): Job {
    const descriptor = this.get(number);
    // A session's streams are the shell's to close.
    if (descriptor !== this.table.get(number)) return;
    if (descriptor.users > 0) throw new PosixError('EBUSY');
    this.release(number);
    yield* descriptor.file.closeWaiting();
  }

  private *reopen(file: OpenFile, replaced?: OpenFile): Job<OpenFile> {
    if (replaced) yield* replaced.closeWaiting();
    return yield* filesOf(this.app).reopen(file, { outlivesContext: true });
  }

  private *install(number: number, open: () => Job<OpenFile>): Job<number> {
    this.claim(number, undefined);
    try {
      this.table.set(number, descriptorFor(yield* open()));
      return number;
    } finally {
      if (!this.table.get(number)) this.release(number);
    }
  }

  private nextFree(): number {
    while (this.table.has(this.neverUsed) || this.closed.has(this.neverUsed)) this.neverUsed++;
    const [number] = this.neverUsed < this.limit ? [this.neverUsed] : this.closed;
    if (number === undefined) throw new PosixError('ENFILE');
    return number;
  }

  private claim(number: number, descriptor: Descriptor | undefined): void {
    this.closed.delete(number);
    this.table.set(number, descriptor);
  }

  private release(number: number): void {
    this.table.delete(number);
    this.closed.add(number);
  }
}

const makeDescriptors = (app: Application): Descriptors => new Descriptors(app);

export function descriptorsOf(app: Application): Descriptors {
  return app.part(makeDescriptors);
}
