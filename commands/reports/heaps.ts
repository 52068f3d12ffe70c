import { applications } from '../../src/app/registry.js';
import { hex32 } from '../../src/base/format.js';
import type { Arena } from '../../src/kernel/arena.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

const MiB = 1024 * 1024;

/** Says where a size comes from that the board does not have. */
export function hintAtHeapSize(shell: Shell): void {
  if (applications.has(shell.target)) return;
  const { heap, workspace } = shell.kernel;
  const size = Math.round((heap.bytes + (heap === workspace ? 0 : workspace.bytes)) / MiB);
  shell.hint(`the ${size} MiB are virtems's own; with --app, the heap is the board's RAM`);
}

function blockFigures(arena: Arena, kind: 'free' | 'used'): [string, number][] {
  const sizes = [...arena.blocks].filter(({ free }) => free === (kind === 'free')).map(({ bytes }) => bytes);
  return [
    [`Number of ${kind} blocks`, sizes.length],
    [`Largest ${kind} block`, sizes.reduce((a, b) => Math.max(a, b), 0)],
    [`Total bytes ${kind}`, sizes.reduce((a, b) => a + b, 0)],
  ];
}

function describeHeap({ heap, workspace }: Kernel, arena: Arena): string[] {
  const { statistics } = arena;
  const figures: [string, number][] = [
    ...blockFigures(arena, 'free'),
    ...blockFigures(arena, 'used'),
    ['Size of the allocatable area in bytes', arena.bytes],
    ['Minimum free size ever in bytes', statistics.minimumFreeBytes],
    ['Maximum number of free blocks ever', statistics.maximumFreeBlocks],
    ['Maximum number of blocks searched ever', statistics.maximumSearch],
    ['Lifetime number of bytes allocated', statistics.lifetimeAllocatedBytes],
    ['Lifetime number of bytes freed', statistics.lifetimeFreedBytes],
    ['Total number of searches', statistics.searches],
    ['Total number of successful allocations', statistics.allocations],
    ['Total number of failed allocations', statistics.failedAllocations],
    ['Total number of successful frees', statistics.frees],
    ['Total number of successful resizes', statistics.resizes],
  ];
  return [
    `C Program Heap and RTEMS Workspace are ${heap === workspace ? 'the same' : 'separate'}.`,
    ...figures.map(([label, value]) => `${label}:`.padEnd(42) + String(value).padStart(12)),
  ];
}

export const wkspace: Command = {
  name: 'wkspace',
  topic: 'rtems',
  summary: 'show how much of the RTEMS workspace is in use',
  details:
    "It holds task stacks, message buffers and the growth of unlimited object tables, but not the shell's.",
  stock: true,
  raw: true,
  run(shell) {
    const { heap, workspace } = shell.kernel;
    shell.printLines(describeHeap(shell.kernel, workspace));
    if (heap === workspace) hintAtHeapSize(shell);
  },
};

export const malloc: Command = {
  name: 'malloc',
  topic: 'mem',
  summary: 'show how much of the C heap is in use, or with walk its blocks',
  usage: '[walk]',
  details:
    "With an application, the heap is what its variables leave of the board's largest RAM. Without one, it is " +
    "a pool of virtems's own that is larger than the board's memory, and only kernel objects take from it. " +
    'The memory of commands, files and drivers is not modelled.',
  stock: true,
  raw: true,
  run(shell, { words }) {
    const { kernel } = shell;
    if (words.join(' ') !== 'walk') {
      shell.printLines(describeHeap(kernel, kernel.heap));
      return hintAtHeapSize(shell);
    }
    const blocks = Array.from(
      kernel.heap.blocks,
      ({ start, bytes, free }) => `PASS[0]: block ${hex32(start)}: size ${bytes}${free ? ' (free)' : ''}`,
    );
    return shell.writeLines(blocks);
  },
};
