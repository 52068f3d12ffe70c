import fs from 'node:fs';
import { PosixError } from '../base/errno.js';
import { InputError, UserError } from '../base/errors.js';
import { onHostFile } from '../base/host-files.js';
import type { FileSystem } from '../fs/file-system.js';
import { HostVolume } from '../fs/host/host-volume.js';
import { splitPath } from '../fs/paths.js';

export interface HostMount {
  /** As the user wrote it. */
  readonly argument: string;
  /** The folder's real path. */
  readonly folder: string;
  readonly target: string;
  readonly readOnly: boolean;
}

/** Reads `HOST:TARGET[:rw]`. HOST may have colons of its own. */
export function parseHostMount(argument: string): HostMount {
  const [, host, target, access] = /^(.+):(\/[^:]*)(?::(r[ow]))?$/s.exec(argument) ?? [];
  const names = splitPath(target ?? '');
  if (names.length === 0 || names.some((name) => name === '.' || name === '..')) {
    throw new UserError(`--mount ${argument}: expected HOST:TARGET[:rw], with a TARGET such as /mnt/host`);
  }
  const folder = onHostFile(host, () => fs.realpathSync.native(host));
  if (!fs.statSync(folder).isDirectory()) throw new InputError({ file: host }, 'Not a directory');
  return { argument, folder, target: `/${names.join('/')}`, readOnly: access !== 'rw' };
}

export function mountHostFolder(
  fileSystem: FileSystem,
  { argument, folder, target, readOnly }: HostMount,
): void {
  try {
    const point = fileSystem.makeMountPoint(target);
    fileSystem.mount(point, new HostVolume(folder), { type: 'hostfs', source: 'host', target, readOnly });
  } catch (error) {
    throw error instanceof PosixError
      ? new UserError(`--mount ${argument}: ${target}: ${error.text}`)
      : error;
  }
}
