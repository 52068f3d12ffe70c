import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { SpiBus } from '../../../../drivers/spi/bus.js';
import { WORD_SIZES } from '../../../../hardware/buses/spi/transfer.js';
import type { Application } from '../../../application.js';
import { struct } from '../../../struct.js';
import { BusControl, SETTINGS_OFFSET } from '../bus-control.js';
import { allocate } from '../support.js';
import { transferFromC } from './messages.js';

/** That of RTEMS's driver for the SAM V71, for a controller whose node gives none. */
const BOARD_MAX_SPEED_HZ = 50_000_000;

const settingsLayout = struct({
  maxSpeedHz: 'u32',
  speedHz: 'u32',
  deselect: 'u8',
  select: 'u8',
  bitsPerWord: 'u8',
  lsbFirst: 'u8',
  mode: 'u32',
  delayUs: 'u16',
  ioctl: 'u32',
});

export type SpiSetting = keyof typeof settingsLayout.offsets;

/** An `spi_bus`: the application's own, or one that stands for a bus of the board. Its user holds the lock. */
export class SpiControl extends BusControl<SpiSetting> {
  constructor(
    app: Application,
    address: number,
    private readonly boardBus?: SpiBus,
  ) {
    super(app, address, settingsLayout, boardBus?.lock);
  }

  transfer(first: number, count: number): Job {
    const { app, boardBus } = this;
    if (!boardBus) return this.run('transfer', first, count);
    return transferFromC(app.memory, [first, count], this.settings, (parts) => boardBus.transfer(parts));
  }

  /** A setting that the driver refuses goes back to what it was. */
  *configure(name: SpiSetting, value: number): Job {
    const before = this.settings[name];
    this.change({ [name]: value });
    try {
      if (this.boardBus) this.checkForBoard();
      else yield* this.run('configure');
    } catch (error) {
      this.change({ [name]: before });
      throw error;
    }
  }

  private checkForBoard(): void {
    const { speedHz, maxSpeedHz, bitsPerWord } = this.settings;
    if (speedHz === 0 || speedHz > maxSpeedHz || !WORD_SIZES.includes(bitsPerWord))
      throw new PosixError('EINVAL');
  }
}

const boardControls = (): WeakMap<SpiBus, SpiControl> => new WeakMap();

export function boardSpiBus(app: Application, bus: SpiBus): SpiControl {
  let control = app.part(boardControls).get(bus);
  if (control) return control;
  control = new SpiControl(app, allocate(app, SETTINGS_OFFSET + settingsLayout.bytes), bus);
  const maxSpeedHz = bus.component.node.cell('spi-max-frequency') || BOARD_MAX_SPEED_HZ;
  control.change({ maxSpeedHz, speedHz: maxSpeedHz, bitsPerWord: 8 });
  app.part(boardControls).set(bus, control);
  return control;
}
