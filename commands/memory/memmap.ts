import { columns, hex32 } from '../../src/base/format.js';
import type { TreeNode } from '../../src/fdt/tree.js';
import { registerBlocks } from '../../src/hardware/registers/register-block.js';
import { VESA_COMPATIBLE } from '../../src/hardware/video/card.js';
import type { Command } from '../../src/shell/command.js';

function isMemory(node: TreeNode): boolean {
  const kind = node.string('device_type') ?? node.baseName;
  return kind === 'memory' || ['mmio-sram', VESA_COMPATIBLE].some((name) => node.compatible.includes(name));
}

export const memmap: Command = {
  name: 'memmap',
  topic: 'mem',
  summary: 'list what is at each address',
  details:
    'A node with no model of its registers is plain storage: it keeps what is written, and does nothing else.',
  examples: ['memmap'],
  *run(shell) {
    const { windows, mappings } = shell.board.memory;
    const models = new Map(mappings.map(({ base, region }) => [base, region.name]));
    // A node may bring registers that its `reg` leaves out, as the NVIC's does with the SCB.
    const extra = registerBlocks(shell.board.memory).flatMap((block) =>
      block.node.regions.every(({ address }) => Number(address) !== block.base)
        ? mappings
            .filter(({ region }) => region === block)
            .map(({ base, size }) => ({ base, size, node: block.node }))
        : [],
    );
    const rows = [...windows, ...extra]
      .sort((a, b) => a.base - b.base)
      .map(({ base, size, node }) => [
        hex32(base),
        hex32(base + size - 1),
        isMemory(node) ? 'RAM' : (models.get(base) ?? 'plain storage'),
        node.path,
      ]);
    yield* shell.writeLines(columns([['FIRST', 'LAST', 'MODEL', 'NODE'], ...rows]));
  },
};
