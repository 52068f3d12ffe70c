import type { Job } from '../base/job.js';
import type { Region } from './addresses.js';
import type { NodeData } from './tree.js';

const STEPS_PER_YIELD = 400;

/** Counts the nodes and properties that a pass has been through. */
export class Effort {
  private steps = 0;

  /** Whether it is time to yield, after this node. */
  isDueAfter({ properties }: { readonly properties: ReadonlyMap<string, unknown> }): boolean {
    this.steps += 1 + properties.size;
    if (this.steps < STEPS_PER_YIELD) return false;
    this.steps = 0;
    return true;
  }
}

/** Where something was written, so that a fault found later can be reported there. */
export interface Place {
  fail(reason: string): never;
}

/** A label, a `/path` or a `label/path`, as written after `&`. */
export interface Target {
  readonly name: string;
  readonly place: Place;
}

/** A spot in a value that gets a node's phandle, over four reserved bytes, or has its path inserted. */
export interface Link extends Target {
  readonly kind: 'phandle' | 'path';
  readonly offset: number;
}

export interface DraftProperty {
  readonly value: Uint8Array;
  links?: Link[];
  readonly place?: Place;
}

/**
 * A node of a tree that is still being put together. As in dtc, what is deleted keeps its position,
 * and takes it again if it is defined again.
 */
export class DraftNode {
  /** Undefined stands for a deleted property. */
  readonly properties = new Map<string, DraftProperty | undefined>();
  readonly children = new Map<string, DraftNode>();
  readonly depth: number;
  labels?: Set<string>;
  deleted = false;
  omitIfUnreferenced = false;

  constructor(
    readonly name = '',
    readonly parent?: DraftNode,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get path(): string {
    return this.parent?.parent ? `${this.parent.path}/${this.name}` : `/${this.name}`;
  }

  child(name: string): DraftNode | undefined {
    const child = this.children.get(name);
    return child?.deleted ? undefined : child;
  }

  /** The child of that name, which is created or brought back if need be. */
  open(name: string): DraftNode {
    let child = this.children.get(name);
    if (!child) this.children.set(name, (child = new DraftNode(name, this)));
    child.deleted = false;
    return child;
  }

  delete(): void {
    if (this.deleted) return;
    this.deleted = true;
    this.labels = undefined;
    for (const name of this.properties.keys()) this.properties.set(name, undefined);
    for (const child of this.children.values()) child.delete();
  }

  value(property: string): Uint8Array | undefined {
    return this.properties.get(property)?.value;
  }

  /** Visits this node and all below it that are not deleted, parents first. */
  walk(visit: (node: DraftNode) => void): void {
    visit(this);
    this.children.forEach((child) => child.deleted || child.walk(visit));
  }

  *toData(effort = new Effort()): Job<NodeData> {
    if (effort.isDueAfter(this)) yield;
    const properties = new Map<string, Uint8Array>();
    this.properties.forEach((property, name) => property && properties.set(name, property.value));
    const children: NodeData[] = [];
    for (const child of this.children.values())
      if (!child.deleted) children.push(yield* child.toData(effort));
    return { name: this.name, properties, children };
  }
}

/** An overlay's change to a node of the tree under it. */
export interface Fragment {
  readonly target: Target;
  readonly content: DraftNode;
}

/** A tree that is still being put together, from source or from a base and its overlays. */
export class Draft {
  readonly root = new DraftNode();
  readonly reservations: Region[] = [];
  readonly fragments: Fragment[] = [];
  /** It is a blob, or source marked `/plugin/`: as an overlay, its root's properties describe itself. */
  plugin = false;
  private readonly labelled = new Map<string, Set<DraftNode>>();

  addLabel(label: string, node: DraftNode): void {
    (node.labels ??= new Set()).add(label);
    this.labelled.set(label, (this.labelled.get(label) ?? new Set<DraftNode>()).add(node));
  }

  find(target: string): DraftNode | undefined {
    if (!target.includes('/')) return this.withLabel(target);
    const [label, ...names] = target.split('/');
    let node = this.withLabel(label);
    for (const name of names) if (name) node = node?.child(name);
    return node;
  }

  require({ name, place }: Target): DraftNode {
    return this.find(name) ?? place.fail(`no node has the ${name.includes('/') ? 'path' : 'label'} ${name}`);
  }

  /** The path of every label. */
  labelPaths(): Map<string, string> {
    const paths = new Map<string, string>();
    for (const label of this.labelled.keys()) {
      const node = this.withLabel(label);
      if (node) paths.set(label, node.path);
    }
    return paths;
  }

  /** No label means the root. A deleted node has lost its labels. */
  private withLabel(label: string): DraftNode | undefined {
    if (label === '') return this.root;
    const nodes = this.labelled.get(label) ?? new Set();
    for (const node of nodes) {
      if (node.labels?.has(label)) return node;
      nodes.delete(node);
    }
    return undefined;
  }
}
