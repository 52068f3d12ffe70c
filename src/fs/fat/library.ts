import fs from 'node:fs';
import { createRequire } from 'node:module';
import * as FatFs from 'js-fatfs';
import { type Errno, PosixError } from '../../base/errno.js';
import { limits } from '../../base/limits.js';
import type { Clock } from '../../clock/clock.js';
import { type Disk, SECTOR_BYTES } from '../disk.js';
import { CHUNK_BYTES } from '../open-file.js';
import type { Usage } from '../volume.js';

/** The code page of short names, as in RTEMS and mtools. */
const CODE_PAGE = 850;

/** Where FatFs's `FATFS` structure keeps the sectors in a cluster, and the entries in the table. */
const FATFS_CSIZE = 10;
const FATFS_N_FATENT = 28;

const errnos = new Map<number, Errno>([
  [FatFs.FR_NO_FILE, 'ENOENT'],
  [FatFs.FR_NO_PATH, 'ENOENT'],
  [FatFs.FR_INVALID_NAME, 'EINVAL'],
  [FatFs.FR_NO_FILESYSTEM, 'EINVAL'],
  [FatFs.FR_EXIST, 'EEXIST'],
  // The volume checks the other reasons for a denial before it calls.
  [FatFs.FR_DENIED, 'ENOSPC'],
]);

export interface FatEntry {
  readonly name: string;
  /** The 8.3 name of a file that also has a long one. */
  readonly alias: string;
  readonly isDirectory: boolean;
  readonly isReadOnly: boolean;
  readonly size: number;
  readonly modifiedMs: number;
}

/** The address of an open file in the library's memory. */
export type FatHandle = number;

type Imports = Record<string, Record<string, (...values: number[]) => unknown>>;

/** The part of WebAssembly that is used here. Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => object;
  RuntimeError: new () => Error;
};

let compiled: object | undefined;

/** js-fatfs stamps files with the host's local time. This starts it with `localtime` replaced. */
function instantiate(imports: Imports, fillTime: (address: number) => void): object {
  for (const group of Object.values(imports)) {
    for (const [key, { name }] of Object.entries(group)) {
      if (name === '__localtime_js') group[key] = (_low, _high, address) => fillTime(address);
    }
  }
  const file = createRequire(import.meta.url)
    .resolve('js-fatfs')
    .replace(/\.js$/, '.wasm');
  compiled ??= new WebAssembly.Module(fs.readFileSync(file));
  return new WebAssembly.Instance(compiled, imports);
}

/** A `struct tm`, kept within the years that FAT can hold. */
function calendarFields(timeMs: number): number[] {
  const date = new Date(Math.min(Math.max(timeMs, Date.UTC(1980, 0)), Date.UTC(2108, 0) - 1));
  const day = [date.getUTCDate(), date.getUTCMonth(), date.getUTCFullYear() - 1900];
  return [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours(), ...day];
}

function diskCallbacks(disk: Disk): FatFs.DiskIO {
  const transfer = (move: () => void): number => {
    try {
      move();
      return FatFs.RES_OK;
    } catch {
      return FatFs.RES_ERROR;
    }
  };
  return {
    initialize: () => 0,
    status: () => 0,
    read: (ff, _drive, buffer, sector, count) =>
      transfer(() => ff.HEAPU8.set(disk.readAt((sector >>> 0) * SECTOR_BYTES, count * SECTOR_BYTES), buffer)),
    write: (ff, _drive, buffer, sector, count) =>
      transfer(() =>
        disk.writeAt(
          (sector >>> 0) * SECTOR_BYTES,
          ff.HEAPU8.subarray(buffer, buffer + count * SECTOR_BYTES),
        ),
      ),
    ioctl(ff, _drive, request, buffer) {
      if (request === FatFs.GET_SECTOR_SIZE) ff.setValue(buffer, SECTOR_BYTES, 'i16');
      return FatFs.RES_OK;
    },
  };
}

/** FatFs on one disk, with its pointers and result codes kept inside. Every change is on the disk when its call returns. */
export class FatLibrary {
  private readonly volume: number;
  private readonly directory: number;
  private readonly info: number;
  private readonly buffer: number;
  private readonly result: number;

  private constructor(private readonly ff: FatFs.FatFs) {
    this.volume = ff.malloc(FatFs.sizeof_FATFS);
    this.directory = ff.malloc(FatFs.sizeof_DIR);
    this.info = ff.malloc(FatFs.sizeof_FILINFO);
    this.buffer = ff.malloc(CHUNK_BYTES);
    this.result = ff.malloc(4);
  }

  static async load(disk: Disk, clock: Clock): Promise<FatLibrary> {
    const fillTime = (address: number): void =>
      calendarFields(clock.timeOfDayMs).forEach((value, index) =>
        ff.setValue(address + 4 * index, value, 'i32'),
      );
    const options = {
      diskio: diskCallbacks(disk),
      codepage: CODE_PAGE,
      instantiateWasm: (imports: Imports, receive: (instance: object) => unknown) =>
        receive(instantiate(imports, fillTime)),
    };
    const ff: FatFs.FatFs = await FatFs.create(options);
    return new FatLibrary(ff);
  }

