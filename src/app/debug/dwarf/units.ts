// The compile units of a module, and the tree of entries in each. A unit is read when it is first asked for.
import { FormatError } from '../../wasm/bytes.js';
import { attributes, tags } from './codes.js';
import { ADDRESS_BYTES, type Cursor, DISCARDED, type Sections, unlessDamaged } from './cursor.js';
import { type Form, readForm, type Stored } from './forms.js';
import { joinPath, type LineTable, readLineTable } from './lines.js';
import { type Range, readList } from './lists.js';

/** How many declarations one entry may lean on, one after another. It ends circles. */
const LONGEST_CHAIN = 8;
/** Keeps the walks of a damaged tree within the host's stack. */
const DEEPEST_ENTRY = 256;
const NO_LINES: LineTable = { paths: [], rows: [] };

interface Abbreviation {
  readonly tag: number;
  readonly hasChildren: boolean;
  readonly fields: readonly (readonly [attribute: number, form: Form])[];
}

/** A function, variable, type or scope. Nothing here throws: an attribute that is damaged is missing. */
export class Entry {
  readonly children: Entry[] = [];
  readonly tag: number;
  private knownRanges: readonly Range[] | undefined = undefined;

  constructor(
    readonly unit: Unit,
    readonly parent: Entry | undefined,
    private readonly abbreviation: Abbreviation,
    /** Of its attributes. */
    private readonly position: number,
  ) {
    this.tag = abbreviation.tag;
  }

  get name(): string | undefined {
    return this.holderOf(attributes.name).text(attributes.name);
  }

  get type(): Entry | undefined {
    return this.holderOf(attributes.type).reference(attributes.type);
  }

  /** The entry that says in which namespace or class it is. */
  get declaration(): Entry {
    return this.holderOf(0);
  }

  /** The code that belongs to it. */
  get ranges(): readonly Range[] {
    return (this.knownRanges ??= this.list(attributes.ranges, false) ?? this.singleRange());
  }

  has(attribute: number): boolean {
    return this.abbreviation.fields.some(([each]) => each === attribute);
  }

  value(attribute: number): Stored | undefined {
    return unlessDamaged(() => {
      const field = this.field(attribute);
      return field && this.unit.resolve(...field);
    });
  }

  number(attribute: number): number | undefined {
    const value = this.value(attribute);
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
  }

  text(attribute: number): string | undefined {
    const value = this.value(attribute);
    return typeof value === 'string' ? value : undefined;
  }

  reference(attribute: number): Entry | undefined {
    const offset = this.number(attribute);
    return offset === undefined ? undefined : this.unit.entryAt(offset);
  }

  path(attribute: number): string | undefined {
    return this.unit.lines.paths[this.number(attribute) ?? -1];
  }

  /** The ranges or locations that the attribute leads to. */
  list(attribute: number, hasLocations: boolean): Range[] | undefined {
    return unlessDamaged(() => {
      const [form, stored] = this.field(attribute) ?? [];
      return typeof stored === 'number'
        ? this.unit.list(stored, form?.meaning === 'listIndex', hasLocations)
        : undefined;
    });
  }

  /** An inlined function or a definition leaves most attributes to its declaration. */
  holderOf(attribute: number, stepsLeft = LONGEST_CHAIN): Entry {
    if (this.has(attribute) || stepsLeft === 0) return this;
    const origin = this.reference(attributes.abstractOrigin) ?? this.reference(attributes.specification);
    return origin?.holderOf(attribute, stepsLeft - 1) ?? this;
  }

  private singleRange(): Range[] {
    const [start, high] = [this.number(attributes.lowAddress), this.number(attributes.highAddress)];
    if (!start || start >= DISCARDED || high === undefined) return [];
    const isLength = this.field(attributes.highAddress)?.[0].meaning === 'plain';
    return [{ start, end: isLength ? start + high : high }];
  }

  private field(attribute: number): [Form, Stored] | undefined {
    if (!this.has(attribute)) return undefined;
    const cursor = this.unit.sections.at('info', this.position);
    for (const [each, form] of this.abbreviation.fields) {
      const stored = form.read(cursor);
      if (each === attribute) return [form, stored];
    }
    return undefined;
  }
}

function readAbbreviations(cursor: Cursor): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  for (let code; (code = cursor.unsigned()) !== 0;) {
    const [tag, hasChildren] = [cursor.unsigned(), cursor.byte() !== 0];
    const fields: [number, Form][] = [];
    for (let attribute; (attribute = cursor.unsigned()) !== 0;) fields.push([attribute, readForm(cursor)]);
    cursor.unsigned();
    abbreviations.set(code, { tag, hasChildren, fields });
  }
  return abbreviations;
}

/** One source file, as it was compiled. */
export class Unit {
  readonly version: number;
  /** Its children are there once `entries` has been read. */
  readonly root: Entry;
  private readonly abbreviations: Map<number, Abbreviation>;
  private readonly byOffset = new Map<number, Entry>();
  private table: LineTable | undefined = undefined;
  /** Where each of the unit's tables begins, by attribute. */
  private readonly bases = new Map<number, number | undefined>();

