import { Emitter } from '../../../base/emitter.js';
import { type BlockDeclaration, mapRegisters, type RegisterBlock } from '../../registers/register-block.js';
import type { Unit } from '../../unit.js';
import { inputClockHz } from '../common.js';

const USUAL_MASTER_CLOCK_HZ = 123_000_000;

/** The peripherals by identifier, eight to a row. A dash is an identifier that names none. */
export const PERIPHERAL_NAMES: readonly (string | undefined)[] = `
  SUPC   RSTC   RTC    RTT    WDT    PMC    EFC    UART0
  UART1  SMC    PIOA   PIOB   PIOC   USART0 USART1 USART2
  PIOD   PIOE   HSMCI  TWIHS0 TWIHS1 SPI0   SSC    TC0
  TC1    TC2    TC3    TC4    TC5    AFEC0  DACC   PWM0
  ICM    ACC    USBHS  MCAN0  -      MCAN1  -      GMAC
  AFEC1  TWIHS2 SPI1   QSPI   UART2  UART3  UART4  TC6
  TC7    TC8    TC9    TC10   TC11   MLB    -      -
  AES    TRNG   XDMAC  ISI    PWM1   -      SDRAMC RSWDT`
  .trim()
  .split(/\s+/)
  .map((name) => (name === '-' ? undefined : name));

/** On these chips a peripheral's identifier is also the number of its interrupt. */
export function peripheralId({ node }: Unit): number | undefined {
  return node.cell('interrupts');
}

/** The data sheet's name for one of several controllers of a kind. In another chip's tree, `suffix` tells them apart. */
export function peripheralName(unit: Unit, kind: string, suffix: string | number): string {
  const name = PERIPHERAL_NAMES[peripheralId(unit) ?? -1];
  return name?.slice(0, -1) === kind ? name : `${kind}${suffix}`;
}

export function masterClockHz({ node }: Unit): number {
  return inputClockHz(node, USUAL_MASTER_CLOCK_HZ);
}

/** A peripheral's clock, which the PMC switches. */
export class ClockGate {
  readonly switched = new Emitter<boolean>();

  constructor(
    listener?: (powered: boolean) => void,
    private running = true,
  ) {
    if (listener) this.switched.on(listener);
  }

  get powered(): boolean {
    return this.running;
  }

  set powered(powered: boolean) {
    this.running = powered;
    this.switched.emit(powered);
  }

  get whyAbsent(): string | undefined {
    return this.running ? undefined : 'its clock is off';
  }
}

/** Maps registers that answer only while the peripheral has its clock. */
export function mapPeripheral<Model>(
  unit: Unit,
  gate: ClockGate,
  declaration: BlockDeclaration<Model>,
): RegisterBlock<Model> {
  unit.provide(gate);
  return mapRegisters(unit.board.memory, unit.node, {
    ...declaration,
    whyAbsent: () => gate.whyAbsent,
  });
}
