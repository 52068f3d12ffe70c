// <rtems/bdpart.h>, on the partition tables that the `fdisk` command reads and writes.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Disk } from '../../../../fs/disk.js';
import {
  MAX_PARTITIONS,
  type Partition,
  planPartitions,
  readPartitions,
  writePartitions,
} from '../../../../fs/partitions.js';
import { diskForVolume } from '../../../../fs/volume-types.js';
import { failed, type Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { struct } from '../../../struct.js';
import { directive } from '../../classic/arguments.js';
import { filesOf } from '../../libc/files/user-environment.js';

const FORMAT_MBR = 0;
/** A type is a UUID: the byte that an MBR has, and then these. */
const MBR_TYPE_TAIL = Buffer.from('a22e3838b5de11bc13001d09b05fa4', 'hex');
const PARTITION_BYTES = 48;

const partitionLayout = struct({ begin: 'u32', end: 'u32', type: 'u8' });
const formatLayout = struct({ type: 'u32', diskId: 'u32', isDos: 'u8' });

function writeType(app: Application, type: number, address: number): void {
  app.memory.write(address, Uint8Array.of(type, ...MBR_TYPE_TAIL));
}

function load(app: Application, address: number, count: number): Partition[] {
  return Array.from({ length: count }, (_, index) =>
    partitionLayout.read(app.memory, address + index * PARTITION_BYTES),
  );
}

function* onDisk(app: Application, path: number, use: (disk: Disk) => Status): Job<Status> {
  try {
    const disk = diskForVolume(filesOf(app), app.memory.string(path));
    if (disk.isPartition) return 'RTEMS_IO_ERROR';
    yield* disk.fetch();
    return use(disk);
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    return error.code === 'ENXIO' ? 'RTEMS_INVALID_NAME' : 'RTEMS_IO_ERROR';
  }
}

function read(
  app: Application,
  path: number,
  format: number,
  table: number,
  count: number,
): Status | Job<Status> {
  if (format === 0 || table === 0 || count === 0) return 'RTEMS_INVALID_ADDRESS';
  const { memory } = app;
  const room = memory.u32(count);
  memory.setU32(count, 0);
  return onDisk(app, path, (disk) => {
    const partitions = readPartitions(disk);
    if (failed(partitions)) return partitions;
    if (partitions.length > room) return 'RTEMS_TOO_MANY';
    formatLayout.write(memory, format, { type: FORMAT_MBR, diskId: 0, isDos: 1 });
    memory.fill(table, partitions.length * PARTITION_BYTES, 0);
    for (const [index, partition] of partitions.entries()) {
      const address = table + index * PARTITION_BYTES;
      partitionLayout.write(memory, address, partition);
      writeType(app, partition.type, address + partitionLayout.offsets.type);
    }
    memory.setU32(count, partitions.length);
    return 'RTEMS_SUCCESSFUL';
  });
}

/** The checks that creating and writing a table share. */
function withTable(
  app: Application,
  [path, format, table, count]: number[],
  use: (disk: Disk, partitions: Partition[], isDos: boolean) => Status,
): Status | Job<Status> {
  if (count === 0) return 'RTEMS_SUCCESSFUL';
  if (format === 0 || table === 0) return 'RTEMS_INVALID_ADDRESS';
  if (count > MAX_PARTITIONS) return 'RTEMS_TOO_MANY';
  const { type, isDos } = formatLayout.read(app.memory, format);
  return onDisk(app, path, (disk) =>
    type === FORMAT_MBR ? use(disk, load(app, table, count), isDos !== 0) : 'RTEMS_NOT_IMPLEMENTED',
  );
}

export const partitionTableCalls: CallGroup = {
  name: 'rtems/bdpart',
  title: 'Partition tables',
  calls: [
    directive(
      'rtems_bdpart_read(const char *disk, rtems_bdpart_format *format, rtems_bdpart_partition *partitions, size_t *count)',
      read,
    ),
    directive(
      'rtems_bdpart_create(const char *disk, const rtems_bdpart_format *format, rtems_bdpart_partition *partitions, const unsigned *weights, size_t count)',
      (app, path, format, table, weights, count) =>
        withTable(app, [path, format, weights && table, count], (disk, partitions, isDos) => {
          const shares = partitions.map(({ type }, index) => ({
            type,
            weight: app.memory.u32(weights + 4 * index),
          }));
          const planned = planPartitions(disk, shares, isDos);
          if (failed(planned)) return planned;
          for (const [index, partition] of planned.entries())
            partitionLayout.write(app.memory, table + index * PARTITION_BYTES, partition);
          return 'RTEMS_SUCCESSFUL';
        }),
    ),
    directive(
      'rtems_bdpart_write(const char *disk, const rtems_bdpart_format *format, const rtems_bdpart_partition *partitions, size_t count)',
      (app, ...args) => withTable(app, args, writePartitions),
    ),
    call('void rtems_bdpart_to_partition_type(uint8_t mbr_type, uuid_t type)', writeType),
  ],
};
