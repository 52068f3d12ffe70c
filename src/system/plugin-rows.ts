import { UserError } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import type { DeviceTree, TreeNode } from '../fdt/tree.js';
import { chipBusOf } from '../hardware/board-plan.js';
import type { ModelInfo } from '../hardware/model-info.js';
import { controllerKindOf } from '../hardware/recognise.js';

type Row = Readonly<Record<string, unknown>>;

const CHOICES = { bus: ['i2c', 'spi'], controller: ['i2c', 'spi', 'can', 'gpio'] };

function wrongChoice(row: Row, member: keyof typeof CHOICES): string | undefined {
  const [value, choices] = [row[member], CHOICES[member]];
  if (value === undefined || choices.includes(value as string)) return undefined;
  return `has the ${member} ${JSON.stringify(value)}; give ${alternatives(choices.map((name) => `'${name}'`))}`;
}

function wrongCompatible({ compatible, fallback }: Row): string | undefined {
  if (!Array.isArray(compatible) || compatible.some((name) => typeof name !== 'string'))
    return "needs an array of strings as its 'compatible', such as ['acme,lux1']";
  return compatible.length === 0 && !fallback
    ? "has an empty 'compatible', so no node can match it"
    : undefined;
}

function wrongAttach(row: Row): string | undefined {
  if (typeof row.attach === 'function') return undefined;
  if (row.attach !== undefined) return "has an 'attach' that is not a function";
  const stray = Object.keys(row).find((member) => typeof row[member] === 'function');
  return stray && `has no 'attach', and nothing calls its '${stray}'`;
}

/** A row with no bus is right for a device in the memory map, so only its code shows that it meant to be a chip. */
function missingBus({ bus, controller, attach }: Row): string | undefined {
  if (bus !== undefined || controller !== undefined) return undefined;
  const meant = /\battach(I2c|Spi)\b/.exec(String(attach))?.[1].toLowerCase();
  return meant && `has no 'bus', so no chip can match it; add bus: '${meant}'`;
}

/** Why a row of a plug-in's `drivers` can never work, if so. */
export function faultOfDriverRow(row: Row): string | undefined {
  return (
    wrongCompatible(row) ??
    wrongChoice(row, 'bus') ??
    wrongChoice(row, 'controller') ??
    wrongAttach(row) ??
    missingBus(row)
  );
}

function chipBusAbove(node: TreeNode): string | undefined {
  return node.parent && node.has('reg') ? chipBusOf(controllerKindOf(node.parent)) : undefined;
}

/** Refuses a row with no `bus` whose nodes on this board are all chips, which it can never match. */
export function checkRowsAgainstTree(rows: readonly ModelInfo[], tree: DeviceTree): void {
  for (const { name, compatible, bus } of rows) {
    const named = (node: TreeNode): boolean =>
      node.enabled && compatible.some((one) => node.compatible.includes(one));
    const nodes = bus ? [] : tree.nodes.filter(named);
    const hasTwin = rows.some(
      (other) => other.bus && other.compatible.some((one) => compatible.includes(one)),
    );
    if (nodes.length === 0 || hasTwin || !nodes.every(chipBusAbove)) continue;
    throw new UserError(
      `the plug-in's row ${name} has no 'bus', so it cannot match ${nodes[0].path}; add bus: '${chipBusAbove(nodes[0])}'`,
    );
  }
}
