import type { Alarm } from '../../../clock/clock.js';
import type { Quantity, Unit } from '../../unit.js';
import { addQuantity } from '../quantity.js';
import { interruptOutput } from '../wiring.js';

const ROOM_CELSIUS = 25;

/** What a sensor's registers say about its alert output. */
export interface ThermostatSettings {
  readonly shutdown: boolean;
  /** In interrupt mode each crossing raises the alert until a read; otherwise it follows the temperature. */
  readonly interruptMode: boolean;
  readonly activeHigh: boolean;
  /** How many conversions in a row must be past a limit. */
  readonly faultQueue: number;
  readonly conversionNs: number;
  readonly stepCelsius: number;
  isHot(celsius: number): boolean;
  isCool(celsius: number): boolean;
}

/**
 * The converter and comparator of the LM75 family. A change is converted at once, and further
 * conversions are scheduled only while the fault queue fills, so an idle sensor costs nothing.
 */
export class Thermostat {
  /** The result of the last conversion. */
  celsius = ROOM_CELSIUS;
  /** The comparator's state: past the high limit, and not yet back under the low one. */
  hot = false;
  private interrupting = false;
  private faults = 0;
  private nextConversion?: Alarm;
  private readonly ambient: Quantity;
  private readonly pullAlertLow: (low: boolean) => void;

  constructor(
    private readonly chip: Unit,
    maxCelsius: number,
    private readonly settings: () => ThermostatSettings,
  ) {
    this.ambient = addQuantity(chip, {
      name: 'temperature',
      unit: '°C',
      min: -55,
      max: maxCelsius,
      initial: ROOM_CELSIUS,
      changed: () => this.update(),
    });
    this.pullAlertLow = interruptOutput(chip);
    chip.onRemove(() => this.halt());
  }

  /** Follows a change of the temperature or of a register. */
  update(): void {
    if (!this.settings().shutdown) return this.convert();
    this.halt();
    this.acknowledge();
  }

  convert(): void {
    const settings = this.settings();
    this.celsius = Math.round(this.ambient.get() / settings.stepCelsius) * settings.stepCelsius;
    const crossed = this.hot ? settings.isCool(this.celsius) : settings.isHot(this.celsius);
    if (!crossed) {
      this.faults = 0;
      this.halt();
    } else if (!this.nextConversion) this.countFault(settings);
    this.driveAlert();
  }

  /** A read of any register ends an interrupt, and passes `value` through. */
  acknowledge(value = 0): number {
    this.interrupting = false;
    this.driveAlert();
    return value;
  }

  private halt(): void {
    this.nextConversion?.cancel();
    this.nextConversion = undefined;
  }

  private countFault({ faultQueue, interruptMode, shutdown, conversionNs }: ThermostatSettings): void {
    if (++this.faults >= faultQueue) {
      this.faults = 0;
      this.hot = !this.hot;
      this.interrupting = interruptMode;
    } else if (!shutdown) {
      this.nextConversion = this.chip.clock.after(conversionNs, () => {
        this.nextConversion = undefined;
        this.convert();
      });
    }
  }

  private driveAlert(): void {
    const { interruptMode, activeHigh } = this.settings();
    this.pullAlertLow((interruptMode ? this.interrupting : this.hot) !== activeHigh);
  }
}

/** Reads a 16-bit register as two's complement. */
export function signed16(value: number): number {
  return (value << 16) >> 16;
}

export const FAULT_QUEUE_LENGTHS = [1, 2, 4, 6];
