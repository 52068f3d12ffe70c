import { PosixError } from '../base/errno.js';
import { limits } from '../base/limits.js';
import { type Location, placeOf, sameLocation } from './mount.js';
import { isSeparator, MAX_NAME_BYTES, splitPath } from './paths.js';
import { type Credentials, EXECUTE, isPermitted } from './permissions.js';

/** `RTEMS_FILESYSTEM_SYMLOOP_MAX`. */
const MAX_SYMLINKS = 32;

/** Where a path leads: the last name in it, the directory that was searched for it, and what is there. */
export interface Resolved {
  readonly directory: Location;
  readonly name: string;
  /** Absent when only the last name is missing. */
  readonly location?: Location;
}

/** Walks a path through directories, links and mounts. `follow` is about a link that is its last name. */
export function resolve(
  who: Credentials,
  root: Location,
  start: Location,
  path: string,
  follow: boolean,
): Resolved {
  if (path === '') throw new PosixError('ENOENT');
  const followsLast = follow || isSeparator(path.at(-1));
  const pending = splitWithinLimits(path).reverse();
  let location = isSeparator(path[0]) ? root : start;
  let directory = location;
  let name = '';
  let symlinks = 0;
  while (pending.length > 0) {
    directory = location;
    name = pending.pop() as string;
    const found = search(who, root, directory, name);
    if (!found) {
      if (pending.length > 0) throw new PosixError('ENOENT');
      return { directory, name };
    }
    const { volume } = found.mount;
    if ((followsLast || pending.length > 0) && volume.stat(found.node).type === 'symlink') {
      const target = volume.readLink(found.node);
      if (target === '') throw new PosixError('ENOENT');
      if (++symlinks > MAX_SYMLINKS) throw new PosixError('ELOOP');
      pending.push(...splitPath(target).reverse());
      if (isSeparator(target[0])) location = root;
    } else location = found;
  }
  return { directory, name, location };
}

function search(who: Credentials, root: Location, directory: Location, name: string): Location | undefined {
  const { mount } = directory;
  const stat = mount.volume.stat(directory.node);
  if (stat.type !== 'directory') throw new PosixError('ENOTDIR');
  if (!isPermitted(who, stat, EXECUTE)) throw new PosixError('EACCES');
  if (name === '.') return directory;
  if (name === '..')
    return sameLocation(directory, root) ? directory : (placeOf(directory)?.parent ?? directory);
  const node = mount.volume.lookup(directory.node, name);
  if (node === undefined) return undefined;
  return mount.children.get(node)?.root ?? { mount, node };
}

export function splitWithinLimits(path: string): string[] {
  const names = splitPath(path);
  if (path.length > limits.pathCharacters || names.length > limits.pathNames)
    throw new PosixError('ENAMETOOLONG');
  return names;
}

export function requireValidName(name: string): void {
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) throw new PosixError('ENAMETOOLONG');
}

/** Runs a call, and names `path` in the error if it fails. */
export function onPath<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw naming(path, error);
  }
}

export function naming(path: string, error: unknown): unknown {
  return error instanceof PosixError ? new PosixError(error.code, path) : error;
}
