// A tree and its nodes. They share a file because each leads to the other: a phandle is looked up in the tree.
import { addressCells, readRegions, type Region, sizeCells, translateRegion } from './addresses.js';
import { decodeCell, decodeCells, decodeStrings } from './values.js';

/** A node as a reader gives it, before it belongs to a tree. */
export interface NodeData {
  readonly name: string;
  readonly properties: ReadonlyMap<string, Uint8Array>;
  readonly children: readonly NodeData[];
}

/** One entry of a property such as `gpios = <&pioA 23 1>`. */
export interface Reference {
  readonly node: TreeNode;
  readonly args: readonly number[];
}

/** A node of a device tree. It never changes, so targets can share it. */
export class TreeNode implements NodeData {
  /** With its unit address: `i2c@40018000`. Empty for the root. */
  readonly name: string;
  readonly path: string;
  readonly properties: ReadonlyMap<string, Uint8Array>;
  readonly children: readonly TreeNode[];
  private compatibles?: readonly string[];
  private isEnabled?: boolean;
  private translated?: readonly Region[];
  private childrenByName?: Map<string, TreeNode>;

  constructor(
    readonly tree: DeviceTree,
    readonly parent: TreeNode | undefined,
    data: NodeData,
  ) {
    this.name = data.name;
    this.path = parent?.parent ? `${parent.path}/${data.name}` : `/${data.name}`;
    this.properties = data.properties;
    this.children = data.children.map((child) => new TreeNode(tree, this, child));
  }

  /** The name without its unit address. */
  get baseName(): string {
    return this.name.split('@', 1)[0];
  }

  get compatible(): readonly string[] {
    return (this.compatibles ??= this.strings('compatible'));
  }

  /** Whether its `status`, and that of every node above it, is `okay` or absent. */
  get enabled(): boolean {
    return (this.isEnabled ??=
      /^ok(ay)?$/.test(this.string('status') ?? 'okay') && (this.parent?.enabled ?? true));
  }

  get phandle(): number | undefined {
    return this.cell('phandle') ?? this.cell('linux,phandle');
  }

  /** `reg` as written, on the parent's bus: laid out by the parent's cell counts, never by its own. */
  get reg(): Region[] {
    const bus = this.parent;
    return bus ? readRegions(this.cells('reg'), addressCells(bus), sizeCells(bus)) : [];
  }

  /** `reg` as the processor sees it. Entries that no `ranges` leads to, as on an I2C bus, are left out. */
  get regions(): readonly Region[] {
    return (this.translated ??= this.reg.flatMap((region) => translateRegion(this, region) ?? []));
  }

  /** Where the first of `regions` starts. */
  get baseAddress(): number | undefined {
    const [first] = this.regions;
    return first && Number(first.address);
  }

  /** As in libfdt, a name with no unit address also finds the first child that has one. */
  child(name: string): TreeNode | undefined {
    if (!this.childrenByName) {
      const reversed = this.children.toReversed();
      this.childrenByName = new Map([
        ...reversed.map((child) => [child.baseName, child] as const),
        ...reversed.map((child) => [child.name, child] as const),
      ]);
    }
    return this.childrenByName.get(name);
  }

  has(property: string): boolean {
    return this.properties.has(property);
  }

  /** The property's 32-bit cells; none when it is absent. */
  cells(property: string): number[] {
    const value = this.properties.get(property);
    return value ? decodeCells(value) : [];
  }

  cell(property: string): number | undefined {
    const value = this.properties.get(property);
    return value && value.length >= 4 ? decodeCell(value, 0) : undefined;
  }

  /** The property's strings; none when it is absent. */
  strings(property: string): string[] {
    const value = this.properties.get(property);
    return value ? decodeStrings(value) : [];
  }

  string(property: string): string | undefined {
    return this.strings(property)[0];
  }

  /** The node that a property such as `interrupt-parent = <&pioA>` points to. */
  target(property: string): TreeNode | undefined {
    const phandle = this.cell(property);
    return phandle === undefined ? undefined : this.tree.byPhandle(phandle);
  }

