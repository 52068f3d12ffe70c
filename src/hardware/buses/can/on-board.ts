import { UserError } from '../../../base/errors.js';
import { alternatives } from '../../../base/format.js';
import { printable } from '../../../base/text.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Board } from '../../board.js';
import type { CanBus } from './bus.js';
import { CanController } from './controller.js';

/** In the order of their numbers. */
export function canControllers(board: Board): CanController[] {
  return board.all(CanController).sort((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1));
}

export function canBuses(board: Board): CanBus[] {
  return [...new Set(canControllers(board).map(({ node }) => node.bus))];
}

/** Lets the frames that are still queued reach the wire, so that the waveform of a run that is ending has them. */
export function finishCanFrames(board: Board): void {
  const buses = canBuses(board);
  const limitNs = board.clock.nowNs + NS_PER_SECOND;
  while (buses.some((bus) => bus.progressing) && board.clock.step(limitNs));
}

/** Takes `can0`, `/dev/can0` or `0`, and gives the first controller for no name. */
export function findCanController(board: Board, name?: string): CanController {
  const controllers = canControllers(board);
  if (controllers.length === 0) throw new UserError('this board has no CAN controller');
  if (name === undefined) return controllers[0];
  const found = controllers.find(
    (other) => other.name === name || other.path === name || other.name === `can${name}`,
  );
  if (found) return found;
  const names = alternatives(controllers.map((other) => other.name));
  throw new UserError(`${printable(name)}: no such CAN controller; try ${names}`);
}
