import { PosixError } from '../../../../base/errno.js';
import { isVolumeRoot, type Location, placeOf } from '../../../../fs/mount.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { struct } from '../../../struct.js';
import { allocatorOf } from '../allocator.js';
import { spendOn } from '../bytes.js';
import { reallocateOrThrow } from '../malloc.js';
import { descriptorsOf } from './descriptors.js';
import { O } from './flags.js';
import { TYPE_BITS } from './status.js';

const entryHead = struct({ inode: 'i64', offset: 'i64', recordBytes: 'u16', type: 'u16', nameBytes: 'u16' });
const NAME_OFFSET = 22;
const ENTRY_BYTES = 280;
/** A `DIR` is its descriptor, and then the entry that was read last. */
const ENTRY_OFFSET = 8;

interface Listing {
  index: number;
  names?: readonly string[];
}

const listings = (): Map<number, Listing> => new Map();

function listingAt(app: Application, address: number): Listing {
  const listing = app.part(listings).get(address);
  if (!listing) throw new PosixError('EBADF');
  return listing;
}

function namesIn(directory: Location): string[] {
  const { mount, node } = directory;
  const hasDots =
    mount.options.type === 'rfs' || (mount.options.type === 'dosfs' && !isVolumeRoot(directory));
  return [...(hasDots ? ['.', '..'] : []), ...mount.volume.list(node)];
}

function childOf(directory: Location, name: string): Location | undefined {
  if (name === '.' || name === '..')
    return name === '.' ? directory : (placeOf(directory)?.parent ?? directory);
  const node = directory.mount.volume.lookup(directory.node, name);
  return node === undefined ? undefined : { mount: directory.mount, node };
}

function readEntry(app: Application, address: number): number {
  const { memory } = app;
  const listing = listingAt(app, address);
  const { location } = descriptorsOf(app).fileOf(memory.i32(address));
  const { mount, node } = location;
  if (mount.volume.stat(node).type !== 'directory') throw new PosixError('ENOTDIR');
  if (!mount.point && app.kernel.configuration.options?.get('IMFS_DISABLE_READDIR'))
    throw new PosixError('ENOTSUP');
  // IMFS counts its entries again each time, so removing one makes a listing skip the next.
  if (!listing.names || mount.options.type === 'imfs') {
    listing.names = namesIn(location);
    spendOn(app, listing.names.length);
  }
  while (listing.index < listing.names.length) {
    const offset = ENTRY_BYTES * listing.index;
    const name = listing.names[listing.index++];
    const child = childOf(location, name);
    if (!child) continue;
    const { inode, type } = child.mount.volume.stat(child.node);
    const entry = address + ENTRY_OFFSET;
    const bytes = Buffer.from(name).subarray(0, 255);
    entryHead.write(memory, entry, {
      inode,
      offset,
      recordBytes: ENTRY_BYTES,
      type: TYPE_BITS[type] >> 12,
      nameBytes: bytes.length,
    });
    memory.write(entry + NAME_OFFSET, Buffer.concat([bytes], bytes.length + 1));
    return entry;
  }
  return 0;
}

function beginListing(app: Application, descriptor: number): number {
  descriptorsOf(app).get(descriptor);
  const address = reallocateOrThrow(app, 0, ENTRY_OFFSET + ENTRY_BYTES);
  app.memory.setU32(address, descriptor);
  app.part(listings).set(address, { index: 0 });
  return address;
}

function moveTo(app: Application, address: number, index: number): void {
  Object.assign(listingAt(app, address), { index: Math.max(index, 0), names: undefined });
}

export const directoryCalls: CallGroup = {
  name: 'dirent',
  title: 'Directories',
  calls: [
    call('DIR *opendir(const char *path)', function* (app, path) {
      const descriptor = yield* descriptorsOf(app).open(app.memory.string(path), O.RDONLY | O.DIRECTORY, 0);
      try {
        return beginListing(app, descriptor);
      } catch (error) {
        yield* descriptorsOf(app).close(descriptor);
        throw error;
      }
    }),
    call('DIR *fdopendir(int descriptor)', beginListing),
    call('struct dirent *readdir(DIR *directory)', readEntry),
    call('void rewinddir(DIR *directory)', (app, directory) => moveTo(app, directory, 0)),
    call('void seekdir(DIR *directory, long position)', moveTo),
    call('long telldir(DIR *directory)', (app, directory) => listingAt(app, directory).index),
    call('int dirfd(DIR *directory)', (app, directory) => app.memory.i32(directory)),
    call('int closedir(DIR *directory)', function* (app, directory) {
      if (!app.part(listings).delete(directory)) throw new PosixError('EBADF');
      const descriptor = app.memory.i32(directory);
      allocatorOf(app).free(directory);
      yield* descriptorsOf(app).close(descriptor);
      return 0;
    }),
  ],
};
