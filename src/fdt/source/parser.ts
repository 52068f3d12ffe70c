import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { toText } from '../../base/text.js';
import { Draft, DraftNode, type DraftProperty, type Place, type Target } from '../draft.js';
import { isNodeName, MAX_NAME_CHARACTERS } from '../names.js';
import { readInteger } from './expression.js';
import { PlainPropertyReader } from './plain-property.js';
import { type FileFinder, type NamedFile, Scanner } from './scanner.js';
import { LABEL, readTarget, ValueReader } from './value.js';

/** The name of a node or a property, or a label if a colon follows. */
const NAME = /\\?([\w,.+*#?@-]+)(:?)/y;
const EMPTY = new Uint8Array();

export type SourceRole = 'board' | 'overlay';

/** One pair of braces. Only the block that creates a node may not name a thing in it twice. */
interface Block {
  readonly node: DraftNode;
  readonly creates: boolean;
  hasChildren: boolean;
}

function setProperty(node: DraftNode, name: string, property: DraftProperty): void {
  // dtc drops Open Firmware's `name` where it only repeats the node's.
  const isRedundant = name === 'name' && toText(property.value) === `${node.name.split('@')[0]}\0`;
  if (!isRedundant) node.properties.set(name, property);
}

class SourceParser {
  private readonly draft = new Draft();
  private readonly values: ValueReader;
  private readonly plainProperties: PlainPropertyReader;
  private nodeCount = 0;
  private hasRoot = false;
  /** Two nodes may share a label for a while, if one of them is deleted in the end. */
  private readonly sharedLabels: { label: string; owner: DraftNode; node: DraftNode; place: Place }[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly role: SourceRole,
  ) {
    this.values = new ValueReader(scanner);
    this.plainProperties = new PlainPropertyReader(scanner);
  }

  *parse(): Job<Draft> {
    this.readHeader();
    do yield* this.readStatement();
    while (this.scanner.next !== undefined);
    for (const { label, owner, node, place } of this.sharedLabels) {
      if (owner.labels?.has(label) && node.labels?.has(label))
        place.fail(`label ${label} already belongs to ${owner.path}`);
    }
    return this.draft;
  }

  /** An overlay may leave the header out, as Zephyr's do. */
  private readHeader(): void {
    const { scanner } = this;
    if (this.role === 'board') scanner.expect('/dts-v1/');
    else if (!scanner.accept('/dts-v1/')) return;
    scanner.expect(';');
    for (;;) {
      const { place } = scanner;
      if (scanner.accept('/plugin/')) {
        if (this.role === 'board') place.fail('this is an overlay, not a whole tree; give it to --overlay');
        this.draft.plugin = true;
      } else if (!scanner.accept('/dts-v1/')) {
        return;
      }
      scanner.expect(';');
    }
  }

  private *readStatement(): Job {
    const { scanner, draft } = this;
    if (scanner.startStatement()) yield;
    const { place } = scanner;
    const labels: string[] = [];
    for (let label; (label = scanner.match(LABEL));) labels.push(label[1]);
    if (scanner.accept('/memreserve/')) {
      scanner.countEntry();
      draft.reservations.push({ address: readInteger(scanner), size: readInteger(scanner) });
    } else if (scanner.accept('/delete-node/')) {
      this.openTarget(readTarget(scanner)).delete();
      // Deleting the root leaves an empty one.
      draft.root.deleted = false;
    } else if (scanner.accept('/omit-if-no-ref/')) {
      draft.require(readTarget(scanner)).omitIfUnreferenced = true;
    } else if (scanner.accept('/dts-v1/')) {
      // An included file may repeat the header.
    } else {
      const isReference = scanner.next === '&';
      if (!isReference && !scanner.accept('/')) scanner.expected("'/ {' or '&label {'");
      const node = isReference ? this.openTarget(readTarget(scanner)) : this.openRoot(place);
      this.addLabels(node, labels, place);
      yield* this.readBlock(node, !isReference && !this.hasRoot);
      this.hasRoot = true;
    }
    scanner.expect(';');
  }

  /** An overlay with no `/plugin/` reads as if it stood at the end of the board's source, so order counts. */
  private openRoot(place: Place): DraftNode {
    const { root, plugin, fragments } = this.draft;
    return plugin || fragments.length === 0 ? root : this.openTarget({ name: '/', place });
  }

  /** In an overlay, a path or an unknown label means a node of the tree under it. */
  private openTarget(target: Target): DraftNode {
    const isLocal = this.role === 'board' || (!target.name.startsWith('/') && this.draft.find(target.name));
    if (isLocal) return this.draft.require(target);
    this.countNode(target.place);
    const content = new DraftNode();
    this.draft.fragments.push({ target, content });
    return content;
  }

  private *readBlock(node: DraftNode, creates: boolean): Job {
    const block: Block = { node, creates, hasChildren: false };
    this.scanner.expect('{');
    for (;;) {
      if (this.scanner.startStatement()) yield;
      const plain = this.plainProperties.read();
      if (plain) {
        this.checkProperty(block, plain.name, plain.property.place);
        setProperty(node, plain.name, plain.property);
        continue;
      }
      if (this.scanner.accept('}')) return;
      const childBlock =
        this.scanner.next === '/' && this.readDeletion(block) ? undefined : this.readDefinition(block);
      if (childBlock) yield* childBlock;
      this.scanner.expect(';');
    }
  }

  /** What is deleted stays as a mark, which an overlay carries to the tree under it. */
  private readDeletion({ node, creates }: Block): boolean {
    const { scanner } = this;
    const { place } = scanner;
    const isNode = scanner.accept('/delete-node/');
    if (!isNode && !scanner.accept('/delete-property/')) return false;
    const [, name] = scanner.match(NAME) ?? scanner.expected('a name');
    if (this.role === 'board') {
      if (!creates && !(isNode ? node.children : node.properties).has(name)) return true;
      // As in dtc, a block cannot delete a property of the node that it creates.
      if (creates && !isNode && node.properties.has(name)) return true;
    }
    scanner.countEntry();
    if (isNode) this.openChild(node, name, place).delete();
    else node.properties.set(name, undefined);
    return true;
  }

  /** Reads a property, or the head of a node, and then gives the job that reads the rest. */
  private readDefinition(block: Block): Job | void {
    const { scanner } = this;
    const { place } = scanner;
    const labels: string[] = [];
    let omit = false;
    for (;;) {
      if (scanner.next === '/' && scanner.accept('/omit-if-no-ref/')) omit = true;
      const { 1: name, 2: colon } = scanner.match(NAME) ?? scanner.expected("a property, a node or '}'");
      if (name.length > MAX_NAME_CHARACTERS) place.fail(`a name is over ${MAX_NAME_CHARACTERS} characters`);
      if (colon) {
        if (!/^[A-Za-z_]\w*$/.test(name)) place.fail(`'${name}' cannot be a label`);
        labels.push(name);
      } else if (scanner.next === '{') {
        return this.readChild(block, name, labels, omit, place);
      } else {
        return this.readProperty(block, name, place);
      }
    }
  }

  private readChild(block: Block, name: string, labels: string[], omit: boolean, place: Place): Job {
    // What brings a deleted node back is an addition to it.
    const isNew = block.creates || !block.node.children.has(name);
    if (block.creates && block.node.child(name)) place.fail(`node ${name} is defined twice`);
    if (!isNodeName(name)) place.fail(`'${name}' cannot be the name of a node`);
    const child = this.openChild(block.node, name, place);
    child.omitIfUnreferenced ||= omit && isNew;
    block.hasChildren = true;
    this.addLabels(child, labels, place);
    return this.readBlock(child, isNew);
  }

  private readProperty(block: Block, name: string, place: Place): void {
    const { scanner } = this;
    if (scanner.next === '(') place.fail(`if ${name} is a macro, ${scanner.preprocessorAdvice}`);
    if (scanner.next !== ';' && scanner.next !== '=') scanner.expected("'=', ';' or '{'");
    this.checkProperty(block, name, place);
    setProperty(block.node, name, scanner.accept('=') ? this.values.read(place) : { value: EMPTY, place });
  }

  private checkProperty({ node, creates, hasChildren }: Block, name: string, place: Place): void {
    if (hasChildren) place.fail(`property ${name} must come before the child nodes`);
    if (creates && node.properties.get(name)) place.fail(`property ${name} is defined twice`);
    this.scanner.countEntry();
  }

  private openChild(parent: DraftNode, name: string, place: Place): DraftNode {
    if (parent.depth >= limits.deviceTreeDepth)
      place.fail(`nodes are nested more than ${limits.deviceTreeDepth} deep`);
    if (!parent.child(name)) this.countNode(place);
    return parent.open(name);
  }

  private countNode(place: Place): void {
    if (++this.nodeCount > limits.deviceTreeNodes) place.fail(`more than ${limits.deviceTreeNodes} nodes`);
  }

  private addLabels(node: DraftNode, labels: readonly string[], place: Place): void {
    for (const label of labels) {
      this.scanner.countEntry();
      const owner = this.draft.find(label);
      if (owner && owner !== node) this.sharedLabels.push({ label, owner, node, place });
      this.draft.addLabel(label, node);
    }
  }
}

/** Reads device tree source. References are left for `linkTree`, or for `applyOverlay`. */
export function parseSource(source: NamedFile, role: SourceRole, findFile: FileFinder): Job<Draft> {
  return new SourceParser(new Scanner(source, findFile), role).parse();
}
