import { UserError } from '../../base/errors.js';
import { alternatives } from '../../base/format.js';
import { printable } from '../../base/text.js';
import { NS_PER_SECOND } from '../../clock/clock.js';
import type { CanBus } from '../../hardware/buses/can/bus.js';
import { CanCore } from '../../hardware/buses/can/core.js';
import type { Bsp } from '../bsp.js';
import { CanController } from './controller.js';

function byNumber(a: { name: string }, b: { name: string }): number {
  return a.name.length - b.name.length || (a.name < b.name ? -1 : 1);
}

function canCores(board: Bsp): CanCore[] {
  return board.all(CanCore).sort(byNumber);
}

/** Those whose driver runs, in the order of their numbers. */
export function canControllers(board: Bsp): CanController[] {
  return board.components
    .flatMap((component) => (component.driverStopped ? [] : component.all(CanController)))
    .sort(byNumber);
}

export function canBuses(board: Bsp): CanBus[] {
  return [...new Set(canCores(board).map(({ node }) => node.bus))];
}

/** Lets the frames that are still queued reach the wire, so that the waveform of a run that is ending has them. */
export function finishCanFrames(board: Bsp): void {
  const buses = canBuses(board);
  const limitNs = board.clock.nowNs + NS_PER_SECOND;
  while (buses.some((bus) => bus.progressing) && board.clock.step(limitNs));
}

/** Takes `can0`, `/dev/can0` or `0`, and gives the first controller for no name. */
function findNamed<Found extends { name: string }>(controllers: readonly Found[], name?: string): Found {
  if (controllers.length === 0) throw new UserError('this board has no CAN controller');
  if (name === undefined) return controllers[0];
  const found = controllers.find(
    (other) => other.name === name || `/dev/${other.name}` === name || other.name === `can${name}`,
  );
  if (found) return found;
  const names = alternatives(controllers.map((other) => other.name));
  throw new UserError(`${printable(name)}: no such CAN controller; try ${names}`);
}

export function findCanController(board: Bsp, name?: string): CanController {
  return findNamed(canControllers(board), name);
}

/** For the outside world, which joins a controller's bus whoever drives it. */
export function findCanCore(board: Bsp, name?: string): CanCore {
  return findNamed(canCores(board), name);
}
