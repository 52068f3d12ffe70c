import { UserError } from '../../../base/errors.js';
import { NS_PER_US } from '../../../clock/clock.js';
import { formatAddress } from '../../buses/i2c/address.js';
import { answerOnI2c, chipAddress } from '../../buses/i2c/chip.js';
import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { partOf } from '../wiring.js';
import { blockCount, Eeprom, type EepromLayout, MAX_BLOCKS } from './eeprom.js';
import { IdentityBlock } from './identity-block.js';

const PARTS: Readonly<Record<string, EepromLayout>> = {
  '24c00': { size: 16, pageSize: 1, addressBytes: 1, ignoresPins: true },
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
  '24c1024': { size: 131_072, pageSize: 256, addressBytes: 2 },
  '24c2048': { size: 262_144, pageSize: 256, addressBytes: 2 },
  spd: { size: 256, pageSize: 16, addressBytes: 1 },
};

const AT24MAC402: EepromLayout = { size: 256, pageSize: 16, addressBytes: 1 };
/** The identity block answers at the array's address with this bit set. */
const IDENTITY_ADDRESS_BIT = 0x08;
const WRITE_CYCLE_US = 5000;

/** The chip has no pins for the address bits that choose a block. */
export function firstAddress(chip: Unit, layout: EepromLayout): number {
  return chipAddress(chip) - (chipAddress(chip) % blockCount(layout));
}

/** The part's layout, with what the node overrides. */
function layoutOf({ node }: Unit, part: EepromLayout): EepromLayout {
  const addressBits = node.cell('address-width') ?? 8 * part.addressBytes;
  if (addressBits !== 8 && addressBits !== 16) {
    throw new UserError(`address-width must be 8 or 16, not ${addressBits}`);
  }
  const size = node.cell('size') ?? part.size;
  const maxSize = MAX_BLOCKS * 2 ** addressBits;
  if (!Number.isInteger(Math.log2(size)) || size > maxSize) {
    throw new UserError(`size must be a power of two up to ${maxSize}, not ${size}`);
  }
  const pageSize = node.cell('pagesize') ?? Math.min(size, part.pageSize);
  if (size % pageSize !== 0)
    throw new UserError(`pagesize must be a power of two up to ${size}, not ${pageSize}`);
  return {
    ...part,
    size,
    pageSize,
    addressBytes: addressBits / 8,
    readsWrapInBlock: node.has('no-read-rollover'),
  };
}

function attachEeprom(chip: Unit, part: EepromLayout): Eeprom {
  const { node, board } = chip;
  const layout = layoutOf(chip, part);
  const protect = board.pins.fromProperty(node, 'wp-gpios')?.pin;
  const eeprom = new Eeprom(
    layout,
    board.store.open(node.path, layout.size),
    chip.clock,
    (node.cell('virtems,write-cycle-us') ?? WRITE_CYCLE_US) * NS_PER_US,
    () => part === PARTS.spd || node.has('read-only') || protect?.level === 1,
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
  compatible: ['atmel,24mac402', 'atmel,at24mac402', 'atmel,24mac602'],
  bus: 'i2c',
  attach(chip) {
    const address = chipAddress(chip);
    const identityAddress = address | IDENTITY_ADDRESS_BIT;
    const euiBytes = partOf(chip, { '24mac602': 8 }) ?? 6;
    const property = `virtems,eui-${8 * euiBytes}`;
    const eui = chip.node.properties.get(property);
    if (eui && eui.length !== euiBytes) throw new UserError(`${property} must have ${euiBytes} bytes`);
    // Linux's trees give the identity block a node of its own, and describe the array as a 24C02.
    const eeprom = address === identityAddress ? undefined : attachEeprom(chip, AT24MAC402);
    answerOnI2c(chip, new IdentityBlock(chip.node.path, euiBytes, eui, eeprom), [identityAddress]);
    chip.describe = () => `serial number and EUI-${8 * euiBytes} at ${formatAddress(identityAddress)}`;
  },
};
