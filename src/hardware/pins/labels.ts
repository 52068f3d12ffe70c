import type { DeviceTree, Reference, TreeNode } from '../../fdt/tree.js';

/** A line of a GPIO controller, as a property of the tree names it. */
export interface LineReference {
  readonly controller: TreeNode;
  readonly line: number;
  readonly activeLow: boolean;
}

export interface PinLabel extends LineReference {
  readonly name: string;
  readonly role: 'led' | 'button' | 'line';
}

const GPIO_ACTIVE_LOW = 1;
const IRQ_TYPE_EDGE_FALLING = 2;
const IRQ_TYPE_LEVEL_LOW = 8;
const LINES_PER_SUBBANK = 32;

const LABELLING_NODES = new Map<string, PinLabel['role']>([
  ['gpio-leds', 'led'],
  ['gpio-keys', 'button'],
  ['gpio-keys-polled', 'button'],
]);

/** With three cells, as Allwinner's controllers have, the first is a group of 32 lines. */
function lineAndFlags({ args }: Reference): [line: number, flags: number] {
  return args.length === 3 ? [args[0] * LINES_PER_SUBBANK + args[1], args[2]] : [args[0], args[1] ?? 0];
}

/** Reads a property such as `cs-gpios`. An empty entry is undefined. */
export function gpioReferences(node: TreeNode, property: string): (LineReference | undefined)[] {
  return node.references(property, '#gpio-cells').map((reference) => {
    if (!reference?.args.length) return undefined;
    const [line, flags] = lineAndFlags(reference);
    return { controller: reference.node, line, activeLow: (flags & GPIO_ACTIVE_LOW) !== 0 };
  });
}

/** A node never changes, so boots share the search. */
const interruptReferences = new WeakMap<TreeNode, LineReference | undefined>();

export function interruptReference(node: TreeNode): LineReference | undefined {
  if (!interruptReferences.has(node)) interruptReferences.set(node, readInterrupt(node));
  return interruptReferences.get(node);
}

function readInterrupt(node: TreeNode): LineReference | undefined {
  const [reference] = node.interrupts;
  if (!reference?.args.length) return undefined;
  const [line, flags] = lineAndFlags(reference);
  const activeLow = (flags & (IRQ_TYPE_EDGE_FALLING | IRQ_TYPE_LEVEL_LOW)) !== 0;
  return { controller: reference.node, line, activeLow };
}

function ledsAndButtons(node: TreeNode): PinLabel[] {
  const role = node.compatible.map((name) => LABELLING_NODES.get(name)).find((found) => found);
  if (!role) return [];
  return node.children.flatMap((child) => {
    const reference = gpioReferences(child, 'gpios')[0] ?? interruptReference(child);
    const name = child.string('label') || child.name;
    return reference && child.enabled ? [{ ...reference, name, role }] : [];
  });
}

function lineNames(controller: TreeNode): PinLabel[] {
  return controller
    .strings('gpio-line-names')
    .map((name, line): PinLabel => ({ name, role: 'line', controller, line, activeLow: false }))
    .filter(({ name }) => name !== '');
}

const cache = new WeakMap<DeviceTree, readonly PinLabel[]>();

/** Every name that the tree gives a pin: LEDs and buttons first. */
export function pinLabels(tree: DeviceTree): readonly PinLabel[] {
  let labels = cache.get(tree);
  if (!labels)
    cache.set(tree, (labels = [...tree.nodes.flatMap(ledsAndButtons), ...tree.nodes.flatMap(lineNames)]));
  return labels;
}
