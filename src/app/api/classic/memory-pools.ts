// Partitions, regions and dual-ported memory.

import type { Job } from '../../../base/job.js';
import type { Partition } from '../../../kernel/managers/partitions.js';
import type { Port } from '../../../kernel/managers/ports.js';
import type { Region } from '../../../kernel/managers/regions.js';
import { failed, type Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import type { Call, CallGroup } from '../../call.js';
import { writeHeapInformation } from '../libc/heap-information.js';
import { BY_PRIORITY, directive, Manager, store, timeoutOf } from './arguments.js';

/** A `Heap_Information_block` begins with one of these for the free blocks, and one for the used. */
const HEAP_INFORMATION_BYTES = 12;

const partitions = new Manager<Partition>('partition', (kernel) => kernel.partitions.table);
const regions = new Manager<Region>('region', (kernel) => kernel.regions.table);
const ports = new Manager<Port>('port', (kernel) => kernel.ports.table);

export const partitionCalls: CallGroup = {
  name: 'rtems/part',
  title: 'Partitions',
  calls: [
    directive(
      'rtems_partition_create(rtems_name name, void *area, uintptr_t length, size_t buffer_size, rtems_attribute attributes, rtems_id *id)',
      (app, code, area, length, bufferBytes, _, id) =>
        partitions.create(app, code, id, (name) =>
          area === 0
            ? 'RTEMS_INVALID_ADDRESS'
            : app.kernel.partitions.create(name, length, bufferBytes, area),
        ),
    ),
    partitions.identCall({ global: true }),
    partitions.deleteCall((kernel, partition) => kernel.partitions.delete(partition)),
    partitions.resultCall('get_buffer', 'void **buffer', (app, partition, address) =>
      store(app, address, app.kernel.partitions.getBuffer(partition)),
    ),
    directive('rtems_partition_return_buffer(rtems_id id, void *buffer)', (app, id, buffer) => {
      const partition = partitions.get(app, id);
      return partition ? app.kernel.partitions.returnBuffer(partition, buffer) : 'RTEMS_INVALID_ID';
    }),
  ],
};

function* getSegment(
  app: Application,
  id: number,
  size: number,
  options: number,
  ticks: number,
  segment: number,
): Job<Status> {
  const region = regions.get(app, id);
  if (segment === 0) return 'RTEMS_INVALID_ADDRESS';
  store(app, segment, 0);
  if (size === 0) return 'RTEMS_INVALID_SIZE';
  if (!region) return 'RTEMS_INVALID_ID';
  return store(app, segment, yield* app.kernel.regions.getSegment(region, size, timeoutOf(options, ticks)));
}

function resizeSegment(
  app: Application,
  id: number,
  segment: number,
  size: number,
  previous: number,
): Status {
  const region = regions.get(app, id);
  if (previous === 0) return 'RTEMS_INVALID_ADDRESS';
  if (!region) return 'RTEMS_INVALID_ID';
  const bytes = app.kernel.regions.segmentBytes(region, segment);
  store(app, previous, failed(bytes) ? 0 : bytes);
  return app.kernel.regions.resizeSegment(region, segment, size);
}

export const regionCalls: CallGroup = {
  name: 'rtems/region',
  title: 'Regions',
  calls: [
    directive(
      'rtems_region_create(rtems_name name, void *area, uintptr_t length, uintptr_t page_size, rtems_attribute attributes, rtems_id *id)',
      (app, code, area, length, pageBytes, attributes, id) =>
        regions.create(app, code, id, (name) =>
          area === 0
            ? 'RTEMS_INVALID_ADDRESS'
            : app.kernel.regions.create(name, length, pageBytes, (attributes & BY_PRIORITY) !== 0, area),
        ),
    ),
    regions.identCall(),
    regions.deleteCall((kernel, region) => kernel.regions.delete(region)),
    directive('rtems_region_extend(rtems_id id, void *area, uintptr_t length)', (app, id, area, length) => {
      const region = regions.get(app, id);
      if (area === 0) return 'RTEMS_INVALID_ADDRESS';
      return region ? app.kernel.regions.extend(region, area, length) : 'RTEMS_INVALID_ID';
    }),
    directive(
      'rtems_region_get_segment(rtems_id id, uintptr_t size, rtems_option options, rtems_interval timeout, void **segment)',
      getSegment,
    ),
    directive('rtems_region_return_segment(rtems_id id, void *segment)', (app, id, segment) => {
      const region = regions.get(app, id);
      return region ? app.kernel.regions.returnSegment(region, segment) : 'RTEMS_INVALID_ID';
    }),
    directive(
      'rtems_region_resize_segment(rtems_id id, void *segment, uintptr_t size, uintptr_t *previous_size)',
      resizeSegment,
    ),
    directive(
      'rtems_region_get_segment_size(rtems_id id, void *segment, uintptr_t *size)',
      (app, id, segment, size) => {
        const region = regions.get(app, id);
        if (segment === 0 || size === 0) return 'RTEMS_INVALID_ADDRESS';
        return region
          ? store(app, size, app.kernel.regions.segmentBytes(region, segment))
          : 'RTEMS_INVALID_ID';
      },
    ),
    regions.resultCall(
      'get_information',
      'Heap_Information_block *information',
      ({ memory }, { arena }, address) => writeHeapInformation(memory, address, arena),
    ),
    regions.resultCall(
      'get_free_information',
      'Heap_Information_block *information',
      ({ memory }, { arena }, address) => {
        writeHeapInformation(memory, address, arena);
        memory.fill(address + HEAP_INFORMATION_BYTES, HEAP_INFORMATION_BYTES, 0);
      },
    ),
  ],
};

function translationCall(from: 'internal' | 'external', to: 'internal' | 'external'): Call {
  return directive(
    `rtems_port_${from}_to_${to}(rtems_id id, void *${from}, void **${to})`,
    (app, id, address, result) => {
      const port = ports.get(app, id);
      if (result === 0) return 'RTEMS_INVALID_ADDRESS';
      return port ? store(app, result, app.kernel.ports.translate(port, address, to)) : 'RTEMS_INVALID_ID';
    },
  );
}

export const portCalls: CallGroup = {
  name: 'rtems/dpmem',
  title: 'Dual-ported memory',
  calls: [
    directive(
      'rtems_port_create(rtems_name name, void *internal, void *external, uint32_t length, rtems_id *id)',
      (app, code, internal, external, bytes, id) =>
        ports.create(app, code, id, (name) => app.kernel.ports.create(name, { internal, external, bytes })),
    ),
    ports.identCall(),
    ports.deleteCall((kernel, port) => kernel.ports.delete(port)),
    translationCall('external', 'internal'),
    translationCall('internal', 'external'),
  ],
};
