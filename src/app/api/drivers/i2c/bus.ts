import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { I2cBus } from '../../../../drivers/i2c/bus.js';
import { MAX_CLOCK_HZ } from '../../../../hardware/buses/i2c/wire.js';
import type { Application } from '../../../application.js';
import { struct } from '../../../struct.js';
import { BusControl, SETTINGS_OFFSET } from '../bus-control.js';
import { allocate } from '../support.js';
import { checkContinuations, readMessages, transferFromC } from './messages.js';

/** `I2C_FUNC_I2C`, `I2C_FUNC_10BIT_ADDR` and `I2C_FUNC_NOSTART`. */
const BOARD_FUNCTIONALITY = 0x13;

const settingsLayout = struct({
  chip: 'u16',
  tenBit: 'u8',
  usesPec: 'u8',
  retries: 'u32',
  timeoutTicks: 'u32',
  functionality: 'u32',
});

/** An `i2c_bus`: the application's own, or one that stands for a bus of the board. */
export class I2cControl extends BusControl<keyof typeof settingsLayout.offsets> {
  constructor(
    app: Application,
    address: number,
    private readonly boardBus?: I2cBus,
  ) {
    super(app, address, settingsLayout, boardBus?.lock);
  }

  *transfer(first: number, count: number, mayWait = true): Job {
    const { app, boardBus, lock } = this;
    checkContinuations(readMessages(app.memory, first, count));
    if (!mayWait && lock.heldByOther) throw new PosixError('EAGAIN');
    if (!boardBus || this.pointerTo('transfer'))
      yield* lock.holding(() => this.run('transfer', first, count));
    else yield* this.transferOnBoard(first, count);
  }

  *transferOnBoard(first: number, count: number): Job {
    const bus = this.onBoard();
    yield* transferFromC(this.app.memory, first, count, (messages) => bus.transfer(messages));
  }

  setClock(clockHz: number): Job {
    const isInC = !this.boardBus || this.pointerTo('configure');
    return isInC ? this.lock.holding(() => this.run('configure', clockHz)) : this.setClockOnBoard(clockHz);
  }

  *setClockOnBoard(clockHz: number): Job {
    if (clockHz === 0 || clockHz > MAX_CLOCK_HZ) throw new PosixError('EINVAL');
    yield* this.onBoard().setClock(clockHz);
  }

  private onBoard(): I2cBus {
    if (!this.boardBus) throw new PosixError('EIO');
    return this.boardBus;
  }
}

/** By the address of each. */
export const i2cControls = (): Map<number, I2cControl> => new Map();
const boardControls = (): WeakMap<I2cBus, I2cControl> => new WeakMap();

export function i2cControlAt(app: Application, address: number): I2cControl {
  const controls = app.part(i2cControls);
  let control = controls.get(address);
  if (!control) controls.set(address, (control = new I2cControl(app, address)));
  return control;
}

export function boardI2cBus(app: Application, bus: I2cBus): I2cControl {
  let control = app.part(boardControls).get(bus);
  if (control) return control;
  control = new I2cControl(app, allocate(app, SETTINGS_OFFSET + settingsLayout.bytes), bus);
  control.change({ functionality: BOARD_FUNCTIONALITY });
  app.part(boardControls).set(bus, control);
  app.part(i2cControls).set(control.address, control);
  return control;
}
