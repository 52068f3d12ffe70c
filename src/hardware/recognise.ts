// What a node is when no driver names it, going by the conventions that all vendors' trees share.
import type { TreeNode } from '../fdt/tree.js';
import type { ControllerKind } from './model-info.js';

/** A node's name, or a whole word of its `compatible`, without a number at its end. */
const CONTROLLER_WORDS: Readonly<Record<Exclude<ControllerKind, 'gpio'>, string>> = {
  i2c: 'i2c lpi2c hsi2c iic riic twi twihs twim twsi',
  spi: 'spi spim lpspi ecspi cspi dspi espi fspi qspi ospi xspi rspi mcspi flexspi quadspi octospi pl022',
  can: 'can canfd flexcan mcan dcan ccan bxcan fdcan mscan ctucanfd grcan grcanfd sja1000',
};

/** Any of those as a whole word, with a group for each kind. */
const CONTROLLER_WORD = new RegExp(
  `(?<![^-,_])(?:${Object.entries(CONTROLLER_WORDS)
    .map(([kind, words]) => `(?<${kind}>${words.replaceAll(' ', '|')})`)
    .join('|')})\\d{0,3}(?![^-,_])`,
);

const CAN_CHIP_PREFIXES = ['microchip,mcp25', 'ti,tcan45', 'holt,hi311'];

/** Nodes that have an address and nothing to model. */
const PASSIVE = /^(simple-bus|mmio-sram|shared-dma-pool|soc-nv-flash)$|[,-][id]?tcm$/;

function kindOfFirstWord(words: string): ControllerKind | undefined {
  const groups = CONTROLLER_WORD.exec(words)?.groups;
  return groups && (Object.keys(groups).find((kind) => groups[kind]) as ControllerKind);
}

function kindOfName({ baseName }: TreeNode): ControllerKind | undefined {
  return /[-,_]/.test(baseName) ? undefined : kindOfFirstWord(baseName);
}

/** Some trees leave out `gpio-controller`. */
export function hasGpioLines(node: TreeNode): boolean {
  return node.has('gpio-controller') || (node.has('#gpio-cells') && node.compatible.length > 0);
}

export function controllerKindOf(node: TreeNode): ControllerKind | undefined {
  if (node.compatible.length === 0) return undefined;
  if (hasGpioLines(node)) return 'gpio';
  if (node.compatible.includes('i2c-gpio')) return 'i2c';
  if (node.compatible.includes('spi-gpio')) return 'spi';
  // A controller's clock or PHY is often named after it.
  const servesAnother = node.has('#clock-cells') || node.has('#phy-cells');
  if (servesAnother) return /\d$/.test(node.baseName) ? undefined : kindOfName(node);
  const byName = kindOfName(node);
  if (byName) return byName;
  // Only a device with a range of addresses counts, or `jedec,spi-nor` would be a controller.
  const byCompatible = kindOfFirstWord(node.compatible.join());
  return byCompatible && node.reg[0]?.size ? byCompatible : undefined;
}

/** A CAN controller that sits on an SPI bus, such as the MCP2515. */
export function isCanChip(node: TreeNode): boolean {
  return (
    kindOfName(node) === 'can' ||
    node.compatible.some((name) => CAN_CHIP_PREFIXES.some((prefix) => name.startsWith(prefix)))
  );
}

/** A device in the processor's address space that is more than a bus or plain memory. */
export function isMappedDevice(node: TreeNode): boolean {
  return (
    node.compatible.length > 0 &&
    !node.compatible.some((name) => PASSIVE.test(name)) &&
    node.regions.length > 0
  );
}
