import type { TreeNode } from '../../fdt/tree.js';
import type { ModelInfo } from '../model-info.js';

/** The size and the names of a bank, as the tree gives them. */
export interface BankLayout {
  readonly node: TreeNode;
  readonly number: number;
  /** The board-wide number of its line 0. */
  readonly firstPin: number;
  readonly lines: number;
  /** A pin's name is this and its line: `PA`, `gpio1_`. */
  readonly prefix: string;
}

const DEFAULT_LINES = 32;
const MAX_LINES = 512;

/** Controllers whose trees usually leave out `ngpios` although they do not have 32 lines. */
const KNOWN_LINES: readonly (readonly [partsOfCompatible: readonly string[], lines: number])[] = [
  [['xlnx,zynq-gpio'], 118],
  [['xlnx,zynqmp-gpio'], 174],
  [['brcm,bcm2711-gpio'], 58],
  [['brcm,bcm2835-gpio'], 54],
  [['sifive,gpio0', 'st,stm32', 'pcf8575', 'mcp23017', 'mcp23s17'], 16],
  [
    [
      'arm,pl061',
      'raspberrypi,firmware-gpio',
      '74hc595',
      'tca6408',
      'pca9534',
      'pca9554',
      'pcf8574',
      'mcp23008',
      'mcp23s08',
    ],
    8,
  ],
];

function countLines(node: TreeNode, model: ModelInfo): number {
  const compatible = node.compatible.join();
  const known = KNOWN_LINES.find(([parts]) => parts.some((part) => compatible.includes(part)))?.[1];
  const named = node.strings('gpio-line-names').length;
  const lines = model.lines ?? node.cell('ngpios') ?? Math.max(known ?? DEFAULT_LINES, named);
  return Math.min(lines, MAX_LINES);
}

function pinPrefix(node: TreeNode, number: number): string {
  const lettered = node.compatible.some((name) => /^(atmel|microchip),.*-g?pio$/.test(name)) && number < 26;
  const usual = lettered ? `P${String.fromCharCode('A'.charCodeAt(0) + number)}` : `gpio${number}_`;
  return node.string('virtems,pin-prefix') ?? usual;
}

export function layOutBank(node: TreeNode, model: ModelInfo, number: number, firstPin: number): BankLayout {
  return { node, number, firstPin, lines: countLines(node, model), prefix: pinPrefix(node, number) };
}

/** Pins are numbered through the banks, in the order of the banks' numbers. */
export function layOutBanks(
  banks: readonly { node: TreeNode; model: ModelInfo }[],
  numbers: ReadonlyMap<TreeNode, number>,
): BankLayout[] {
  let nextPin = 0;
  return banks
    .map((bank) => ({ ...bank, number: numbers.get(bank.node) ?? 0 }))
    .sort((a, b) => a.number - b.number)
    .map(({ node, model, number }) => {
      const layout = layOutBank(node, model, number, nextPin);
      nextPin += layout.lines;
      return layout;
    });
}
