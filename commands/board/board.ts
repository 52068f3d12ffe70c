import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { TreeNode } from '../../src/fdt/node.js';
import type { Board } from '../../src/hardware/board.js';
import { addressName } from '../../src/hardware/board-plan.js';
import type { Component } from '../../src/hardware/component.js';
import { withUnit } from '../../src/hardware/outside/quantities.js';
import type { Indicator } from '../../src/hardware/outside/outside.js';
import { controllerKindOf, isMappedDevice } from '../../src/hardware/recognise.js';
import type { Command } from '../../src/shell/command.js';

type Row = readonly string[];

/** Longer lists of nodes that are not on the board are left to `board --all`. */
const MAX_LISTED_NODES = 16;

function describe(component: Component): string {
  const { driver, address, problem, quantities, controller, devicePaths } = component;
  if (problem) return `not attached: ${problem}`;
  const isStandIn = driver.fallback && address !== undefined;
  const words = [
    isStandIn ? `no model (${driver.name})` : driver.name,
    component.describe?.(),
    ...quantities.map((quantity) => `${quantity.name} ${withUnit(quantity.get(), quantity)}`),
    ...(controller || address === undefined ? [] : devicePaths),
  ];
  return words.filter(Boolean).join(', ');
}

function label({ address, parent, controller, devicePaths, name }: Component): string {
  if (controller) return devicePaths[0] ?? name;
  return address === undefined ? name : addressName(parent?.controller, address);
}

/** Each component with those behind it, indented. */
function treeRows(roots: readonly Component[], all: readonly Component[]): Row[] {
  const children = new Map<Component | undefined, Component[]>();
  for (const component of all) {
    if (!children.has(component.parent)) children.set(component.parent, []);
    children.get(component.parent)?.push(component);
  }
  const rowsOf = (component: Component, indent: string): Row[] => [
    [indent + label(component), component.node.compatible[0] ?? component.node.name, describe(component)],
    ...(children.get(component) ?? [])
      .toSorted((a, b) => (a.address ?? a.number) - (b.address ?? b.number))
      .flatMap((child) => rowsOf(child, `${indent}  `)),
  ];
  return roots.flatMap((root) => rowsOf(root, ''));
}

function bankRows(board: Board): Row[] {
  const owners = new Map(board.components.map((component) => [component.bank, component]));
  return board.pins.banks.map((bank) => {
    const { firstPin, lines, node } = bank.layout;
    const owner = owners.get(bank);
    const place = owner?.address === undefined ? '' : `, on ${owner.name}`;
    const names = `${bank.pinName(0)} to ${bank.pinName(lines - 1)}, pins ${firstPin} to ${firstPin + lines - 1}`;
    return [bank.name, node.compatible[0] ?? node.name, `${lines > 0 ? names : 'no pins'}${place}`];
  });
}

function indicatorRows(indicators: readonly Indicator[], active: string, inactive: string): Row[] {
  return indicators.map((indicator) => [indicator.name, indicator.pin, indicator.active ? active : inactive]);
}

function nodeRows(nodes: readonly TreeNode[], all: boolean): Row[] {
  if (!all && nodes.length > MAX_LISTED_NODES) return [[`${nodes.length} nodes; board --all lists them`]];
  return nodes.map((node) => {
    const chips = node.children.filter((child) => !node.enabled && child.has('reg')).map(({ name }) => name);
    return [node.name, node.compatible[0], chips.length > 0 ? `with ${chips.join(', ')}` : ''];
  });
}

function section(title: string, rows: readonly Row[]): string[] {
  const lines = columns(rows.map((row) => row.map(printable)));
  return rows.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];
}

function overview(board: Board, all: boolean): string[] {
  const { components, outside, tree } = board;
  const roots = components.filter(({ parent }) => !parent);
  const buses = (['i2c', 'spi', 'can'] as const).flatMap((kind) =>
    roots.filter(({ controller }) => controller === kind).sort((a, b) => a.number - b.number),
  );
  const devices = roots.filter(({ controller }) => !controller);
  const modelled = new Set(components.map(({ node }) => node));
  const disabled = tree.nodes.filter((node) => !node.enabled && controllerKindOf(node));
  const unmodelled = tree.nodes.filter((node) => node.enabled && !modelled.has(node) && isMappedDevice(node));
  return [
    printable(tree.root.string('model') ?? tree.root.compatible[0] ?? 'A board with no name'),
    ...section('Buses and chips', treeRows(buses, components)),
    ...section('Pins', bankRows(board)),
    ...section('LEDs and buttons', [
      ...indicatorRows(outside.leds, 'LED, lit', 'LED, dark'),
      ...indicatorRows(outside.buttons, 'button, pressed', 'button, released'),
    ]),
    ...section('Other devices', treeRows(devices, components)),
    ...section('Controllers that the tree disables', nodeRows(disabled, all)),
    ...section('No model', nodeRows(unmodelled, all)),
  ];
}

function models(board: Board): string[] {
  const rows = board.drivers.rows.flatMap(({ name, compatible, bus }) =>
    compatible.map((string) => [string, bus ?? '-', name]),
  );
  return columns([['COMPATIBLE', 'BUS', 'MODEL'], ...rows]);
}

export const board: Command = {
  name: 'board',
  topic: 'hardware',
  summary: 'list the buses, chips and pins, and what has no model',
  options: {
    '-a, --all': 'list every node that is disabled or has no model, however many there are',
    '--models': 'list the compatible strings that have a model instead',
  },
  run(shell, args) {
    shell.printLines(args.has('--models') ? models(shell.board) : overview(shell.board, args.has('--all')));
  },
};
