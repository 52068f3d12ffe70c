import { UserError } from '../../src/base/errors.js';
import type { Bsp } from '../../src/drivers/bsp.js';
import type { Kind } from '../../src/hardware/unit.js';

/** The board's one controller of a kind. `home` is a built-in board that has one. */
export function soleModel<Model>(board: Bsp, kind: Kind<Model>, name: string, home: string): Model {
  const component = board.find((other) => other.get(kind));
  if (!component) throw new UserError(`this board has no ${name}; --board ${home} has one`);
  component.checkDriver();
  return component.need(kind);
}
