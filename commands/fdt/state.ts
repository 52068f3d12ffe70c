import { VerbatimError } from '../../src/base/errors.js';
import { type FdtHandle, FdtRegistry } from '../../src/fdt/registry.js';
import type { DeviceTree } from '../../src/fdt/tree.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Target } from '../../src/target/target.js';

export const BOARD_TREE_NAME = 'board';

/** What `fdt` remembers. As in RTEMS, all sessions share it. */
class FdtState {
  readonly registry = new FdtRegistry();
  testTimeoutSeconds = 5;
  /** The tree that `fdt ld` or `fdt use` chose, if any. */
  chosen?: FdtHandle;
  private readonly board: FdtHandle;

  constructor(boardTree: DeviceTree) {
    this.board = this.registry.register(boardTree, BOARD_TREE_NAME);
  }

  get current(): FdtHandle {
    return this.chosen ?? this.board;
  }

  choose(handle: FdtHandle | undefined): void {
    this.chosen?.release();
    this.chosen = handle;
  }
}

function createState(target: Target): FdtState {
  return new FdtState(target.board.tree);
}

export function stateOf(shell: Shell): FdtState {
  return shell.target.part(createState);
}

export const completePath: Completer = (shell) => stateOf(shell).current.tree.nodes.map((node) => node.path);

/** Fails as RTEMS's subcommands do. */
export function fail(message: string): never {
  throw new VerbatimError(`error: ${message}`);
}

export function requireWords(words: readonly string[], min: number, max = min): void {
  if (words.length < min || words.length > max) fail('wrong number of arguments');
}
