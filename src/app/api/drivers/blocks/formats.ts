import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { Disk } from '../../../../fs/disk.js';
import { formatFat } from '../../../../fs/fat/format.js';
import { formatRfs, planLayout } from '../../../../fs/rfs/format.js';
import { diskForVolume } from '../../../../fs/volume-types.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { struct } from '../../../struct.js';
import { filesOf } from '../../libc/files/user-environment.js';
import { blockDeviceOf } from './device.js';

const fatLayout = struct({
  maker: 'u32',
  label: 'u32',
  clusterSectors: 'u32',
  tables: 'u32',
  rootEntries: 'u32',
});
const rfsLayout = struct({
  blockBytes: 'u32',
  groupBlocks: 'u32',
  groupInodes: 'u32',
  inodePercent: 'i32',
  nameBytes: 'u32',
  erasesInodes: 'u8',
});

function* flush(app: Application, disk: Disk): Job<number> {
  yield* blockDeviceOf(app, disk).synchronize();
  return 0;
}

function* formatAsFat(app: Application, path: number, request: number): Job<number> {
  const { memory } = app;
  const disk = filesOf(app).deviceAt(memory.string(path));
  if (!(disk instanceof Disk)) throw new PosixError('ENOTTY');
  const { label = 0, clusterSectors = 0, rootEntries = 0 } = request ? fatLayout.read(memory, request) : {};
  const timeMs = app.target.clock.timeOfDayMs;
  yield* formatFat(disk, { label: label ? memory.string(label) : '', clusterSectors, rootEntries, timeMs });
  return yield* flush(app, disk);
}

function* formatAsRfs(app: Application, path: number, configuration: number): Job<number> {
  const disk = diskForVolume(filesOf(app), app.memory.string(path));
  const fields = rfsLayout.read(app.memory, configuration);
  const request = { ...fields, erasesInodes: fields.erasesInodes !== 0 };
  yield* formatRfs(disk, planLayout(disk, request), request, app.target.clock.timeOfDayMs);
  return yield* flush(app, disk);
}

export const formatCalls: CallGroup[] = [
  {
    name: 'rtems/dosfs',
    title: 'Formatting as FAT',
    calls: [
      call('int msdos_format(const char *disk, const msdos_format_request_param_t *request)', formatAsFat),
    ],
  },
  {
    name: 'rtems/rfs',
    title: 'Formatting as RFS',
    calls: [
      call(
        'int rtems_rfs_format(const char *disk, const rtems_rfs_format_config *configuration)',
        formatAsRfs,
      ),
    ],
  },
];
