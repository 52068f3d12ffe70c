import type { Region } from './addresses.js';
import { type NodeData, TreeNode } from './node.js';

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
