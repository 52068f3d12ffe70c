import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Bsp } from '../../src/drivers/bsp.js';
import type { Component } from '../../src/drivers/component.js';
import type { TreeNode } from '../../src/fdt/tree.js';
import { addressName } from '../../src/hardware/board-plan.js';
import type { Indicator } from '../../src/hardware/outside/outside.js';
import { withUnit } from '../../src/hardware/outside/quantities.js';
import { controllerKindOf, isMappedDevice } from '../../src/hardware/recognise.js';
import type { Command } from '../../src/shell/command.js';
import { wrap } from '../../src/shell/help.js';

type Row = readonly string[];

/** Longer lists of nodes that are not on the board are left to `board --all`. */
const MAX_LISTED_NODES = 16;
const NARROWEST_TEXT = 24;

function describe(component: Component): string {
  const { model, address, problem, quantities, controller, devicePaths } = component;
  if (problem) return `not attached: ${problem}`;
  const isStandIn = model.fallback && address !== undefined;
  const words = [
    isStandIn ? `no model (${model.name})` : model.name,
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

function bankRows(board: Bsp): Row[] {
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

function nodeRows(nodes: readonly TreeNode[], all: boolean, labels?: ReadonlyMap<string, string>): Row[] {
  if (!all && nodes.length > MAX_LISTED_NODES) return [[`${nodes.length} nodes; board --all lists them`]];
  return nodes.map((node) => {
    const chips = node.children.filter((child) => !node.enabled && child.has('reg')).map(({ name }) => name);
    const label = labels?.get(node.path);
    const notes = [label && `&${label}`, chips.length > 0 && `with ${chips.join(', ')}`];
    return [node.name, node.compatible[0], notes.filter(Boolean).join(' ')];
  });
}

/** The third column wraps to keep within `width`. */
function paragraph(title: string, rows: readonly Row[], width: number): string[] {
  const shown = rows.map((row) => row.map(printable));
  const widest = (column: number): number =>
    shown.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const textWidth = Math.max(width - widest(0) - widest(1) - 7, NARROWEST_TEXT);
  const lines = columns(
    shown.flatMap(([name, kind = '', text = '']) =>
      wrap(text, textWidth).map((line, index) => (index === 0 ? [name, kind, line] : ['', '', line])),
    ),
  );
  return rows.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];
}

function overview(board: Bsp, all: boolean, width: number): string[] {
  const { components, outside, tree } = board;
  const section = (title: string, rows: readonly Row[]): string[] => paragraph(title, rows, width);
  // An overlay that enables a controller names it by its label.
  const labels = new Map(Array.from(tree.labels, ([label, path]) => [path, label]));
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
    ...section('Controllers that the tree disables', nodeRows(disabled, all, labels)),
    ...section('No model', nodeRows(unmodelled, all)),
  ];
}

function models(board: Bsp): string[] {
  const rows = board.models.rows.flatMap(({ name, compatible, bus }) =>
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
    const width = (shell.toTerminal && shell.terminal?.columns) || Infinity;
    shell.printLines(
      args.has('--models') ? models(shell.board) : overview(shell.board, args.has('--all'), width),
    );
  },
};
