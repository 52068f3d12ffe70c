import { PosixError } from '../../src/base/errno.js';
import { UserError } from '../../src/base/errors.js';
import { columns, plural } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { readLongBlob } from '../../src/fdt/blob-reader.js';
import { writeBlob } from '../../src/fdt/blob-writer.js';
import { FdtError } from '../../src/fdt/errors.js';
import { gunzipTree, isGzip } from '../../src/fdt/gzip.js';
import { isSource, readOverlay, readTree } from '../../src/fdt/load.js';
import type { FileFinder } from '../../src/fdt/source/scanner.js';
import type { DeviceTree } from '../../src/fdt/tree.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { BOARD_TREE_NAME, fail, requireWords, stateOf } from './state.js';

const refuseIncludes: FileFinder = (name) => {
  throw new UserError(`${name}: only --board and --overlay follow includes`);
};

/** Fails with the codes of `rtems_fdt_load`. */
function* readTreeFile(shell: Shell, file: string): Job<Uint8Array> {
  if (!shell.files.exists(file)) throw new FdtError('NOT_FOUND');
  let bytes: Uint8Array;
  try {
    bytes = yield* shell.readFile(file, limits.deviceTreeBytes);
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    if (error.code !== 'EFBIG') throw new FdtError('READ_FAIL');
    throw new FdtError('NO_MEMORY', `the file is over the limit of ${limits.deviceTreeBytes} bytes`);
  }
  // RTEMS asks its heap for no bytes, and gets none.
  if (bytes.length === 0) throw new FdtError('NO_MEMORY');
  return isGzip(bytes) ? yield* shell.kernel.awaitHost(gunzipTree(bytes)) : bytes;
}

function chooseNew(shell: Shell, tree: DeviceTree, name: string): void {
  const state = stateOf(shell);
  // A tree of the same name makes way only once it is let go.
  if (state.chosen?.name === name) state.choose(undefined);
  state.choose(state.registry.register(tree, name));
}

function failWith(error: unknown, doing: string, file: string): never {
  if (!(error instanceof FdtError)) throw error;
  // RTEMS prints the summary alone, but it has none of our limits to explain.
  return fail(`${doing} FTB: ${file}: ${error.kind === 'NO_MEMORY' ? error.message : error.summary}`);
}

export const ld: Action = {
  name: 'ld',
  stock: true,
  raw: true,
  summary: 'load a tree from a file, and turn to it',
  usage: 'FILE',
  details:
    'FILE is a blob, which may be gzipped, or outside --strict source too. The hardware does not change.',
  *run(shell, { words }) {
    requireWords(words, 1);
    const [file] = words;
    try {
      const bytes = yield* readTreeFile(shell, file);
      const readsSource = !shell.strict && isSource(bytes);
      const tree = yield* readsSource ? readTree({ file, bytes }, refuseIncludes) : readLongBlob(bytes);
      chooseNew(shell, tree, shell.files.realPath(file));
    } catch (error) {
      failWith(error, 'loading', file);
    }
  },
};

export const uld: Action = {
  name: 'uld',
  stock: true,
  raw: true,
  summary: "unload the tree in use, and turn to the board's",
  usage: '[FILE]',
  details: 'FILE only appears in errors. RTEMS needs it all the same, and so does --strict.',
  run(shell, { words }) {
    const state = stateOf(shell);
    requireWords(words, shell.strict ? 1 : 0, 1);
    try {
      if (!state.chosen) throw new FdtError('INVALID_HANDLE');
      state.chosen.unload();
      state.choose(undefined);
    } catch (error) {
      failWith(error, 'unloading', words[0] ?? state.current.name);
    }
  },
};

export const use: Action = {
  name: 'use',
  summary: 'list the loaded trees, or turn to one',
  usage: '[TREE]',
  complete: { TREE: (shell) => stateOf(shell).registry.trees.map(({ name }) => name) },
  run(shell, args) {
    const state = stateOf(shell);
    const name = args.optional('TREE');
    if (name !== undefined)
      return state.choose(name === BOARD_TREE_NAME ? undefined : state.registry.open(name));
    const rows = state.registry.trees.map(({ name, tree, references }) => [
      `${tree === state.current.tree ? '*' : ' '} ${name}`,
      plural(tree.nodes.length, 'node'),
      plural(references, 'reference'),
    ]);
    shell.printLines(columns(rows));
  },
};

export const apply: Action = {
  name: 'apply',
  summary: 'apply an overlay to a copy of the tree, and turn to that',
  usage: 'FILE',
  details: 'The hardware does not change: for that, start with --overlay.',
  *run(shell, args) {
    const file = args.text('FILE');
    const bytes = yield* readTreeFile(shell, file);
    chooseNew(
      shell,
      yield* readOverlay(stateOf(shell).current.tree, { file, bytes }, refuseIncludes),
      shell.files.realPath(file),
    );
  },
};

export const save: Action = {
  name: 'save',
  summary: 'write the tree to a file as a blob',
  usage: 'FILE',
  *run(shell, args) {
    yield* shell.files.writeFile(args.text('FILE'), writeBlob(stateOf(shell).current.tree));
  },
};