  constructor(
    readonly sections: Sections,
    private readonly offset: number,
    private readonly cursor: Cursor,
  ) {
    this.version = cursor.fixed(2);
    if (this.version >= 5) cursor.take(2);
    this.abbreviations = readAbbreviations(sections.at('abbrev', cursor.fixed(4)));
    if (this.version < 5) cursor.byte();
    const [root] = this.readEntry(undefined) ?? [];
    if (root?.tag !== tags.compileUnit) throw new FormatError('it is no compile unit');
    this.root = root;
    const { stringOffsetsBase, addressBase, rangeListsBase, locationListsBase, lowAddress } = attributes;
    for (const each of [stringOffsetsBase, addressBase, rangeListsBase, locationListsBase, lowAddress]) {
      this.bases.set(each, root.number(each));
    }
  }

  get path(): string {
    return joinPath(this.home, this.root.text(attributes.name) ?? '');
  }

  get lines(): LineTable {
    const offset = this.table ? undefined : this.root.number(attributes.lineTable);
    const read = (start: number): LineTable | undefined =>
      unlessDamaged(() => readLineTable(this.sections.at('line', start), this.home, this.resolve.bind(this)));
    return (this.table ??= (offset === undefined ? undefined : read(offset)) ?? NO_LINES);
  }

  /** Every entry, each before its children. */
  get entries(): Iterable<Entry> {
    this.readTree();
    return this.byOffset.values();
  }

  private get home(): string {
    return joinPath('', this.root.text(attributes.directory) ?? '');
  }

  entryAt(offset: number): Entry | undefined {
    this.readTree();
    return this.byOffset.get(offset);
  }

  addressAt(index: number): number {
    return this.sections
      .at('addr', this.base(attributes.addressBase) + ADDRESS_BYTES * index)
      .fixed(ADDRESS_BYTES);
  }

  resolve({ meaning }: Form, stored: Stored): Stored {
    if (typeof stored !== 'number') return stored;
    const { sections } = this;
    switch (meaning) {
      case 'addressIndex':
        return this.addressAt(stored);
      case 'string':
        return sections.at('str', stored).cString();
      case 'lineString':
        return sections.at('line_str', stored).cString();
      case 'stringIndex': {
        const offset = sections
          .at('str_offsets', this.base(attributes.stringOffsetsBase) + 4 * stored)
          .fixed(4);
        return sections.at('str', offset).cString();
      }
      case 'unitReference':
        return this.offset + stored;
      default:
        return stored;
    }
  }

  list(place: number, isIndex: boolean, hasLocations: boolean): Range[] {
    const { sections, version } = this;
    const name = (version < 5 ? ['ranges', 'loc'] : ['rnglists', 'loclists'])[Number(hasLocations)];
    const table = this.base(hasLocations ? attributes.locationListsBase : attributes.rangeListsBase);
    const start = isIndex ? table + sections.at(name, table + 4 * place).fixed(4) : place;
    const context = { version, base: this.base(attributes.lowAddress), addressAt: this.addressAt.bind(this) };
    return readList(sections.at(name, start), hasLocations, context);
  }

  private base(attribute: number): number {
    return (this.bases.get(attribute) ?? 0) >>> 0;
  }

  private readTree(): void {
    const { cursor } = this;
    if (cursor.done) return;
    const open = [this.root];
    unlessDamaged(() => {
      while (open.length > 0 && open.length < DEEPEST_ENTRY) {
        const [entry, hasChildren] = this.readEntry(open.at(-1)) ?? [];
        if (!entry) open.pop();
        else if (hasChildren) open.push(entry);
      }
    });
    cursor.position = cursor.end;
  }

  /** Gives nothing at the end of a list of children. */
  private readEntry(parent: Entry | undefined): [entry: Entry, hasChildren: boolean] | undefined {
    const { cursor } = this;
    const offset = cursor.position;
    const code = cursor.unsigned();
    if (code === 0) return undefined;
    const abbreviation = this.abbreviations.get(code);
    if (!abbreviation) throw new FormatError('an entry has an unknown abbreviation');
    const entry = new Entry(this, parent, abbreviation, cursor.position);
    for (const [, form] of abbreviation.fields) form.read(cursor);
    parent?.children.push(entry);
    this.byOffset.set(offset, entry);
    return [entry, abbreviation.hasChildren];
  }
}

export function readUnits(sections: Sections): Unit[] {
  const units: Unit[] = [];
  const cursor = sections.at('info', 0);
  unlessDamaged(() => {
    while (!cursor.done) {
      const offset = cursor.position;
      const content = cursor.part(cursor.fixed(4));
      const unit = unlessDamaged(() => new Unit(sections, offset, content));
      if (unit) units.push(unit);
    }
  });
  return units;
}

const NAMED_SCOPES: ReadonlySet<number> = new Set([tags.namespace, tags.class, tags.structure, tags.union]);

/** With the namespaces and classes that C++ would put before it, but for those that its code need not name. */
export function qualifiedName(entry: Entry): string | undefined {
  let { name } = entry;
  if (name === undefined) return undefined;
  for (let scope = entry.declaration.parent; scope && NAMED_SCOPES.has(scope.tag); scope = scope.parent) {
    const scopeName = scope.has(attributes.exportSymbols) ? undefined : scope.name;
    if (scopeName !== undefined) name = `${scopeName}::${name}`;
  }
  return name;
}
