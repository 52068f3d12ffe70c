import type { TreeNode } from '../fdt/node.js';
import type { DeviceTree } from '../fdt/tree.js';
import { hex } from '../base/format.js';
import type { ChipBus, ControllerKind, Driver } from './driver.js';
import type { DriverTable } from './driver-table.js';
import { type BankLayout, layOutBanks } from './gpio/layout.js';

/** What a node of the tree becomes. It depends only on the tree and the drivers, so boots share it. */
export interface Placement {
  readonly node: TreeNode;
  readonly driver: Driver;
  /** The nearest node above that is also hardware: a chip's bus, or a child bus's multiplexer. */
  readonly parent?: Placement;
  readonly controller?: ControllerKind;
  /** A controller's number among its kind. */
  number?: number;
  /** A chip's I2C address or SPI select. */
  readonly address?: number;
}

export interface BoardPlan {
  /** In tree order. */
  readonly placements: readonly Placement[];
  readonly banks: readonly BankLayout[];
  /** The numbers that controllers and aliases have taken. */
  readonly numbers: Readonly<Record<ControllerKind, ReadonlySet<number>>>;
}

/** How trees name each kind of controller: the node's name, or a whole word of its `compatible`. */
const CONTROLLER_WORDS: readonly (readonly [ControllerKind, RegExp])[] = [
  ['i2c', /^(lp|hs|smb|r)?(i2c|iic|twi|twihs|twim)\d*$/],
  ['spi', /^(lp|ec|c|d|e|f|q|o|x|r|mc|flex|quad|octo)?spim?\d*$/],
  ['can', /^(flex|m|d|c|bx|fd|ms|ctu|gr)?can(fd)?\d*$/],
];

/** Nodes that have an address and nothing to model. */
const PASSIVE = /^(simple-bus|mmio-sram|shared-dma-pool|soc-nv-flash)$|[,-][id]?tcm$/;

/** The flags of `reg` on an I2C bus, such as that of a 10-bit address, lie above these bits. */
const ADDRESS_MASK = 0xffff;

export function controllerName(kind: ControllerKind, number: number): string {
  return kind === 'i2c' || kind === 'spi' ? `${kind}-${number}` : `${kind}${number}`;
}

export function addressName(bus: ControllerKind | undefined, address: number): string {
  return bus === 'spi' ? String(address) : `0x${hex(address, 2)}`;
}

export function chipAddress(node: TreeNode): number | undefined {
  const reg = node.cell('reg');
  return reg === undefined ? undefined : reg & ADDRESS_MASK;
}

export function chipBusOf(kind: ControllerKind | undefined): ChipBus | undefined {
  return kind === 'i2c' || kind === 'spi' ? kind : undefined;
}

/** Some trees leave out `gpio-controller`; pin-control nodes that only lend cells have no lines. */
export function hasGpioLines(node: TreeNode): boolean {
  return node.has('gpio-controller') || (node.has('#gpio-cells') && node.compatible.length > 0);
}

