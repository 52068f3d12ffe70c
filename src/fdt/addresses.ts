/** What the translation of addresses needs to know of a node. */
interface Bus {
  readonly parent: Bus | undefined;
  readonly properties: ReadonlyMap<string, Uint8Array>;
  cell(property: string): number | undefined;
  cells(property: string): number[];
  string(property: string): string | undefined;
}

export interface Region {
  readonly address: bigint;
  readonly size: bigint;
}

/** libfdt refuses more, and the bound keeps a damaged count from costing time. */
const MAX_CELLS = 4;

/** How many cells an address takes in the `reg` of this node's children. */
export function addressCells(bus: Bus): number {
  return bus.cell('#address-cells') ?? 2;
}

export function sizeCells(bus: Bus): number {
  return bus.cell('#size-cells') ?? 1;
}

/** Splits cells into rows of numbers, each as many cells wide as `widths` says. */
function readRows(cells: readonly number[], widths: readonly number[]): bigint[][] {
  const rowWidth = widths.reduce((sum, width) => sum + width);
  if (rowWidth === 0 || widths.some((width) => width > MAX_CELLS)) return [];
  const rows: bigint[][] = [];
  for (let at = 0; at + rowWidth <= cells.length;) {
    rows.push(
      widths.map((width) =>
        cells.slice(at, (at += width)).reduce((sum, cell) => (sum << 32n) | BigInt(cell), 0n),
      ),
    );
  }
  return rows;
}

export function readRegions(cells: readonly number[], addressWidth: number, sizeWidth: number): Region[] {
  return readRows(cells, [addressWidth, sizeWidth]).map(([address, size]) => ({ address, size }));
}

/** The top cell of a PCI address holds flags and a device number. Only its address space must match. */
function comparable(bus: Bus, address: bigint): bigint {
  if (addressCells(bus) !== 3 || bus.string('device_type') !== 'pci') return address;
  const space = (address >> 88n) & 3n;
  return ((space === 3n ? 2n : space) << 64n) | BigInt.asUintN(64, address);
}

/** One entry of `ranges`. */
interface Window {
  readonly start: bigint;
  readonly end: bigint;
  readonly parentStart: bigint;
}

const knownWindows = new WeakMap<Bus, Window[]>();

function windowsOf(bus: Bus, parent: Bus): Window[] {
  let windows = knownWindows.get(bus);
  if (windows) return windows;
  const rows = readRows(bus.cells('ranges'), [addressCells(bus), addressCells(parent), sizeCells(bus)]);
  windows = rows.map(([address, parentStart, size]) => {
    const start = comparable(bus, address);
    return { start, end: start + size, parentStart };
  });
  knownWindows.set(bus, windows);
  return windows;
}

/** Carries an address on `bus` up through every `ranges`. Undefined when one is missing or has no window for it. */
function translateAddress(bus: Bus, address: bigint): bigint | undefined {
  const { parent } = bus;
  if (!parent) return address;
  const ranges = bus.properties.get('ranges');
  if (!ranges) return undefined;
  if (ranges.length === 0) return translateAddress(parent, address);
  const wanted = comparable(bus, address);
  const window = windowsOf(bus, parent).find(({ start, end }) => wanted >= start && wanted < end);
  return window && translateAddress(parent, window.parentStart + wanted - window.start);
}

export function translateRegion(node: Bus, { address, size }: Region): Region | undefined {
  const translated = node.parent && translateAddress(node.parent, address);
  return translated === undefined ? undefined : { address: translated, size };
}
