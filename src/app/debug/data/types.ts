// C's and C++'s types, from their entries in the debugging information.
import { attributes, encodings, tags } from '../dwarf/codes.js';
import { type Entry, qualifiedName } from '../dwarf/units.js';
import type { Sources } from '../sources.js';

export const POINTER_BYTES = 4;
/** Of typedefs, pointers and arrays within each other. It ends the circles of damaged data. */
const DEEPEST_TYPE = 32;
const WIDEST_NUMBER_BYTES = 16;

export interface Member {
  /** Nothing for a base class, and for a struct or union that has no name. */
  readonly name: string | undefined;
  readonly type: Type;
  readonly isBase: boolean;
  readonly offset: number;
  /** Of a bit field. It counts from the lowest bit at `offset`. */
  readonly bits?: { readonly shift: number; readonly count: number };
}

type Shape =
  | { readonly kind: 'integer' | 'character' | 'boolean'; readonly isSigned: boolean }
  | { readonly kind: 'enum'; readonly isSigned: boolean; readonly values: ReadonlyMap<string, bigint> }
  | { readonly kind: 'pointer'; readonly isReference: boolean; target(): Type }
  | { readonly kind: 'array'; readonly element: Type; readonly count: number | undefined }
  | { readonly kind: 'struct'; readonly entry: Entry; members(): readonly Member[] }
  | { readonly kind: 'float' | 'function' | 'void' | 'unknown' };

export type Type = Shape & {
  readonly name: string;
  readonly bytes: number;
  /** The typedefs that lead to it. */
  readonly aliases?: readonly string[];
};

export type TypeOf<Kind extends Type['kind']> = Type & { readonly kind: Kind };

export const VOID: Type = { kind: 'void', name: 'void', bytes: 0 };
export const INT: Type = { kind: 'integer', name: 'int', bytes: 4, isSigned: true };
export const LONG_LONG: Type = { kind: 'integer', name: 'long long', bytes: 8, isSigned: true };
export const CHAR: Type = { kind: 'character', name: 'char', bytes: 1, isSigned: false };
export const FUNCTION: Type = { kind: 'function', name: 'function', bytes: 0 };

export function pointerTo(target: Type): Type {
  return {
    kind: 'pointer',
    name: `${target.name} *`,
    bytes: POINTER_BYTES,
    isReference: false,
    target: () => target,
  };
}

export function arrayOf(element: Type, count: number | undefined): Type {
  const name = element.name.replace(/(\[\d*\])*$/, (inner) => `[${count ?? ''}]${inner}`);
  return { kind: 'array', name, bytes: element.bytes * (count ?? 0), element, count };
}

const QUALIFIERS: ReadonlySet<number> = new Set([tags.const, tags.volatile, tags.restrict, tags.atomic]);
const KEYWORDS: Readonly<Record<number, string | undefined>> = {
  [tags.structure]: 'struct',
  [tags.class]: 'class',
  [tags.union]: 'union',
  [tags.enumeration]: 'enum',
};

/** As a cast would write it. */
export function typeName(entry: Entry): string | undefined {
  const keyword = KEYWORDS[entry.tag];
  if (keyword) return `${keyword} ${qualifiedName(entry) ?? '{...}'}`;
  return entry.tag === tags.typedef || entry.tag === tags.base ? qualifiedName(entry) : undefined;
}

/** A count or an offset. */
function size(entry: Entry, attribute: number): number | undefined {
  const value = entry.number(attribute);
  return value !== undefined && value >= 0 && value < 2 ** 35 ? value : undefined;
}

function baseType(entry: Entry, name: string, bytes: number): Type {
  const encoding = entry.number(attributes.encoding);
  const isSigned = encoding === encodings.signed || encoding === encodings.signedChar;
  if (bytes === 0 || bytes > WIDEST_NUMBER_BYTES) return { kind: 'unknown', name, bytes };
  if (encoding === encodings.float) return { kind: 'float', name, bytes };
  if (encoding === encodings.complex) return arrayOf({ kind: 'float', name, bytes: bytes >> 1 }, 2);
  if (encoding === encodings.boolean) return { kind: 'boolean', name, bytes, isSigned };
  // `uint8_t` is a number, and only plain `char` is text.
  return { kind: /^char(8_t)?$/.test(name) ? 'character' : 'integer', name, bytes, isSigned };
}

export class Types {
  private readonly known = new Map<Entry, Type>();

  constructor(private readonly sources: Sources) {}