function kindOfWord(word: string): ControllerKind | undefined {
  return CONTROLLER_WORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** What a node with no row of its own is, going by the conventions that all vendors share. */
function recognise(node: TreeNode, parent: Placement | undefined): ControllerKind | undefined {
  if (node.compatible.length === 0) {
    const isChannel = node.baseName === 'i2c' && node.has('reg');
    const underMultiplexer = parent?.driver.bus === 'i2c' || node.parent?.has('i2c-parent');
    return isChannel && underMultiplexer ? 'i2c' : undefined;
  }
  if (hasGpioLines(node)) return 'gpio';
  if (node.has('i2c-parent') || node.has('#clock-cells') || node.has('#phy-cells')) {
    return kindOfWord(node.baseName);
  }
  const bitBanged = /^(i2c|spi)-gpio$/.exec(node.compatible[0]);
  if (bitBanged) return kindOfWord(bitBanged[1]);
  const words = node.has('reg') ? node.compatible.flatMap((name) => name.split(/[-,_]/)) : [];
  return [node.baseName, ...words].map(kindOfWord).find((kind) => kind !== undefined);
}

function place(node: TreeNode, parent: Placement | undefined, table: DriverTable): Placement | undefined {
  // Some controllers keep their chips under an `i2c-bus` node, apart from their other children.
  const busNode = node.parent?.name === 'i2c-bus' ? node.parent.parent : node.parent;
  const bus = busNode === parent?.node ? chipBusOf(parent?.controller) : undefined;
  const address = bus && chipAddress(node);
  if (bus && address !== undefined) {
    const driver = table.match(node, bus) ?? table.fallbackChip(bus);
    return driver && { node, driver, parent, address, controller: driver.controller };
  }
  const specific = table.match(node, undefined);
  if (specific) return { node, driver: specific, parent, controller: specific.controller };
  const controller = recognise(node, parent);
  const driver = controller && table.fallbackController(controller);
  return driver && { node, driver, parent, controller };
}

function placeAll(tree: DeviceTree, table: DriverTable): Placement[] {
  const placements: Placement[] = [];
  const visit = (node: TreeNode, parent: Placement | undefined): void => {
    if (!node.enabled || node.name.startsWith('__')) return;
    const placement = place(node, parent, table);
    if (placement) placements.push(placement);
    for (const child of node.children) visit(child, placement ?? parent);
  };
  visit(tree.root, undefined);
  return placements;
}

/** An alias keeps its number even for a disabled node, so that enabling one bus renumbers no other. */
function numberNodes(tree: DeviceTree, kind: ControllerKind, nodes: TreeNode[]): Map<TreeNode, number> {
  const numbers = new Map<TreeNode, number>();
  const taken = new Set<number>();
  const aliasPattern = new RegExp(`^(?:d[-_])?${kind}(\\d{1,4})$`);
  for (const [alias, node] of tree.aliases) {
    const number = Number(aliasPattern.exec(alias)?.[1]);
    if (Number.isNaN(number) || numbers.has(node) || taken.has(number)) continue;
    numbers.set(node, number);
    taken.add(number);
  }
  let next = 0;
  for (const node of nodes.filter((other) => !numbers.has(other))) {
    while (taken.has(next)) next++;
    numbers.set(node, next++);
  }
  return numbers;
}

function makePlan(tree: DeviceTree, table: DriverTable): BoardPlan {
  const placements = placeAll(tree, table);
  const numberAll = (kind: ControllerKind, members: Placement[]): Map<TreeNode, number> => {
    const nodes = members.map(({ node }) => node);
    const numbers = numberNodes(tree, kind, nodes);
    for (const member of members) if (member.controller === kind) member.number = numbers.get(member.node);
    return numbers;
  };
  const numberBuses = (kind: ControllerKind): Set<number> => {
    const members = placements.filter(({ controller }) => controller === kind);
    return new Set(numberAll(kind, members).values());
  };
  // Expanders come last, so that adding one moves no pin number of the processor.
  const banks = placements
    .filter(({ node, driver, controller }) => controller === 'gpio' || driver.lines || hasGpioLines(node))
    .sort((a, b) => Number(a.address !== undefined) - Number(b.address !== undefined));
  const bankNumbers = numberAll('gpio', banks);
  return {
    placements,
    banks: layOutBanks(banks, bankNumbers),
    numbers: {
      i2c: numberBuses('i2c'),
      spi: numberBuses('spi'),
      can: numberBuses('can'),
      gpio: new Set(bankNumbers.values()),
    },
  };
}

/** The enabled devices on the processor's buses that no driver has taken, and that are not plain memory. */
export function unmodelledNodes(tree: DeviceTree, modelled: ReadonlySet<TreeNode>): TreeNode[] {
  const isDevice = (node: TreeNode): boolean =>
    node.compatible.length > 0 &&
    !node.compatible.some((name) => PASSIVE.test(name)) &&
    node.regions.length > 0;
  return tree.nodes.filter((node) => !modelled.has(node) && node.enabled && isDevice(node));
}

const plans = new WeakMap<DeviceTree, { table: DriverTable; plan: BoardPlan }>();

export function planBoard(tree: DeviceTree, table: DriverTable): BoardPlan {
  let cached = plans.get(tree);
  if (cached?.table !== table) plans.set(tree, (cached = { table, plan: makePlan(tree, table) }));
  return cached.plan;
}
