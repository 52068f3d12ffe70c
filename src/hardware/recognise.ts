// What a node is when no driver names it, going by the conventions that all vendors' trees share.
import type { TreeNode } from '../fdt/node.js';
import type { ControllerKind } from './driver.js';

/** A node's name, or a whole word of its `compatible`. */
const CONTROLLER_WORDS: readonly (readonly [ControllerKind, RegExp])[] = [
  ['i2c', /^(lp|hs|r)?(i2c|iic|twi|twihs|twim|twsi)\d*$/],
  ['spi', /^((lp|ec|c|d|e|f|q|o|x|r|mc|flex|quad|octo)?spim?\d*|pl022)$/],
  ['can', /^((flex|m|d|c|bx|fd|ms|ctu|gr)?can(fd)?\d*|sja1000)$/],
];

const CAN_CHIPS = /^(microchip,mcp25|ti,tcan45|holt,hi311)/;

/** Nodes that have an address and nothing to model. */
const PASSIVE = /^(simple-bus|mmio-sram|shared-dma-pool|soc-nv-flash)$|[,-][id]?tcm$/;

function kindOfWord(word: string): ControllerKind | undefined {
  return CONTROLLER_WORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** Some trees leave out `gpio-controller`. */
export function hasGpioLines(node: TreeNode): boolean {
  return node.has('gpio-controller') || (node.has('#gpio-cells') && node.compatible.length > 0);
}

export function controllerKindOf(node: TreeNode): ControllerKind | undefined {
  if (node.compatible.length === 0) return undefined;
  if (hasGpioLines(node)) return 'gpio';
  const bitBanged = /^(i2c|spi)-gpio$/.exec(node.compatible[0]);
  if (bitBanged) return kindOfWord(bitBanged[1]);
  // A controller's clock or PHY is often named after it, and so is a chip: `jedec,spi-nor`.
  const servesAnother = node.has('#clock-cells') || node.has('#phy-cells');
  if (servesAnother) return /\d$/.test(node.baseName) ? undefined : kindOfWord(node.baseName);
  const words = node.reg[0]?.size ? node.compatible.flatMap((name) => name.split(/[-,_]/)) : [];
  return [node.baseName, ...words].map(kindOfWord).find((kind) => kind !== undefined);
}

/** A CAN controller that sits on an SPI bus, such as the MCP2515. */
export function isCanChip(node: TreeNode): boolean {
  return kindOfWord(node.baseName) === 'can' || node.compatible.some((name) => CAN_CHIPS.test(name));
}

/** A device in the processor's address space that is more than a bus or plain memory. */
export function isMappedDevice(node: TreeNode): boolean {
  return (
    node.compatible.length > 0 &&
    !node.compatible.some((name) => PASSIVE.test(name)) &&
    node.regions.length > 0
  );
}
