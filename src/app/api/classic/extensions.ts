import type { Job } from '../../../base/job.js';
import type { DynamicExtension, ExtensionSet } from '../../../kernel/extensions.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { directive, Manager, selfOf } from './arguments.js';
import { controlBlocksOf } from './control-blocks.js';

const extensionTable = struct({
  create: 'u32',
  start: 'u32',
  restart: 'u32',
  delete: 'u32',
  switch: 'u32',
  begin: 'u32',
  exit: 'u32',
  fatal: 'u32',
  terminate: 'u32',
});

/** C calls these itself, so that a handler can leave with `longjmp`. */
const fatalHandlers = new WeakMap<ExtensionSet, number>();

const extensions = new Manager<DynamicExtension>('extension', (kernel) => kernel.extensions.table);

function readSet(app: Application, name: string, address: number): ExtensionSet {
  const table = extensionTable.read(app.memory, address);
  const block = (task: Thread): number => controlBlocksOf(app).addressOf(task);
  const aboutTask = (handler: number, task: Thread): number =>
    app.callAtOnce(handler, block(selfOf(app.kernel)), block(task));
  const inTask =
    (handler: number) =>
    (task: Thread): Job<number> =>
      app.call(handler, block(task), block(task));
  const all: Omit<ExtensionSet, 'name'> = {
    // A bool fills only the low byte.
    create: (task) => (aboutTask(table.create, task) & 0xff) !== 0 || app.ending !== undefined,
    start: (task) => void aboutTask(table.start, task),
    delete: (task) => void aboutTask(table.delete, task),
    switch: (from, to) => void app.callAtOnce(table.switch, block(from), block(to)),
    restart: inTask(table.restart),
    begin: inTask(table.begin),
    exit: inTask(table.exit),
    terminate: inTask(table.terminate),
    fatal: () => undefined,
  };
  const present = Object.entries(all).filter(([event]) => table[event as keyof typeof table] !== 0);
  const set = { name, ...Object.fromEntries(present) };
  if (table.fatal !== 0) fatalHandlers.set(set, table.fatal);
  return set;
}

export function installInitialExtensions(app: Application, tables: number, count: number): void {
  for (let index = 0; index < count; index++) {
    app.kernel.extensions.install(readSet(app, 'initial', tables + index * extensionTable.bytes));
  }
}

export const extensionCalls: CallGroup = {
  name: 'rtems/extension',
  title: 'User extensions',
  calls: [
    directive(
      'rtems_extension_create(rtems_name name, const rtems_extensions_table *table, rtems_id *id)',
      (app, code, table, id) =>
        extensions.create(app, code, id, (name) =>
          table === 0
            ? 'RTEMS_INVALID_ADDRESS'
            : app.kernel.extensions.create(name, readSet(app, name, table)),
        ),
    ),
    extensions.identCall(),
    extensions.deleteCall((kernel, extension) => kernel.extensions.delete(extension)),
    call(
      'rtems_fatal_extension __virtems_fatal_extension(size_t index)',
      ({ kernel }, index) =>
        kernel.extensions.sets.flatMap((set) => fatalHandlers.get(set) ?? []).at(index) ?? 0,
    ),
  ],
};