  of(entry: Entry | undefined, depth = 0): Type {
    if (!entry || depth > DEEPEST_TYPE) return VOID;
    let type = this.known.get(entry);
    if (!type) this.known.set(entry, (type = this.read(entry, depth + 1)));
    return type;
  }

  /** The definition of a type, by a name such as `uint8_t`, `struct node` or `node`. */
  named(name: string): Entry | undefined {
    const { ownUnits, units } = this.sources;
    const matches = (entry: Entry): boolean => {
      const full = entry.has(attributes.declaration) ? undefined : typeName(entry);
      return full === name || full === `${KEYWORDS[entry.tag]} ${name}`;
    };
    for (const unit of new Set([...ownUnits, ...units]))
      for (const entry of unit.entries) if (matches(entry)) return entry;
    return undefined;
  }

  private read(entry: Entry, depth: number): Type {
    const { tag } = entry;
    const inner = (): Type => this.of(entry.type, depth);
    const name = typeName(entry) ?? '?';
    const bytes = size(entry, attributes.byteSize) ?? 0;
    if (QUALIFIERS.has(tag)) return inner();
    switch (tag) {
      case tags.typedef: {
        const type = inner();
        return { ...type, name, aliases: [name, ...(type.aliases ?? [])] };
      }
      case tags.base:
        return baseType(entry, name, bytes);
      case tags.pointer:
      case tags.reference:
      case tags.rvalueReference:
        return { ...pointerTo(inner()), isReference: tag !== tags.pointer } as Type;
      case tags.unspecified:
        return pointerTo(VOID);
      case tags.functionType:
        return FUNCTION;
      case tags.array:
        return entry.children.slice(0, DEEPEST_TYPE).reduceRight((element, range) => {
          const last = size(range, attributes.upperBound);
          return arrayOf(
            element,
            size(range, attributes.count) ?? (last === undefined ? undefined : last + 1),
          );
        }, inner());
      case tags.enumeration:
        return this.enumeration(entry, name, inner(), bytes);
      case tags.structure:
      case tags.class:
      case tags.union:
        return this.structure(entry, name, bytes);
      default:
        return { kind: 'unknown', name, bytes };
    }
  }

  private enumeration(entry: Entry, name: string, base: Type, ownBytes: number): Type {
    const bytes = Math.min(ownBytes || base.bytes || INT.bytes, WIDEST_NUMBER_BYTES);
    const isSigned = 'isSigned' in base ? base.isSigned : true;
    const values = new Map<string, bigint>();
    for (const child of entry.children) {
      const value = child.value(attributes.constantValue);
      if (typeof value !== 'bigint' && typeof value !== 'number') continue;
      values.set(child.name ?? '?', (isSigned ? BigInt.asIntN : BigInt.asUintN)(8 * bytes, BigInt(value)));
    }
    return { kind: 'enum', name, bytes, isSigned, values };
  }

  private structure(declared: Entry, name: string, bytes: number): Type {
    // Only another file may know what is in it. That is searched for when someone looks.
    const isDeclaration = declared.has(attributes.declaration);
    let entry = isDeclaration ? undefined : declared;
    const definition = (): Entry => (entry ??= this.named(name) ?? declared);
    return {
      kind: 'struct',
      name,
      entry: declared,
      get bytes() {
        return isDeclaration ? (size(definition(), attributes.byteSize) ?? 0) : bytes;
      },
      members: () => definition().children.flatMap((child) => this.member(child) ?? []),
    };
  }

  private member(entry: Entry): Member | undefined {
    const isBase = entry.tag === tags.inheritance;
    const isData =
      entry.tag === tags.member && !entry.has(attributes.declaration) && !entry.has(attributes.artificial);
    const offset = size(entry, attributes.memberLocation);
    // A virtual base has a program in place of an offset.
    if (isBase ? offset === undefined : !isData) return undefined;
    const member = { name: entry.name, type: this.of(entry.type), isBase, offset: offset ?? 0 };
    const count = size(entry, attributes.bitSize);
    if (!count || count > 8 * WIDEST_NUMBER_BYTES) return member;
    // The older form counts from the top of the storage unit.
    const unitEnd = 8 * (member.offset + (size(entry, attributes.byteSize) ?? member.type.bytes));
    const fromTop = entry.value(attributes.bitOffset);
    const skipped =
      typeof fromTop === 'bigint'
        ? Number(BigInt.asIntN(64, fromTop))
        : (entry.number(attributes.bitOffset) ?? 0);
    const first = size(entry, attributes.dataBitOffset) ?? Math.max(unitEnd - skipped - count, 0);
    return { ...member, offset: Math.floor(first / 8), bits: { shift: first % 8, count } };
  }
}
