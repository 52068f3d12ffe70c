import type { Job } from '../../src/base/job.js';
import type { Loans } from '../../src/kernel/loans.js';
import type { Partition } from '../../src/kernel/managers/partitions.js';
import type { Region } from '../../src/kernel/managers/regions.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { hexWord, TIMEOUT_HELP, timeoutOf, type Reply } from './directive.js';
import { listingCommand } from './listing-command.js';
import { listings } from './listings.js';
import { identAction, ObjectKind } from './object-kind.js';

const partitions = new ObjectKind<Partition>('partition', (kernel) => kernel.partitions.table);
const regions = new ObjectKind<Region>('region', (kernel) => kernel.regions.table);

const RETURN_HELP = 'Without ADDRESS it is the one that the calling task has had for longest.';

function addressToReturn(shell: Shell, args: Arguments, loans: Loans): number {
  return args.integer('ADDRESS', { ...uint32, fallback: loans.oldestOf(shell.kernel.executing) ?? 0 });
}

export const part: Command = listingCommand(listings.partitions, {
  name: 'part',
  topic: 'monitor',
  stock: true,
  summary: 'list, create and use partitions: pools of equal buffers',
  examples: ['part create POOL 4096 128', 'part get POOL', 'part return POOL'],
  subcommands: [
    partitions.creation(
      { summary: 'cut LENGTH bytes of the C heap into buffers of SIZE', usage: 'NAME LENGTH SIZE' },
      (name, { kernel }, args) =>
        kernel.partitions.create(name, args.integer('LENGTH', uint32), args.integer('SIZE', uint32)),
    ),
    partitions.action({ name: 'get', summary: 'take a buffer, and print its address' }, (item, { kernel }) =>
      hexWord(kernel.partitions.getBuffer(item)),
    ),
    partitions.action(
      { name: 'return', summary: 'give a buffer back', usage: 'NAME [ADDRESS]', details: RETURN_HELP },
      (item, shell, args) =>
        shell.kernel.partitions.returnBuffer(item, addressToReturn(shell, args, item.loans)),
    ),
    partitions.deletion('delete a partition that has all its buffers', (item, kernel) =>
      kernel.partitions.delete(item),
    ),
    identAction(partitions),
  ],
});

export const region: Command = listingCommand(listings.regions, {
  name: 'region',
  topic: 'monitor',
  stock: true,
  summary: 'list, create and use regions: heaps that a task can wait on',
  examples: ['region create HEAP 8192 64', 'region get HEAP 1000 nowait', 'region return HEAP'],
  subcommands: [
    regions.creation(
      {
        summary: 'make a region of LENGTH bytes of the C heap, with segments in whole pages',
        usage: 'NAME LENGTH PAGE_SIZE',
        options: { '-p': 'waiters are served by priority, not in the order they came' },
      },
      (name, { kernel }, args) =>
        kernel.regions.create(
          name,
          args.integer('LENGTH', uint32),
          args.integer('PAGE_SIZE', uint32),
          args.has('-p'),
        ),
    ),
    regions.action(
      {
        name: 'get',
        summary: 'take a segment or wait for one, and print its address',
        usage: 'NAME SIZE [TIMEOUT]',
        details: TIMEOUT_HELP,
      },
      function* (item, { kernel }, args): Job<Reply> {
        return hexWord(yield* kernel.regions.getSegment(item, args.integer('SIZE', uint32), timeoutOf(args)));
      },
    ),
    regions.action(
      { name: 'return', summary: 'give a segment back', usage: 'NAME [ADDRESS]', details: RETURN_HELP },
      (item, shell, args) =>
        shell.kernel.regions.returnSegment(item, addressToReturn(shell, args, item.loans)),
    ),
    regions.deletion('delete a region that has all its segments', (item, kernel) =>
      kernel.regions.delete(item),
    ),
    identAction(regions),
  ],
});
