import { UserError } from '../../src/base/errors.js';
import { columns, hex } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { type Region, translateRegion } from '../../src/fdt/addresses.js';
import type { TreeNode } from '../../src/fdt/tree.js';
import { nodeSource, plainValue, treeSource } from '../../src/fdt/source/writer.js';
import type { Action, Completer } from '../../src/shell/command.js';
import { writePieces } from './pieces.js';
import { completePath, stateOf } from './state.js';

const PATH_HELP = 'PATH may start with an alias or a &label, and leave out unit addresses.';

function formatRegion({ address, size }: Region): string {
  return `0x${hex(address)} 0x${hex(size)}`;
}

function nameNode(node: TreeNode): string {
  return node.enabled ? node.path : `${node.path} (disabled)`;
}

function* valueLine(name: string, value: Uint8Array): Iterable<string> {
  for (const piece of plainValue(name, value)) yield printable(piece);
  yield '\n';
}

const completeProperty: Completer = (shell, [path]) =>
  stateOf(shell).current.tree.find(path)?.properties.keys() ?? [];

export const get: Action = {
  name: 'get',
  summary: 'print a property: strings as text, cells in hexadecimal',
  usage: 'PATH PROPERTY',
  details: PATH_HELP,
  complete: { PATH: completePath, PROPERTY: completeProperty },
  run(shell, args) {
    const name = args.text('PROPERTY');
    return writePieces(shell, valueLine(name, stateOf(shell).current.property(args.text('PATH'), name)));
  },
};

export const reg: Action = {
  name: 'reg',
  summary: "print a node's addresses and sizes, as the processor sees them",
  usage: 'PATH',
  details: PATH_HELP,
  complete: { PATH: completePath },
  *run(shell, args) {
    const node = stateOf(shell).current.node(args.text('PATH'));
    if (!node.has('reg')) throw new UserError(`${node.path} has no reg`);
    if (node.reg.length === 0)
      throw new UserError(`the reg of ${node.path} does not fit its parent's cell counts`);
    yield* shell.writeLines(node.regions.map(formatRegion));
    const unreachable = node.reg.find((region) => !translateRegion(node, region));
    if (unreachable) {
      throw new UserError(`${node.path} is at 0x${hex(unreachable.address)} on a bus that no ranges lead to`);
    }
  },
};

export const dump: Action = {
  name: 'dump',
  summary: 'print the tree, or one node, as source',
  usage: '[PATH]',
  details: PATH_HELP,
  complete: { PATH: completePath },
  *run(shell, args) {
    const { current } = stateOf(shell);
    const node = current.node(args.optional('PATH') ?? '/');
    yield* writePieces(shell, node.parent ? nodeSource(node) : treeSource(current.tree));
  },
};

export const find: Action = {
  name: 'find',
  summary: 'list the nodes with a compatible string, or with a part of one',
  usage: 'COMPATIBLE',
  complete: {
    COMPATIBLE: (shell) => new Set(stateOf(shell).current.tree.nodes.flatMap((node) => node.compatible)),
  },
  *run(shell, args) {
    const { tree } = stateOf(shell).current;
    const text = args.text('COMPATIBLE');
    let nodes = tree.withCompatible(text);
    if (nodes.length === 0)
      nodes = tree.nodes.filter((node) => node.compatible.some((name) => name.includes(text)));
    if (nodes.length === 0) throw new UserError(`no node is compatible with ${text}`);
    yield* shell.writeLines(nodes.map(nameNode));
  },
};

export const phandle: Action = {
  name: 'phandle',
  summary: 'print the path of the node that has a phandle',
  usage: 'PHANDLE',
  run(shell, args) {
    shell.println(
      stateOf(shell).current.byPhandle(args.integer('PHANDLE', { min: 0, max: 0xffffffff })).path,
    );
  },
};

export const aliases: Action = {
  name: 'aliases',
  summary: 'list the aliases and the labels',
  *run(shell) {
    const { tree } = stateOf(shell).current;
    const rows = [
      ...Array.from(tree.aliases, ([name, node]) => [name, node.path]),
      ...Array.from(tree.labels, ([name, path]) => [`&${name}`, printable(path)]),
    ];
    yield* shell.writeLines(columns(rows));
  },
};

export const reserved: Action = {
  name: 'reserved',
  summary: 'list the reserved memory',
  *run(shell) {
    const { tree } = stateOf(shell).current;
    yield* shell.writeLines(tree.reservations.map(formatRegion));
    for (const node of tree.find('/reserved-memory')?.children ?? []) {
      yield* shell.writeLines(node.regions.map((region) => `${formatRegion(region)} ${node.path}`));
    }
  },
};