  /**
   * Reads a list of phandles, each followed by as many arguments as its node's `cellsProperty` says:
   * `references('cs-gpios', '#gpio-cells')`. A zero phandle is a hole, and a dangling one ends the list.
   */
  references(property: string, cellsProperty: string): (Reference | undefined)[] {
    const cells = this.cells(property);
    const references: (Reference | undefined)[] = [];
    for (let index = 0; index < cells.length;) {
      const phandle = cells[index++];
      const node = this.tree.byPhandle(phandle);
      if (!node && phandle !== 0) break;
      const end = index + (node?.cell(cellsProperty) ?? 0);
      if (end > cells.length) break;
      references.push(node && { node, args: cells.slice(index, end) });
      index = end;
    }
    return references;
  }

  /** Each interrupt with its controller, from `interrupts-extended` or from `interrupts`. */
  get interrupts(): Reference[] {
    if (this.has('interrupts-extended')) {
      return this.references('interrupts-extended', '#interrupt-cells').flatMap((entry) => entry ?? []);
    }
    const node = this.interruptParent;
    const width = node?.cell('#interrupt-cells');
    if (!node || !width) return [];
    const cells = this.cells('interrupts');
    return Array.from({ length: Math.floor(cells.length / width) }, (_, index) => ({
      node,
      args: cells.slice(index * width, (index + 1) * width),
    }));
  }

  private get interruptParent(): TreeNode | undefined {
    if (this.has('interrupt-parent')) return this.target('interrupt-parent');
    return this.parent?.has('#interrupt-cells') ? this.parent : this.parent?.interruptParent;
  }
}

/** A whole device tree, however it was read. It never changes, so targets can share it. */
export class DeviceTree {
  readonly root: TreeNode;
  /** Every node, parents before their children, in the order of the blob. */
  readonly nodes: readonly TreeNode[];
  private phandles?: Map<number | undefined, TreeNode>;

  constructor(
    root: NodeData,
    /** The `/memreserve/` entries. */
    readonly reservations: readonly Region[] = [],
    readonly bootCpu = 0,
    private readonly sourceLabels: ReadonlyMap<string, string> = new Map(),
  ) {
    this.root = new TreeNode(this, undefined, root);
    const nodes: TreeNode[] = [];
    const collect = (node: TreeNode): void => {
      nodes.push(node);
      node.children.forEach(collect);
    };
    collect(this.root);
    this.nodes = nodes;
  }

  /** The entries of `/aliases` that lead to a node. */
  get aliases(): Map<string, TreeNode> {
    const aliases = new Map<string, TreeNode>();
    for (const name of this.root.child('aliases')?.properties.keys() ?? []) {
      const node = this.byAlias(name);
      if (node) aliases.set(name, node);
    }
    return aliases;
  }

  /** The path of each label: those of the source, or those that `dtc -@` left in a blob. */
  get labels(): ReadonlyMap<string, string> {
    const symbols = this.root.child('__symbols__');
    if (!symbols) return this.sourceLabels;
    const names = [...symbols.properties.keys()];
    return new Map([
      ...names.map((name) => [name, symbols.string(name) ?? ''] as const),
      ...this.sourceLabels,
    ]);
  }

  /** Finds a node by its path, which may start with an alias (`i2c0/eeprom@57`) or a label (`&twihs0`). */
  find(path: string): TreeNode | undefined {
    const [first, ...names] = path.split('/');
    let node: TreeNode | undefined = this.root;
    if (first.startsWith('&')) node = this.byFullPath(this.labels.get(first.slice(1)));
    else if (!path.startsWith('/')) node = this.byAlias(first);
    for (const name of names) if (name) node = node?.child(name);
    return node;
  }

  byPhandle(phandle: number): TreeNode | undefined {
    this.phandles ??= new Map(this.nodes.toReversed().map((node) => [node.phandle, node]));
    return phandle === 0 ? undefined : this.phandles.get(phandle);
  }

  /** The nodes, enabled or not, that list this string in `compatible`. */
  withCompatible(compatible: string): TreeNode[] {
    return this.nodes.filter((node) => node.compatible.includes(compatible));
  }

  private byAlias(name: string): TreeNode | undefined {
    return this.byFullPath(this.root.child('aliases')?.string(name));
  }

  /** Only a full path counts, so that an alias cannot lead to itself. */
  private byFullPath(path: string | undefined): TreeNode | undefined {
    return path?.startsWith('/') ? this.find(path) : undefined;
  }
}
