import { UserError } from '../../src/base/errors.js';
import type { Board } from '../../src/hardware/board.js';
import type { Kind } from '../../src/hardware/component.js';

/** The board's one controller of a kind. `home` is a built-in board that has one. */
export function soleModel<Model>(board: Board, kind: Kind<Model>, name: string, home: string): Model {
  const [model] = board.all(kind);
  if (!model) throw new UserError(`this board has no ${name}; --board ${home} has one`);
  return model;
}
