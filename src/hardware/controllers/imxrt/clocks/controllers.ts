import { Emitter } from '../../../../base/emitter.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { Anadig, OTHER_ANALOG_REGISTERS } from './anadig.js';
import { Ccm, otherCcmRegisters } from './ccm.js';

interface Naming {
  readonly name: string;
  readonly summary: string;
  unmodelled(): string;
}

/** A controller that others' clocks depend on. Until it is used they need not look at it. */
abstract class ClockController<Model> {
  readonly block: RegisterBlock<Model>;
  readonly changed = new Emitter();
  used = false;

  constructor(
    { board, node }: Unit,
    { name, summary, unmodelled }: Naming,
    Kind: new (bank: RegisterBank) => Model,
  ) {
    this.block = mapRegisters(board.memory, node, {
      name,
      summary,
      get unmodelled() {
        return unmodelled();
      },
      build: (bank) => {
        const model = new Kind(bank);
        this.used = true;
        bank.changed.on(() => this.changed.emit());
        return model;
      },
    });
  }
}

export class CcmController extends ClockController<Ccm> {
  constructor(unit: Unit) {
    super(unit, { name: 'CCM', summary: 'clock roots and gates', unmodelled: otherCcmRegisters }, Ccm);
  }
}

export class AnadigController extends ClockController<Anadig> {
  constructor(unit: Unit) {
    super(
      unit,
      { name: 'ANADIG', summary: 'oscillators and PLLs', unmodelled: () => OTHER_ANALOG_REGISTERS },
      Anadig,
    );
  }
}
