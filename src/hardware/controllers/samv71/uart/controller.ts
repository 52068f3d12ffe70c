import { Emitter } from '../../../../base/emitter.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { ClockGate, peripheralName } from '../peripheral.js';
import { Uart } from './uart.js'; // on use

const UNMODELLED = {
  UART: '0x24 CMPR 0xfc VERSION',
  USART: `0x40 FIDI NER 0x4c IF MAN LINMR LINIR LINBRR LONMR LONPR LONDL LONL2HDR LONBL LONB1TX LONB1RX LONPRIO
    IDTTX IDTRX ICDIFF 0xfc VERSION`,
};

/** A UART or USART on the board. The tree's `stdout-path` names the console, which alone starts with its clock. */
export class UartController {
  readonly block: RegisterBlock<Uart>;
  readonly gate: ClockGate;
  readonly isConsole: boolean;
  private isUsed = false;
  private readonly built = new Emitter<Uart>();

  constructor(unit: Unit, kind: 'UART' | 'USART') {
    const { board, node } = unit;
    const name = peripheralName(unit, kind, `_${node.name.split('@')[1]}`);
    this.isConsole = board.tree.find('/chosen')?.string('stdout-path')?.split(':')[0] === node.path;
    this.gate = unit.provide(new ClockGate(undefined, this.isConsole));
    this.block = mapRegisters(board.memory, node, {
      name,
      summary: this.isConsole ? 'serial port of the console' : 'serial port',
      unmodelled: UNMODELLED[kind],
      build: (bank) => {
        const uart = new Uart(bank, unit, { name, isUsart: kind === 'USART', gate: this.gate });
        if (this.isConsole) uart.open();
        this.isUsed = true;
        this.built.emit(uart);
        return uart;
      },
    });
  }

  /** Calls back once its registers are in use. */
  whenUsed(listener: (uart: Uart) => void): void {
    if (this.isUsed) listener(this.block.model);
    else this.built.on(listener);
  }
}
