import type { Unsubscribe } from '../../../../base/emitter.js';
import { NS_PER_SECOND } from '../../../../clock/clock.js';
import type { GpioBank } from '../../../gpio/bank.js';
import type { GpioPort, PinFunction } from '../../../gpio/port.js';
import type { Trigger } from '../../../gpio/trigger.js';
import type { Level, Pull } from '../../../pins/level.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { ClockGate, masterClockHz, peripheralName } from '../peripheral.js';
import { WriteProtection } from '../write-protection.js';
import { FilteredInput } from './input.js';
import { declareRegisters, type PioMachine } from './registers.js';
import { ALL_LINES, protectedOffset, type Setting, type Settings, TRIGGER_SETTINGS } from './settings.js';

const SLOW_CLOCK_HZ = 32_768;
export const PERIPHERAL_FUNCTIONS = ['a', 'b', 'c', 'd'];

const MAX_LINES = 32;
const MAX_DEBOUNCE_DIVIDER = 0x3fff;
/** Above half the slow clock, no divider is small enough. */
export const MAX_CUTOFF_HZ = SLOW_CLOCK_HZ / 2;

/** A line has one resistor at a time: switching one on does nothing while the other is on. */
const RIVALS: Partial<Record<Setting, Setting>> = { pullUp: 'pullDown', pullDown: 'pullUp' };

/**
 * A parallel I/O controller. Its registers and RTEMS's GPIO API work on the same settings.
 * With its clock off it still drives its pins, and its inputs keep the levels that they had.
 */
export class Pio implements GpioPort, PioMachine {
  readonly protection = new WriteProtection(0x50494f);
  readonly block: RegisterBlock;
  readonly bank: GpioBank;
  /** SCDR: the debounce filter's period is twice this, plus two, in slow clocks. */
  debounceDivider = 0;
  /** The lines whose change has been seen since ISR was read. */
  edges = 0;
  private readonly gate = new ClockGate(() => this.restartFilters(ALL_LINES));
  private readonly masks: Partial<Record<Setting, number>> = { pio: ALL_LINES };
  /** The lines whose interrupts go to a handler of the GPIO API, which reads ISR at once. */
  private handled = 0;
  private readonly inputs: (FilteredInput | undefined)[] = [];
  /** Tells the registers, once there are any, that something has changed behind them. */
  private inputChanged?: () => void;

  constructor(private readonly unit: Unit) {
    this.bank = unit.bank as GpioBank;
    this.bank.port = this;
    unit.provide(this.gate);
    this.block = mapRegisters(unit.board.memory, unit.node, {
      name: peripheralName(unit, 'PIO', String.fromCharCode(65 + (unit.number % 26))),
      summary: `pins of ${this.bank.name}`,
      unmodelled: '0xe0 LOCKSR 0xfc VERSION 0x150 PCMR PCIER PCIDR PCIMR PCISR PCRHR',
      build: (registers) => {
        for (const line of this.linesIn(ALL_LINES)) this.input(line);
        this.inputChanged = () => registers.changed.emit();
        declareRegisters(registers, this);
      },
    });
  }

  /** What the inputs read, after their filters. */
  get levels(): number {
    return this.linesWhere(({ level }) => level === 1);
  }

  /** A level that lasts raises its interrupt again as soon as ISR has been read. */
  get interruptStatus(): number {
    return this.edges | (this.mask('oneSided') & this.mask('level') & ~(this.levels ^ this.mask('rising')));
  }

  mask(setting: Setting): number {
    return this.masks[setting] ?? 0;
  }

  has(setting: Setting, line: number): boolean {
    return ((this.mask(setting) >>> line) & 1) === 1;
  }

  /** Gives the chosen lines their bits of `bits`. False when write protection refuses. */
  change(setting: Setting, lines: number, bits: number): boolean {
    const offset = protectedOffset(setting, bits !== 0);
    if (offset !== undefined && !this.protection.allows(offset)) return false;
    const rival = RIVALS[setting];
    // Edges so far count by the settings so far.
    if (setting === 'oneSided') for (const line of this.linesIn(lines)) this.input(line);
    const before = this.mask(setting);
    const after = ((before & ~lines) | (bits & lines)) & ~(rival ? this.mask(rival) : 0);
    this.masks[setting] = after;
    if (setting === 'filter' || setting === 'debounce') this.restartFilters(before ^ after);
    else this.unit.board.pins.nets.together(() => this.drivePads(before ^ after));
    this.inputChanged?.();
    return true;
  }

  /** Changes several settings of a line at once, as far as the first that is refused. */
  configure(line: number, settings: Settings): boolean {
    const changeOne = ([setting, on]: [string, boolean]): boolean =>
      this.change(setting as Setting, 1 << line, on ? ALL_LINES : 0);
    return (
      line < MAX_LINES && this.unit.board.pins.nets.together(() => Object.entries(settings).every(changeOne))
    );
  }

  /** Something is not as it was at boot. */
  isConfigured(line: number): boolean {
    return (Object.keys(this.masks) as Setting[]).some(
      (setting) => this.has(setting, line) !== (setting === 'pio'),
    );
  }

