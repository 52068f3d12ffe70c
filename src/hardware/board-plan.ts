import { hex } from '../base/format.js';
import type { DeviceTree, TreeNode } from '../fdt/tree.js';
import { type BankLayout, layOutBanks } from './gpio/layout.js';
import type { ChipBus, ControllerKind, ModelInfo } from './model-info.js';
import type { ModelTable } from './model-table.js';
import { controllerKindOf, hasGpioLines, isCanChip } from './recognise.js';

/** What a node of the tree becomes. It depends only on the tree and the models, so boots share it. */
export interface Placement<Row extends ModelInfo = ModelInfo> {
  readonly node: TreeNode;
  readonly model: Row;
  /** The nearest node above that is also hardware: a chip's bus, or a child bus's multiplexer. */
  readonly parent?: Placement<Row>;
  readonly controller?: ControllerKind;
  /** A controller's number among its kind. */
  number?: number;
  /** A chip's I2C address or SPI select. */
  readonly address?: number;
}

export interface BoardPlan<Row extends ModelInfo = ModelInfo> {
  /** In tree order. */
  readonly placements: readonly Placement<Row>[];
  readonly banks: readonly BankLayout[];
  /** The numbers that controllers and aliases have taken. */
  readonly numbers: Readonly<Record<ControllerKind, ReadonlySet<number>>>;
}

/** Texas Instruments' trees call their CAN controllers `d-can0`. */
const NUMBERED_ALIAS = /^(?:d[-_])?(\w+?)(\d{1,4})$/;

/** The flags of `reg` on an I2C bus, such as that of a 10-bit address, lie above these bits. */
const ADDRESS_MASK = 0xffff;

export function controllerName(kind: ControllerKind, number: number): string {
  return kind === 'i2c' || kind === 'spi' ? `${kind}-${number}` : `${kind}${number}`;
}

export function addressName(bus: ControllerKind | undefined, address: number): string {
  return bus === 'spi' ? String(address) : `0x${hex(address, 2)}`;
}

function addressInReg(node: TreeNode): number | undefined {
  const reg = node.cell('reg');
  return reg === undefined ? undefined : reg & ADDRESS_MASK;
}

export function chipBusOf(kind: ControllerKind | undefined): ChipBus | undefined {
  return kind === 'i2c' || kind === 'spi' ? kind : undefined;
}

/** A child bus of a multiplexer has no `compatible`, and its `reg` is its channel. */
function isChannel(node: TreeNode, parent: Placement | undefined): boolean {
  const underMultiplexer = parent?.model.bus === 'i2c' || node.parent?.has('i2c-parent') === true;
  return underMultiplexer && node.baseName === 'i2c' && node.has('reg');
}

function place<Row extends ModelInfo>(
  node: TreeNode,
  parent: Placement<Row> | undefined,
  table: ModelTable<Row>,
): Placement<Row> | undefined {
  // Some controllers keep their chips under an `i2c-bus` node, apart from their other children.
  const busNode = node.parent?.name === 'i2c-bus' ? node.parent.parent : node.parent;
  const bus = busNode === parent?.node ? chipBusOf(parent?.controller) : undefined;
  const address = bus && addressInReg(node);
  if (bus && address !== undefined) {
    const standIn = isCanChip(node) ? table.fallbackController('can') : table.fallbackChip(bus);
    const model = table.match(node, bus) ?? standIn;
    return model && { node, model, parent, address, controller: model.controller };
  }
  const specific = table.match(node, undefined);
  if (specific) return { node, model: specific, parent, controller: specific.controller };
  const controller = isChannel(node, parent) ? 'i2c' : controllerKindOf(node);
  const model = controller && table.fallbackController(controller);
  return model && { node, model, parent, controller };
}

function placeAll<Row extends ModelInfo>(tree: DeviceTree, table: ModelTable<Row>): Placement<Row>[] {
  const placements: Placement<Row>[] = [];
  const visit = (node: TreeNode, parent: Placement<Row> | undefined): void => {
    if (!node.enabled || node.name.startsWith('__')) return;
    const placement = place(node, parent, table);
    if (placement) placements.push(placement);
    for (const child of node.children) visit(child, placement ?? parent);
  };
  visit(tree.root, undefined);
  return placements;
}

/** An alias keeps its number even for a disabled node, so that enabling one bus renumbers no other. */
function numberNodes(
  aliases: DeviceTree['aliases'],
  kind: ControllerKind,
  nodes: TreeNode[],
): Map<TreeNode, number> {
  const numbers = new Map<TreeNode, number>();
  const taken = new Set<number>();
  for (const [alias, node] of aliases) {
    const match = NUMBERED_ALIAS.exec(alias);
    const number = Number(match?.[2]);
    if (match?.[1] !== kind || numbers.has(node) || taken.has(number)) continue;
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

function makePlan<Row extends ModelInfo>(tree: DeviceTree, table: ModelTable<Row>): BoardPlan<Row> {
  const placements = placeAll(tree, table);
  const { aliases } = tree;
  const numberAll = (kind: ControllerKind, members: Placement[]): Map<TreeNode, number> => {
    const nodes = members.map(({ node }) => node);
    const numbers = numberNodes(aliases, kind, nodes);
    for (const member of members) if (member.controller === kind) member.number = numbers.get(member.node);
    return numbers;
  };
  const numberBuses = (kind: ControllerKind): Set<number> => {
    const members = placements.filter(({ controller }) => controller === kind);
    return new Set(numberAll(kind, members).values());
  };
  // Expanders come last, so that adding one moves no pin number of the processor.
  const banks = placements
    .filter(({ node, model, controller }) => controller === 'gpio' || model.lines || hasGpioLines(node))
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

const plans = new WeakMap<DeviceTree, { table: object; plan: BoardPlan }>();

export function planBoard<Row extends ModelInfo>(tree: DeviceTree, table: ModelTable<Row>): BoardPlan<Row> {
  let cached = plans.get(tree);
  if (cached?.table !== table) plans.set(tree, (cached = { table, plan: makePlan(tree, table) }));
  return cached.plan as BoardPlan<Row>;
}
