// Object services and the workspace.

import type { Block } from '../../../kernel/arena.js';
import { encodeName, type KernelObject, objectClasses, type ObjectTable } from '../../../kernel/objects.js';
import type { Status } from '../../../kernel/status.js';
import { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { allocateGreedily, largestAllocation, writeHeapInformation } from '../libc/heap-information.js';
import { directive, store, threadOf } from './arguments.js';

const NAME_BYTES = 4;
const LARGEST_API = 7;
const LARGEST_CLASS = 31;

const classInformation = struct({
  minimumId: 'u32',
  maximumId: 'u32',
  maximum: 'u32',
  grows: 'u8',
  unallocated: 'u32',
});

interface Found {
  readonly object: KernelObject;
  /** Idle tasks are in none. */
  readonly table: ObjectTable<KernelObject> | undefined;
  readonly code: number;
}

function find(app: Application, id: number): Found | undefined {
  const { objects } = app.kernel;
  const object = threadOf(app, id) ?? objects.tableOf(id)?.get(id);
  if (!object) return undefined;
  const table = objects.tableOf(object.id);
  return { object, table, code: table?.codeOf(object) ?? encodeName(object.name) };
}

function textOf({ object, table, code }: Found): string {
  if (code === 0 && table?.objectClass.nameless && !(object instanceof Thread)) return object.name;
  const bytes = Buffer.alloc(NAME_BYTES);
  bytes.writeUInt32BE(code);
  return bytes.toString('latin1').split('\0')[0];
}

function getName(app: Application, id: number, size: number, buffer: number): number {
  const found = find(app, id);
  if (size === 0 || buffer === 0 || !found) return 0;
  app.memory.setString(
    buffer,
    textOf(found)
      .slice(0, size - 1)
      .replace(/[^ -~]/g, '*'),
  );
  return buffer;
}

function setName(app: Application, id: number, text: number): Status {
  const found = find(app, id);
  if (text === 0) return 'RTEMS_INVALID_ADDRESS';
  if (!found) return 'RTEMS_INVALID_ID';
  const { object, table } = found;
  const bytes = Buffer.alloc(NAME_BYTES, ' ');
  bytes.set(app.memory.stringBytes(text, NAME_BYTES));
  const showsName = object instanceof Thread && object.label === object.name;
  table?.rename(object, bytes.readUInt32BE());
  if (showsName) object.label = object.name;
  return 'RTEMS_SUCCESSFUL';
}

function tableOfClass(
  { kernel }: Application,
  api: number,
  objectClass: number,
): ObjectTable<KernelObject> | undefined {
  return kernel.objects.tableOf(idBaseOf(api, objectClass));
}

function idBaseOf(api: number, objectClass: number): number {
  const isValid = api >= 1 && api <= LARGEST_API && objectClass >= 1 && objectClass <= LARGEST_CLASS;
  return isValid ? ((objectClass << 27) | (api << 24) | (1 << 16)) >>> 0 : 0;
}

function getClassInformation(app: Application, api: number, objectClass: number, address: number): Status {
  const idBase = idBaseOf(api, objectClass);
  const table = tableOfClass(app, api, objectClass);
  const maximum =
    idBase === objectClasses.idleTasks.idBase ? app.kernel.processors.online.length : table?.capacity;
  if (address === 0) return 'RTEMS_INVALID_ADDRESS';
  if (!maximum) return 'RTEMS_INVALID_NUMBER';
  classInformation.write(app.memory, address, {
    minimumId: idBase + 1,
    maximumId: idBase + maximum,
    maximum,
    grows: Number(table?.maximum.unlimited ?? false),
    unallocated: table ? maximum - table.used : 0,
  });
  return 'RTEMS_SUCCESSFUL';
}

export const objectCalls: CallGroup = {
  name: 'rtems/object',
  title: 'Object services',
  calls: [
    directive('rtems_object_get_classic_name(rtems_id id, rtems_name *name)', (app, id, name) =>
      name === 0 ? 'RTEMS_INVALID_ADDRESS' : store(app, name, find(app, id)?.code ?? 'RTEMS_INVALID_ID'),
    ),
    call('char *rtems_object_get_name(rtems_id id, size_t size, char *buffer)', getName),
    directive('rtems_object_set_name(rtems_id id, const char *name)', setName),
    directive(
      'rtems_object_get_class_information(int api, int the_class, rtems_object_api_class_information *information)',
      getClassInformation,
    ),
    call(
      'uint32_t __virtems_count_objects(int api, int the_class)',
      (app, api, objectClass) => tableOfClass(app, api, objectClass)?.used ?? 0,
    ),
    call('void __virtems_kill_zombies(void)', ({ kernel }) =>
      kernel.allocator.holding(() => kernel.life.killZombies()),
    ),
  ],
};

/** What the application holds of the workspace, by the address that it knows. */
const makeHoldings = (): Map<number, Block[]> => new Map();

function hold(app: Application, blocks: Block[]): number {
  if (blocks.length > 0) app.part(makeHoldings).set(blocks[0].address, blocks);
  return blocks.at(0)?.address ?? 0;
}

function release(app: Application, address: number): boolean {
  const holdings = app.part(makeHoldings);
  for (const block of holdings.get(address) ?? []) app.kernel.workspace.free(block);
  return holdings.delete(address) || address === 0;
}

export const workspaceCalls: CallGroup = {
  name: 'rtems/support',
  title: 'The workspace',
  calls: [
    call('bool rtems_workspace_allocate(size_t size, void **pointer)', (app, size, pointer) => {
      const block = size > 0 && pointer !== 0 ? app.kernel.workspace.allocate(size) : undefined;
      if (block) store(app, pointer, hold(app, [block]));
      return block !== undefined;
    }),
    call('bool rtems_workspace_free(void *pointer)', release),
    call(
      'bool rtems_workspace_get_information(Heap_Information_block *information)',
      ({ kernel, memory }, address) => {
        if (address !== 0) writeHeapInformation(memory, address, kernel.workspace);
        return address !== 0;
      },
    ),
    call(
      'void *rtems_workspace_greedy_allocate(const uintptr_t *spared_sizes, size_t count)',
      (app, sizes, count) => {
        const spared = new Uint32Array(app.memory.read(sizes, 4 * count).buffer);
        return hold(app, allocateGreedily(app.kernel.workspace, [...spared]));
      },
    ),
    call(
      'void *rtems_workspace_greedy_allocate_all_except_largest(uintptr_t *allocatable_size)',
      (app, size) => {
        const largest = largestAllocation(app.kernel.workspace);
        store(app, size, largest);
        return hold(app, allocateGreedily(app.kernel.workspace, [largest]));
      },
    ),
    call('void rtems_workspace_greedy_free(void *hoard)', (app, address) => void release(app, address)),
  ],
};
