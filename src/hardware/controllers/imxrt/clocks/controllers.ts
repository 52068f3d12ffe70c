import { Emitter } from '../../../../base/emitter.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { Anadig } from './anadig.js';
import { Ccm } from './ccm.js';

/** A controller that others' clocks depend on. Until it is used they need not look at it. */
abstract class ClockController<Model> {
  readonly block: RegisterBlock<Model>;
  readonly changed = new Emitter();
  used = false;

  constructor({ board, node }: Unit, name: string, summary: string, Kind: new (bank: RegisterBank) => Model) {
    this.block = mapRegisters(board.memory, node, {
      name,
      summary,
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
    super(unit, 'CCM', 'clock roots and gates', Ccm);
  }
}

export class AnadigController extends ClockController<Anadig> {
  constructor(unit: Unit) {
    super(unit, 'ANADIG', 'oscillators and PLLs', Anadig);
  }
}
