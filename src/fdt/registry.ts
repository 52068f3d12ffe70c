import { limits } from '../base/limits.js';
import { readRegions, type Region, translateRegion } from './addresses.js';
import { FdtError } from './errors.js';
import type { DeviceTree, TreeNode } from './tree.js';

/** A tree in a registry. It stays there when its last handle is released, until it is unloaded. */
export interface LoadedTree {
  readonly name: string;
  readonly tree: DeviceTree;
  references: number;
}

/** A counted reference to a loaded tree: `rtems_fdt_handle`. Nodes stand where RTEMS has offsets. */
export class FdtHandle {
  private held?: LoadedTree;

  constructor(
    private readonly loaded: Set<LoadedTree>,
    entry: LoadedTree,
  ) {
    this.held = entry;
    entry.references++;
  }

  get valid(): boolean {
    return this.held !== undefined;
  }

  get name(): string {
    return this.entry.name;
  }

  get tree(): DeviceTree {
    return this.entry.tree;
  }

  duplicate(): FdtHandle {
    return new FdtHandle(this.loaded, this.entry);
  }

  release(): void {
    if (this.held) this.held.references--;
    this.held = undefined;
  }

  /** Takes the tree out of the registry, unless another handle holds it. */
  unload(): void {
    if (this.entry.references > 1) throw new FdtError('REFERENCED');
    this.loaded.delete(this.entry);
    this.release();
  }

  /** `path` may start with an alias or a `&label`, and leave out unit addresses. */
  node(path: string): TreeNode {
    const node = this.tree.find(path);
    if (!node) throw new FdtError('NOTFOUND', `no node ${path}`);
    return node;
  }

  property(path: string, name: string): Uint8Array {
    const node = this.node(path);
    const value = node.properties.get(name);
    if (!value) throw new FdtError('NOTFOUND', `${node.path} has no property ${name}`);
    return value;
  }

  byPhandle(phandle: number): TreeNode {
    if (phandle === 0 || phandle === 0xffffffff) throw new FdtError('BADPHANDLE');
    const node = this.tree.byPhandle(phandle);
    if (!node) throw new FdtError('NOTFOUND', `no node has the phandle ${phandle}`);
    return node;
  }

  /** The one address range in a property, with RTEMS's checks, as the processor sees it if `ranges` lead there. */
  addressMap(path: string, property = 'reg'): Region {
    const { length } = this.property(path, property);
    const node = this.node(path);
    const declaredAddressCells = node.parent?.cell('#address-cells');
    const sizeCells = node.parent?.cell('#size-cells') ?? 0;
    if (declaredAddressCells === 0 || (declaredAddressCells === undefined && sizeCells > 0)) {
      throw new FdtError('BADOFFSET');
    }
    const addressCells = declaredAddressCells ?? 1;
    if (addressCells > 2 || sizeCells > 2 || length !== 4 * (addressCells + sizeCells)) {
      throw new FdtError('BADLENGTH');
    }
    const [{ address, size }] = readRegions(node.cells(property), addressCells, sizeCells);
    const region = { address, size: sizeCells === 0 ? 4n : size };
    return translateRegion(node, region) ?? region;
  }

  private get entry(): LoadedTree {
    if (!this.held) throw new FdtError('INVALID_HANDLE');
    return this.held;
  }
}

/** The trees that one target has loaded, as RTEMS's rtems-fdt keeps them. Failures are `FdtError`s. */
export class FdtRegistry {
  private readonly loaded = new Set<LoadedTree>();

  /** In the order they were registered. */
  get trees(): readonly Readonly<LoadedTree>[] {
    return [...this.loaded];
  }

  /** A tree of the same name that nothing holds makes way, so that reloading a file costs no room. */
  register(tree: DeviceTree, name: string): FdtHandle {
    for (const old of this.loaded) if (old.name === name && old.references === 0) this.loaded.delete(old);
    if (this.loaded.size >= limits.loadedDeviceTrees) {
      throw new FdtError(
        'NO_MEMORY',
        `the limit is ${limits.loadedDeviceTrees} loaded trees; unload one first`,
      );
    }
    const idle = [...this.loaded]
      .filter(({ references }) => references === 0)
      .flatMap((old) => old.tree.nodes);
    if (idle.reduce((count, node) => count + 1 + node.properties.size, 0) > limits.deviceTreeProperties) {
      throw new FdtError(
        'NO_MEMORY',
        `unused trees are over the limit of ${limits.deviceTreeProperties} nodes and properties; unload one first`,
      );
    }
    const entry = { name, tree, references: 0 };
    this.loaded.add(entry);
    return new FdtHandle(this.loaded, entry);
  }

  /** A new handle to the latest tree of that name. */
  open(name: string): FdtHandle {
    const entry = [...this.loaded].findLast((candidate) => candidate.name === name);
    if (!entry) throw new FdtError('NOTFOUND', `no tree ${name} is loaded`);
    return new FdtHandle(this.loaded, entry);
  }

  /** A new handle to the first tree that has this path. */
  findPath(path: string): FdtHandle {
    const entry = [...this.loaded].find(({ tree }) => tree.find(path));
    if (!entry) throw new FdtError('NOTFOUND', `no tree has ${path}`);
    return new FdtHandle(this.loaded, entry);
  }
}