  functionOf(line: number): PinFunction {
    if (this.has('pio', line)) return this.has('output', line) ? 'out' : 'in';
    return Number(this.has('functionBit0', line)) + 2 * Number(this.has('functionBit1', line));
  }

  pullOf(line: number): Pull {
    if (this.has('pullUp', line)) return 'up';
    return this.has('pullDown', line) ? 'down' : 'none';
  }

  /** How long a level must last to pass the line's filter: a period of the clock that it samples with. */
  filterNs(line: number): number {
    if (!this.has('filter', line)) return 0;
    const slowHz = SLOW_CLOCK_HZ / (2 * (this.debounceDivider + 1));
    return Math.ceil(NS_PER_SECOND / (this.has('debounce', line) ? slowHz : masterClockHz(this.unit)));
  }

  /** The divider that Atmel's library would choose. All lines of a controller share it. */
  setDebounceCutoff(cutoffHz: number): void {
    this.debounceDivider = Math.min(MAX_DEBOUNCE_DIVIDER, Math.floor(MAX_CUTOFF_HZ / cutoffHz) - 1);
  }

  /** Undefined while the line's interrupt is masked. */
  triggerOf(line: number): Trigger | undefined {
    if (this.isMasked(line)) return undefined;
    if (!this.has('oneSided', line)) return 'both';
    if (this.has('level', line)) return this.has('rising', line) ? 'high' : 'low';
    return this.has('rising', line) ? 'rising' : 'falling';
  }

  select(line: number, pinFunction: PinFunction): boolean {
    if (typeof pinFunction === 'string')
      return this.configure(line, { output: pinFunction === 'out', pio: true });
    return (
      pinFunction < PERIPHERAL_FUNCTIONS.length &&
      this.configure(line, {
        functionBit0: pinFunction % 2 === 1,
        functionBit1: pinFunction >= 2,
        pio: false,
      })
    );
  }

  setPull(line: number, pull: Pull): boolean {
    if (pull === 'up') return this.configure(line, { pullDown: false, pullUp: true });
    return this.configure(line, { pullUp: false, pullDown: pull === 'down' });
  }

  setOpenDrain(line: number, openDrain: boolean): boolean {
    return this.configure(line, { openDrain });
  }

  write(line: number, level: Level): boolean {
    return this.configure(line, { high: level === 1 });
  }

  read(line: number): Level {
    return this.has('filter', line) || !this.gate.powered
      ? this.input(line).level
      : this.bank.pin(line).level;
  }

  watch(line: number, listener: (level: Level) => void): Unsubscribe {
    return this.input(line).changed.on(listener);
  }

  setTrigger(line: number, trigger: Trigger | undefined): void {
    if (line >= MAX_LINES) return;
    this.configure(line, trigger ? TRIGGER_SETTINGS[trigger] : { interrupt: false });
    this.forgetEdge(line);
    this.handled = trigger ? this.handled | (1 << line) : this.handled & ~(1 << line);
  }

  /** Clears the line's bit of ISR, as a driver does before it enables an interrupt. */
  forgetEdge(line: number): void {
    this.input(line);
    this.edges &= ~(1 << line);
  }

  isMasked(line: number): boolean {
    return !this.has('interrupt', line);
  }

  private linesIn(mask: number): number[] {
    const lines: number[] = [];
    for (let line = 0; line < Math.min(this.bank.lines, MAX_LINES); line++)
      if ((mask >>> line) & 1) lines.push(line);
    return lines;
  }

  private linesWhere(test: (input: FilteredInput) => boolean): number {
    return this.inputs.reduce((mask, input, line) => (input && test(input) ? mask | (1 << line) : mask), 0);
  }

  private input(line: number): FilteredInput {
    const known = this.inputs[line];
    if (known) return known;
    const pin = this.bank.pin(line);
    // Nothing has filtered this line or chosen its edge yet, so any change of level has counted.
    if (pin.hasToggled) this.edges |= 1 << line;
    return (this.inputs[line] = new FilteredInput(
      pin,
      this.unit.clock,
      () => (this.gate.powered ? this.filterNs(line) : Infinity),
      (level) => this.noteEdge(line, level),
    ));
  }

  private restartFilters(lines: number): void {
    for (const line of this.linesIn(lines)) this.input(line).restart();
  }

  private noteEdge(line: number, level: Level): void {
    const counts = !this.has('oneSided', line) || this.has('rising', line) === (level === 1);
    const isHandled = ((this.handled >>> line) & 1) === 1 && !this.isMasked(line);
    if (counts && !isHandled) this.edges |= 1 << line;
    this.inputChanged?.();
  }

  private drivePads(lines: number): void {
    for (const line of this.linesIn(lines)) {
      const pin = this.bank.pin(line);
      const high = this.has('high', line);
      const drives = this.functionOf(line) === 'out' && !(high && this.has('openDrain', line));
      pin.drive(pin.name, drives ? (Number(high) as Level) : 'z');
      pin.pull(pin.name, this.pullOf(line));
    }
  }
}
