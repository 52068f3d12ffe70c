import { UserError } from '../../src/base/errors.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { BusLock } from '../../src/drivers/bus-lock.js';
import type { Component } from '../../src/drivers/component.js';
import type { ChipBus } from '../../src/hardware/model-info.js';
import { controllerKindOf } from '../../src/hardware/recognise.js';
import type { Kind } from '../../src/hardware/unit.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

export interface Bus {
  readonly component: Component;
  readonly path: string;
  readonly lock: BusLock;
}

/** The path that `0` or `i2c-0` stands for. Any other word is a path already. */
export function busPath(kind: ChipBus, word: string): string {
  const number = parseInteger(word.replace(new RegExp(`^${kind}-?`), ''));
  return number === undefined ? word : `/dev/${kind}-${number}`;
}

/** Finds the buses of one kind by the words that users type. */
export class BusFinder<Found extends Bus> {
  constructor(
    private readonly kind: Kind<Found>,
    private readonly prefix: ChipBus,
  ) {}

  readonly complete: Completer = (shell) =>
    shell.board
      .all(this.kind)
      .filter(({ component }) => !component.driverStopped)
      .map(({ path }) => path);

  /** It goes through the node in /dev, whose permissions therefore count. */
  find(shell: Shell, word: string): Found {
    const path = busPath(this.prefix, word);
    if (!shell.files.exists(path)) {
      const paths = [...this.complete(shell, [])].join(', ') || 'none';
      throw new UserError(`${path}: no such bus; the board has ${paths}${this.disabledHint(shell)}`);
    }
    const device = shell.files.deviceAt(path);
    if (device instanceof this.kind) return device;
    throw new UserError(`${path}: not an ${this.prefix.toUpperCase()} bus`);
  }

  /** A vendor's tree leaves most buses off, and an overlay that only adds a chip does not switch one on. */
  private disabledHint({ board }: Shell): string {
    const { length } = board.tree.nodes.filter(
      (node) => !node.enabled && controllerKindOf(node) === this.prefix,
    );
    return length === 0 ? '' : `, and its tree disables ${length} (see "board")`;
  }
}
