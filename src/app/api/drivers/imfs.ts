// Generic nodes: a driver that brings its own file handlers. runtime/src/drivers/imfs.c calls them.
import type { Job } from '../../../base/job.js';
import type { OpenFlags } from '../../../fs/device.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { Iop } from './iop.js';
import type { Cursor, DriverFile, NodeDriver } from './node.js';
import { addNode, freePath } from './node-paths.js';
import { checked, withScratch } from './support.js';

/** In the order of `enum request` in imfs.c. */
const REQUESTS = ['open', 'close', 'read', 'write', 'ioctl', 'seek', 'truncate', 'sync', 'syncData'] as const;

const TYPE_MASK = 0o170000;
const BLOCK_TYPE = 0o060000;

function* open(app: Application, node: number, path: string, flags: OpenFlags): Job<DriverFile> {
  const iop = new Iop(app, flags);
  const ask = (request: (typeof REQUESTS)[number], cursor: Cursor, pointer = 0, number = 0): Job<number> =>
    iop.during(cursor, function* () {
      const args = [REQUESTS.indexOf(request), node, iop.address, pointer, BigInt(number)];
      return checked(yield* app.call('__virtems_node_request', ...args));
    });
  let isOpen = false;
  try {
    yield* withScratch(app, Buffer.byteLength(path) + 1, (name) => {
      app.memory.setString(name, path);
      const access = flags.writable ? 1 + Number(flags.readable) : 0;
      return ask('open', { position: 0 }, name, flags.bits ?? access);
    });
    isOpen = true;
  } finally {
    if (!isOpen) iop.free();
  }
  return {
    read: (address, count, cursor) => ask('read', cursor, address, count),
    write: (address, count, cursor) => ask('write', cursor, address, count),
    ioctl: (request, argument, cursor) => ask('ioctl', cursor, argument, request),
    seek: (offset, whence, cursor) => ask('seek', cursor, whence, offset),
    truncate: (length, cursor) => ask('truncate', cursor, 0, length),
    sync: (dataOnly, cursor) => ask(dataOnly ? 'syncData' : 'sync', cursor),
    *map(length, protection, offset) {
      const args = [iop.address, length, protection, BigInt(offset)];
      return checked(yield* app.call('__virtems_node_map', ...args));
    },
    *close() {
      try {
        yield* ask('close', { position: 0 });
      } finally {
        iop.free();
      }
    },
  };
}

function genericDriver(app: Application, node: number, path: string, mode: number): NodeDriver {
  return {
    kind: (mode & TYPE_MASK) === BLOCK_TYPE ? 'block' : 'character',
    open: (flags) => open(app, node, path, flags),
    *describe(address) {
      checked(yield* app.call('__virtems_node_describe', node, address));
    },
    destroy: () => app.call('__virtems_node_destroy', node),
  };
}

export const imfsCalls: CallGroup = {
  name: 'rtems/imfs',
  title: 'Generic nodes',
  calls: [
    call('int __virtems_free_path(const char *path)', (app, path) => {
      freePath(app, app.memory.string(path));
      return 0;
    }),
    call(
      'int __virtems_add_node(const char *path, IMFS_jnode_t *node, mode_t mode)',
      (app, name, node, mode) => {
        const path = app.memory.string(name);
        addNode(app, path, genericDriver(app, node, path, mode), mode);
        return 0;
      },
    ),
  ],
};
