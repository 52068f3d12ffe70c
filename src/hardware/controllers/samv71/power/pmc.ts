import { UserError } from '../../../../base/errors.js';
import { CanCore } from '../../../buses/can/core.js';
import { SpiWire } from '../../../buses/spi/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { ClockGate, masterClockHz, PERIPHERAL_NAMES, peripheralId } from '../peripheral.js';
import { unmodelledPeripherals } from '../unmodelled.js'; // on use
import { WriteProtection } from '../write-protection.js';
import { declareClocks } from './clocks.js'; // on use

/** The peripherals below this identifier, such as the RTC, always have their clock. */
const FIRST_SWITCHED_ID = 7;
const LAST_ID = 63;
const PMC_BASE = 0x400e0600n;

/** The offsets of PCER0 and PCER1. PCDR and PCSR follow each. */
const ENABLE_OFFSETS = [0x10, 0x100];
const PCR_OFFSET = 0x10c;

const UNMODELLED = `0x78 FOCR 0xfc VERSION 0x110 OCR SLPWK_ER0 SLPWK_DR0 SLPWK_SR0 SLPWK_ASR0
  0x130 PMMR SLPWK_ER1 SLPWK_DR1 SLPWK_SR1 SLPWK_ASR1 SLPWK_AIPR`;

export interface Peripheral {
  readonly id: number;
  readonly name: string;
  /** Absent when the board has no model of it, and the PMC only keeps its bit. */
  readonly component?: Unit;
  readonly powered: boolean;
}

function switchOf(component: Unit): { powered: boolean } | undefined {
  return component.get(ClockGate) ?? component.get(SpiWire) ?? component.get(CanCore);
}

/** The power management controller. The peripherals that a driver uses at boot start with their clocks. */
export class Pmc {
  private readonly protection = new WriteProtection(0x504d43);
  private switched?: Map<number, boolean>;

  constructor(readonly component: Unit) {
    mapRegisters(component.board.memory, component.node, {
      name: 'PMC',
      summary: 'clocks of the peripherals',
      unmodelled: UNMODELLED,
      build: (bank) => this.declareRegisters(bank),
    });
    // Every chip of the family has a PMC, so it stands for the rest of the chip.
    if (component.node.regions[0]?.address === PMC_BASE)
      component.board.memory.addUnmodelled(() => unmodelledPeripherals);
  }

  /** In the order of their identifiers. */
  get peripherals(): Peripheral[] {
    const modelled = this.component.board.components.filter((other) => !other.parent && switchOf(other));
    const byId = new Map(modelled.map((other) => [peripheralId(other), other]));
    return PERIPHERAL_NAMES.flatMap((name, id) => {
      const component = byId.get(id);
      if (!name || id < FIRST_SWITCHED_ID) return [];
      const powered = this.switched?.get(id) ?? (component && switchOf(component)?.powered) ?? false;
      return { id, name, component, powered };
    });
  }

  /** As Atmel's library does it, so write protection counts. */
  switch(ids: readonly number[], powered: boolean): void {
    const refused = (id: number): boolean =>
      !this.protection.allows(ENABLE_OFFSETS[id >> 5] + (powered ? 0 : 4));
    if (ids.some(refused)) throw new UserError('the PMC is write-protected');
    this.apply((id) => ids.includes(id), powered);
  }

  /** As `switch`, whatever the write protection says. */
  apply(isChosen: (id: number) => boolean, powered: boolean): void {
    for (const peripheral of this.peripherals) {
      if (!isChosen(peripheral.id) || peripheral.powered === powered) continue;
      (this.switched ??= new Map()).set(peripheral.id, powered);
      const powerSwitch = peripheral.component && switchOf(peripheral.component);
      if (powerSwitch) powerSwitch.powered = powered;
    }
  }

  private declareRegisters(bank: RegisterBank): void {
    const { protection } = this;
    protection.declare(bank);
    declareClocks(bank, protection, masterClockHz(this.component));
    ENABLE_OFFSETS.forEach((offset, half) => this.declareSwitches(bank, offset, half));
    const isPowered = (wanted: number): boolean =>
      this.peripherals.some(({ id, powered }) => id === wanted && powered);
    bank.add('PCR', PCR_OFFSET, {
      summary: 'control of one peripheral',
      fields: { PID: [5, 0], CMD: { bits: 12, access: 'wo' }, EN: 28 },
      compute: (stored) => (stored & LAST_ID) | (Number(isPowered(stored & LAST_ID)) << 28),
      allowWrite: () => protection.allows(PCR_OFFSET),
      afterWrite: ({ PID, CMD, EN }) => CMD && this.apply((id) => id === PID, EN === 1),
    });
  }

  /** The registers for 32 identifiers. Their fields have the peripherals' names, where the data sheet has PID7 and so on. */
  private declareSwitches(bank: RegisterBank, offset: number, half: number): void {
    const members = (): Peripheral[] => this.peripherals.filter(({ id }) => id >> 5 === half);
    const fields = Object.fromEntries(members().map(({ name, id }) => [name, id % 32]));
    const named = members().reduce((bits, { id }) => bits | (1 << (id % 32)), 0);
    // Atmel's PMC_EnableAllPeripherals waits to see even the bits that switch nothing.
    let spare = 0;
    const addCommand = (name: string, at: number, powered: boolean): unknown =>
      bank.add(`${name}${half}`, at, {
        summary: `peripheral clock ${powered ? 'enable' : 'disable'}`,
        access: 'wo',
        fields,
        allowWrite: () => this.protection.allows(at),
        afterWrite: (_, bits) => {
          spare = powered ? spare | (bits & ~named) : spare & ~bits;
          this.apply((id) => id >> 5 === half && ((bits >>> (id % 32)) & 1) === 1, powered);
        },
      });
    addCommand('PCER', offset, true);
    addCommand('PCDR', offset + 4, false);
    bank.add(`PCSR${half}`, offset + 8, {
      summary: 'peripheral clock status',
      access: 'ro',
      fields,
      compute: () =>
        members().reduce((bits, { id, powered }) => bits | (Number(powered) << (id % 32)), spare),
    });
  }
}
