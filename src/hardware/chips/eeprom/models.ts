import { UserError } from '../../../base/errors.js';
import { NS_PER_US } from '../../../clock/clock.js';
import { formatAddress } from '../../buses/i2c/address.js';
import { answerOnI2c, chipAddress } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { partOf } from '../wiring.js';
import { blockCount, Eeprom, type EepromLayout } from './eeprom.js';
import { IdentityBlock } from './identity-block.js';

const PARTS: Readonly<Record<string, EepromLayout>> = {
  '24c01': { size: 128, pageSize: 8, addressBytes: 1 },
  '24c02': { size: 256, pageSize: 8, addressBytes: 1 },
  '24c04': { size: 512, pageSize: 16, addressBytes: 1 },
  '24c08': { size: 1024, pageSize: 16, addressBytes: 1 },
  '24c16': { size: 2048, pageSize: 16, addressBytes: 1 },
  '24c32': { size: 4096, pageSize: 32, addressBytes: 2 },
  '24c64': { size: 8192, pageSize: 32, addressBytes: 2 },
  '24c128': { size: 16_384, pageSize: 64, addressBytes: 2 },
  '24c256': { size: 32_768, pageSize: 64, addressBytes: 2 },
  '24c512': { size: 65_536, pageSize: 128, addressBytes: 2 },
};

const AT24MAC402: EepromLayout = { size: 256, pageSize: 16, addressBytes: 1 };
/** The identity block answers at the array's address with this bit set. */
const IDENTITY_ADDRESS_BIT = 0x08;
const WRITE_CYCLE_US = 5000;

/** The chip has no pins for the address bits that choose a block. */
export function firstAddress(chip: Unit, layout: EepromLayout): number {
  return chipAddress(chip) - (chipAddress(chip) % blockCount(layout));
}

function attachEeprom(chip: Unit, part: EepromLayout): Eeprom {
  const { node, board } = chip;
  const layout = { ...part, pageSize: node.cell('pagesize') ?? part.pageSize };
  if (layout.size % layout.pageSize !== 0) {
    throw new UserError(`pagesize must be a power of two up to ${layout.size}, not ${layout.pageSize}`);
  }
  const protect = board.pins.fromProperty(node, 'wp-gpios')?.pin;
  const eeprom = new Eeprom(
    layout,
    board.store.open(node.path, layout.size),
    chip.clock,
    (node.cell('virtems,write-cycle-us') ?? WRITE_CYCLE_US) * NS_PER_US,
    () => node.has('read-only') || protect?.level === 1,
  );
  const first = firstAddress(chip, layout);
  const addresses = Array.from({ length: blockCount(layout) }, (_, block) => first + block);
  answerOnI2c(chip, chip.provide(eeprom), addresses);
  chip.describe = () => `${layout.size} bytes in pages of ${layout.pageSize}`;
  return eeprom;
}

export const at24: Model = {
  name: '24Cxx EEPROM',
  compatible: Object.keys(PARTS).map((part) => `atmel,${part}`),
  bus: 'i2c',
  attach: (chip) => attachEeprom(chip, partOf(chip, PARTS) ?? PARTS['24c02']),
};

export const at24mac402: Model = {
  name: 'AT24MAC402 EEPROM',
  compatible: ['atmel,24mac402', 'atmel,at24mac402'],
  bus: 'i2c',
  attach(chip) {
    const address = chipAddress(chip);
    const identityAddress = address | IDENTITY_ADDRESS_BIT;
    const eui48 = chip.node.properties.get('virtems,eui-48');
    if (eui48 && eui48.length !== 6) throw new UserError('virtems,eui-48 must have 6 bytes');
    // Linux's trees give the identity block a node of its own, and describe the array as a 24C02.
    const eeprom = address === identityAddress ? undefined : attachEeprom(chip, AT24MAC402);
    answerOnI2c(chip, new IdentityBlock(chip.node.path, eui48, eeprom), [identityAddress]);
    chip.describe = () => `serial number and EUI-48 at ${formatAddress(identityAddress)}`;
  },
};