  get clusterBytes(): number {
    return (this.ff.getValue(this.volume + FATFS_CSIZE, 'i16') & 0xffff) * SECTOR_BYTES;
  }

  mount(): void {
    this.check(() => this.ff.f_mount(this.volume, '', 1));
  }

  usage(): Usage {
    this.check(() => this.ff.f_getfree('', this.result, this.buffer));
    const clusters = this.ff.getValue(this.volume + FATFS_N_FATENT, '*') - 2;
    return { totalBytes: clusters * this.clusterBytes, freeBytes: this.readResult() * this.clusterBytes };
  }

  list(path: string): FatEntry[] {
    const entries: FatEntry[] = [];
    this.check(() => this.ff.f_opendir(this.directory, onDrive(path)));
    for (;;) {
      this.check(() => this.ff.f_readdir(this.directory, this.info));
      const entry = this.readInfo();
      if (entry.name === '') return entries;
      entries.push(entry);
    }
  }

  stat(path: string): FatEntry {
    this.check(() => this.ff.f_stat(onDrive(path), this.info));
    return this.readInfo();
  }

  mkdir(path: string): void {
    this.check(() => this.ff.f_mkdir(onDrive(path)));
  }

  unlink(path: string): void {
    this.check(() => this.ff.f_unlink(onDrive(path)));
  }

  rename(from: string, to: string): void {
    this.check(() => this.ff.f_rename(onDrive(from), onDrive(to)));
  }

  open(path: string, mode: 'read' | 'update' | 'create'): FatHandle {
    const update = FatFs.FA_READ | FatFs.FA_WRITE;
    const flags = { read: FatFs.FA_READ, update, create: update | FatFs.FA_CREATE_NEW }[mode];
    const file = this.ff.malloc(FatFs.sizeof_FIL);
    try {
      this.check(() => this.ff.f_open(file, onDrive(path), flags));
      return file;
    } catch (error) {
      this.ff.free(file);
      throw error;
    }
  }

  sizeOf(file: FatHandle): number {
    return this.ff.f_size(file);
  }

  /** The range must be inside the file. */
  read(file: FatHandle, offset: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    this.check(() => this.ff.f_lseek(file, offset));
    for (let done = 0; done < count; done += CHUNK_BYTES) {
      this.check(() => this.ff.f_read(file, this.buffer, Math.min(CHUNK_BYTES, count - done), this.result));
      bytes.set(this.ff.HEAPU8.subarray(this.buffer, this.buffer + this.readResult()), done);
    }
    return bytes;
  }

  /** `offset` must not be past the end. What fits is kept when the disk fills up. */
  write(file: FatHandle, offset: number, bytes: Uint8Array): void {
    this.check(() => this.ff.f_lseek(file, offset));
    for (let done = 0; done < bytes.length; done += CHUNK_BYTES) {
      const part = bytes.subarray(done, done + CHUNK_BYTES);
      this.ff.HEAPU8.set(part, this.buffer);
      this.check(() => this.ff.f_write(file, this.buffer, part.length, this.result) || this.ff.f_sync(file));
      if (this.readResult() < part.length) throw new PosixError('ENOSPC');
    }
  }

  shorten(file: FatHandle, size: number): void {
    this.check(() => this.ff.f_lseek(file, size) || this.ff.f_truncate(file) || this.ff.f_sync(file));
  }

  close(file: FatHandle): void {
    this.ff.f_close(file);
    this.ff.free(file);
  }

  private readResult(): number {
    return this.ff.getValue(this.result, '*');
  }

  private readInfo(): FatEntry {
    const { ff, info } = this;
    const [date, time, attributes] = [
      ff.FILINFO_fdate(info),
      ff.FILINFO_ftime(info),
      ff.FILINFO_fattrib(info),
    ];
    const dayMs = Date.UTC(1980 + (date >> 9), Math.max(1, (date >> 5) & 15) - 1, Math.max(1, date & 31));
    return {
      name: ff.FILINFO_fname(info),
      alias: ff.FILINFO_altname(info),
      isDirectory: (attributes & FatFs.AM_DIR) !== 0,
      isReadOnly: (attributes & FatFs.AM_RDO) !== 0,
      size: ff.FILINFO_fsize(info),
      modifiedMs: dayMs + 1000 * (3600 * (time >> 11) + 60 * ((time >> 5) & 63) + 2 * (time & 31)),
    };
  }

  private check(call: () => number): void {
    let result: number;
    try {
      result = call();
    } catch (error) {
      // A damaged disk can lead the library into a trap.
      throw error instanceof WebAssembly.RuntimeError ? new PosixError('EIO') : error;
    }
    if (result !== FatFs.FR_OK) throw new PosixError(errnos.get(result) ?? 'EIO');
  }
}

/** Names the drive, so that no colon in a name is taken for one. The path goes on the library's small stack. */
function onDrive(path: string): string {
  if (path.length > limits.pathCharacters) throw new PosixError('ENAMETOOLONG');
  if (/[\0-\x1f]/.test(path)) throw new PosixError('EINVAL');
  return `0:${path}`;
}
