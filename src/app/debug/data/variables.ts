// Finds the variables that last as long as the application, by name.
import { UserError } from '../../../base/errors.js';
import { alternatives } from '../../../base/format.js';
import { attributes, tags } from '../dwarf/codes.js';
import { type Entry, qualifiedName, type Unit } from '../dwarf/units.js';
import { declaredPath, endsWithPath, isLibraryHeader, type Sources } from '../sources.js';

export interface Variable {
  readonly entry: Entry;
  /** With its namespaces, and with its function if it is a static one's: `poll::count`. */
  readonly name: string;
  /** It is declared in the application's own files. */
  readonly isOwn: boolean;
}

/** The first operations of a location that no running function is needed for. */
const LASTING = /^(03|0c|a1|a2|ed03)/;

function enclosingFunction({ parent }: Entry): Entry | undefined {
  return parent && (parent.tag === tags.function ? parent : enclosingFunction(parent));
}

export function lasts(entry: Entry): boolean {
  const location = entry.value(attributes.location);
  if (location instanceof Uint8Array)
    return LASTING.test(Buffer.from(location.subarray(0, 2)).toString('hex'));
  return !entry.has(attributes.declaration) && !enclosingFunction(entry);
}

function variablesOf(unit: Unit, isOwnUnit: boolean): Variable[] {
  return [...unit.entries].flatMap((entry) => {
    const name = entry.tag === tags.variable && lasts(entry) ? qualifiedName(entry) : undefined;
    if (name === undefined) return [];
    const owner = enclosingFunction(entry);
    const ownerName = owner && qualifiedName(owner);
    const path = declaredPath(entry);
    const isOwn = isOwnUnit && !isLibraryHeader(path) && !/^_[_A-Z]/.test(name);
    return {
      entry,
      name: ownerName ? `${ownerName}::${name}` : name,
      isOwn,
    };
  });
}

export class Variables {
  private readonly byUnit = new Map<Unit, Variable[]>();

  constructor(private readonly sources: Sources) {}

  get own(): Variable[] {
    return this.in(this.sources.ownUnits)
      .filter(({ isOwn }) => isOwn)
      .sort((one, other) => (one.name < other.name ? -1 : Number(one.name > other.name)));
  }

  /** `name` may leave out namespaces and a function. `near` is the unit whose own variables come first. */
  find(name: string, file?: string, near?: Unit): Variable | undefined {
    const { ownUnits, units } = this.sources;
    const isIn = ({ entry }: Variable): boolean => {
      const paths = [entry.unit.path, declaredPath(entry)];
      return file === undefined || paths.some((path) => path !== undefined && endsWithPath(path, file));
    };
    for (const among of [near ? [near] : [], ownUnits, units]) {
      const candidates = this.in(among).filter(isIn);
      const exact = candidates.filter((variable) => variable.name === name);
      const found =
        exact.length > 0 ? exact : candidates.filter((variable) => variable.name.endsWith(`::${name}`));
      if (found.length > 0) return this.single(name, found);
    }
    return undefined;
  }

  /** A name that finds only this one. */
  uniqueName(variable: Variable, among: readonly Variable[]): string {
    const isShared = among.some(
      (other) => other.name === variable.name && other.entry.unit !== variable.entry.unit,
    );
    return isShared ? `${this.sources.shortName(variable.entry.unit.path)}::${variable.name}` : variable.name;
  }

  private single(name: string, found: readonly Variable[]): Variable {
    const kept = found.filter(({ entry }) => entry.has(attributes.location));
    const [first] = kept.length > 0 ? kept : found;
    // Each file that uses an inline or weak variable describes it.
    const isExternal = ({ entry }: Variable): boolean =>
      entry.holderOf(attributes.external).has(attributes.external);
    const names = new Set(kept.map((each) => this.uniqueName(each, kept.every(isExternal) ? [] : kept)));
    if (names.size > 1) throw new UserError(`'${name}' is ambiguous: say ${alternatives([...names])}`);
    return first;
  }

  private in(units: readonly Unit[]): Variable[] {
    return units.flatMap((unit) => {
      let variables = this.byUnit.get(unit);
      if (!variables)
        this.byUnit.set(unit, (variables = variablesOf(unit, this.sources.ownUnits.includes(unit))));
      return variables;
    });
  }
}
