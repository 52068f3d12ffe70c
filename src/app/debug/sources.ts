// What the debugging information of a built application says of its code.
import type { BuiltApplication, SymbolRow } from '../built.js';
import { attributes, tags } from './dwarf/codes.js';
import { Sections } from './dwarf/cursor.js';
import { covers } from './dwarf/lists.js';
import { type Entry, readUnits, type Unit } from './dwarf/units.js';

/** Code that is inlined from these headers, or made from their templates, is not the application's own. */
const LIBRARY_HEADER = /(^|\/)(include\/(c\+\+|wasm32-wasip?1?|virtems)|lib\/clang|runtime\/include)\//;
/** What runtime/src is called in the debugging information. */
const RUNTIME_FOLDER = 'virtems/';
const CODE_SCOPES: ReadonlySet<number> = new Set([tags.inlined, tags.block]);

export function isLibraryHeader(path: string | undefined): boolean {
  return path !== undefined && LIBRARY_HEADER.test(path);
}

export function declaredPath(entry: Entry): string | undefined {
  return entry.holderOf(attributes.declarationFile).path(attributes.declarationFile);
}

export class Sources {
  readonly units: readonly Unit[];
  private readonly functions = new Map<Unit, Entry[]>();
  private readonly shortNames = new Map<string, string>();
  private knownOwnUnits: readonly Unit[] | undefined = undefined;

  constructor(readonly built: BuiltApplication) {
    this.units = readUnits(new Sections(built.module));
  }

  /** Those of the application's own files. The linker's word on a unit's code decides, if it has any. */
  get ownUnits(): readonly Unit[] {
    const isOwn = ({ root: { ranges, name = '' } }: Unit): boolean =>
      ranges.length === 0
        ? !name.startsWith(RUNTIME_FOLDER)
        : ranges.some(({ start }) => !this.symbolAt(start)?.[3]);
    return (this.knownOwnUnits ??= this.units.filter(isOwn));
  }

  /** Whether it was declared outside the libraries' headers. */
  isOwn(entry: Entry): boolean {
    return !isLibraryHeader(declaredPath(entry));
  }

  /** The function that the linker put at an offset in the code. */
  symbolAt(offset: number): SymbolRow | undefined {
    return this.built.layout.functions.findLast(([, start]) => start <= offset);
  }

  unitAt(offset: number): Unit | undefined {
    return this.units.find(({ root }) => root.ranges.some((range) => covers(range, offset)));
  }

  /** The function, and the blocks and inlined functions in it that hold the offset. The innermost comes first. */
  scopesAt(offset: number): Entry[] {
    const unit = this.unitAt(offset);
    const holds = ({ ranges }: Entry): boolean => ranges.some((range) => covers(range, offset));
    const scopes: Entry[] = [];
    for (let scope = unit && this.functionsOf(unit).find(holds); scope;) {
      scopes.unshift(scope);
      scope = scope.children.find((child) => CODE_SCOPES.has(child.tag) && holds(child));
    }
    return scopes;
  }

  /** Those that have code of their own. */
  functionsOf(unit: Unit): readonly Entry[] {
    let functions = this.functions.get(unit);
    if (!functions) {
      functions = [...unit.entries].filter((entry) => entry.tag === tags.function && entry.ranges.length > 0);
      this.functions.set(unit, functions);
    }
    return functions;
  }

  /** The file's name, with as many folders as tell it from the application's other source files. */
  shortName(path: string): string {
    let name = this.shortNames.get(path);
    if (name === undefined) {
      const parts = path.split('/');
      const others = this.ownUnits.map((unit) => unit.path).filter((other) => other !== path);
      const isAmong = others.length < this.ownUnits.length;
      name = parts.pop() as string;
      while (isAmong && parts.length > 0 && others.some((other) => endsWithPath(other, name as string))) {
        name = `${parts.pop()}/${name}`;
      }
      this.shortNames.set(path, name);
    }
    return name;
  }
}

/** Whether `ending` names the file, with some of its folders or none. */
export function endsWithPath(path: string, ending: string): boolean {
  return path === ending || path.endsWith(`/${ending.replace(/^\.\//, '')}`);
}

const known = new WeakMap<BuiltApplication, Sources>();

export function sourcesOf(built: BuiltApplication): Sources {
  let sources = known.get(built);
  if (!sources) known.set(built, (sources = new Sources(built)));
  return sources;
}
