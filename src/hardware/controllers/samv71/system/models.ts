import type { Model } from '../../../model.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { declareBackup, declareChipId, declareMatrix, declareSupply, declareWatchdog } from './registers.js'; // on use

function model(
  name: string,
  summary: string,
  declare: (bank: RegisterBank, unit: Unit) => void,
  unmodelled?: string,
): Model {
  return {
    name: summary,
    compatible: [`atmel,sam-${name.toLowerCase()}`],
    attach: (unit) =>
      mapRegisters(unit.board.memory, unit.node, {
        name,
        summary,
        unmodelled,
        build: (bank) => declare(bank, unit),
      }),
  };
}

// The arrows keep the registers' module unloaded until one is used.
export const systemModels: readonly Model[] = [
  model('MATRIX', 'bus matrix', (bank) => declareMatrix(bank), '0x1fc VERSION'),
  model('GPBR', 'backup registers', (bank) => declareBackup(bank)),
  model('SUPC', 'supply controller', (bank, unit) => declareSupply(bank, unit), '0x4 SMMR MR WUMR WUIR'),
  model('CHIPID', 'chip identifier', (bank, unit) => declareChipId(bank, unit)),
  model('RSWDT', 'safety watchdog', (bank, unit) => declareWatchdog(bank, unit)),
];
