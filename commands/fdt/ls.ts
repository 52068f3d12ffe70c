import { sorted } from '../../src/base/sort.js';
import { asBuffer } from '../../src/base/text.js';
import { spaced } from '../../src/fdt/source/writer.js';
import type { TreeNode } from '../../src/fdt/tree.js';
import type { Action } from '../../src/shell/command.js';
import { writePieces } from './pieces.js';
import { completePath, fail, stateOf } from './state.js';

const options = {
  '-r': 'all the way down',
  '-l': 'with whole paths',
  '-d': "with the parent's cell counts and the bytes of each property",
};

function readWords(words: readonly string[]): { path: string; flags: Set<string> } {
  const flags = new Set<string>();
  let path: string | undefined;
  for (const word of words) {
    if (Object.hasOwn(options, word)) flags.add(word);
    else if (word.startsWith('-')) fail(`invalid argument: ${word}`);
    else if (path !== undefined) fail(`extra argument is invalid: ${word}`);
    else if (word !== '/') path = word;
  }
  return { path: path ?? '/', flags };
}

function hexWords(bytes: Uint8Array): string {
  return asBuffer(bytes)
    .toString('hex')
    .replace(/.{8}(?!$)/g, '$& ');
}

function* describe(node: TreeNode): Iterable<string> {
  const cells = (name: string): number => node.parent?.cell(name) ?? -1;
  yield `cells(a:${cells('#address-cells')} s:${cells('#size-cells')}) `;
  let comma = '';
  for (const [name, value] of node.properties) {
    yield `${comma} ${name} ${value.length}:`;
    yield* spaced(value, hexWords);
    comma = ',';
  }
}

export const ls: Action = {
  name: 'ls',
  stock: true,
  raw: true,
  summary: 'list the nodes at a path',
  usage: '[PATH]',
  options,
  complete: { PATH: completePath },
  *run(shell, { words }) {
    const { path, flags } = readWords(words);
    const typed = path.replace(/\/$/, '');
    const hiddenSlash = path.startsWith('/') ? '' : '/';
    const top = hiddenSlash + typed;

    const all = stateOf(shell).current.tree.nodes.slice(1);
    const isBelow = (node: TreeNode): boolean =>
      node.path.startsWith(`${top}/`) && (flags.has('-r') || !node.path.includes('/', top.length + 1));
    const found = all.filter((node) => node.path === top || isBelow(node));
    const listed = yield* sorted(found, (a, b) => (a.path < b.path ? -1 : 1));

    // RTEMS measures the names before it cuts their leading slashes, so the column is wider than they are.
    const longest = listed.reduce((length, node) => Math.max(length, node.path.length), 0);
    const width = flags.has('-l') ? longest : longest - typed.length;
    shell.println(`Total: ${listed.length} of ${all.length}`);
    for (const node of listed) {
      const name = flags.has('-l')
        ? node.path.slice(hiddenSlash.length)
        : node.path.slice(top.length + 1) || '.';
      shell.print(name.padEnd(width));
      if (flags.has('-d')) yield* writePieces(shell, describe(node));
      yield* shell.write('\n');
    }
  },
};
