// Looks at the variables of a running or halted application.
import { UserError } from '../../base/errors.js';
import type { Thread } from '../../kernel/thread.js';
import type { Application } from '../application.js';
import { LINK_BASE } from '../built.js';
import { Code } from './code.js';
import { guess, type Scope } from './data/expression.js';
import type { Names, Style } from './data/show.js';
import { CHAR, FUNCTION, INT, LONG_LONG, pointerTo, type Type, Types, VOID } from './data/types.js';
import { constant, findMember, integerOf, memberNames, Probe, type Value, valueAt } from './data/value.js';
import { lasts, Variables } from './data/variables.js';
import { attributes, tags } from './dwarf/codes.js';
import { locate, type Surroundings } from './dwarf/locations.js';
import type { Entry } from './dwarf/units.js';
import { type Sources, sourcesOf } from './sources.js';
import { type StackFrame, stackOf } from './stack.js';
import { Symbols } from './symbols.js';

/** Of a thread that recurses, only the innermost are looked at. */
const FRAMES_SEARCHED = 256;

/** A cast may name these, whether or not the application uses them. */
const PLAIN_TYPES: ReadonlyMap<string, Type> = new Map([
  ...[VOID, CHAR, INT, LONG_LONG].map((type) => [type.name, type] as const),
  ['unsigned', { kind: 'integer', name: 'unsigned', bytes: 4, isSigned: false }],
  ...[1, 2, 4, 8].flatMap((bytes) =>
    [true, false].map((isSigned): [string, Type] => {
      const name = `${isSigned ? '' : 'u'}int${8 * bytes}_t`;
      return [name, { kind: 'integer', name, bytes, isSigned }];
    }),
  ),
]);

/** A frame's parameters and variables, the innermost block's first. */
export function localsOf({ scopes }: StackFrame): Entry[] {
  const isVariable = (entry: Entry): boolean =>
    (entry.tag === tags.parameter || entry.tag === tags.variable) && entry.name !== undefined;
  return scopes.flatMap(({ children }) => children.filter(isVariable));
}

export class Inspector {
  readonly sources: Sources;
  readonly code: Code;
  readonly symbols: Symbols;
  readonly variables: Variables;
  readonly probe: Probe;
  private readonly types: Types;

  constructor(readonly app: Application) {
    const { program } = app;
    this.sources = sourcesOf(program.built);
    this.code = new Code(program.built);
    this.symbols = new Symbols(program, this.code);
    this.variables = new Variables(this.sources);
    this.types = new Types(this.sources);
    this.probe = new Probe(app.memory);
  }

  style(inHex = false): Style {
    const { app, symbols, probe } = this;
    const names: Names = {
      object: (id) => app.kernel.objects.tableOf(id)?.get(id)?.name.trimEnd(),
      variable: (address) => symbols.nameOfAddress(address),
      function: (pointer) => symbols.nameOfPointer(pointer),
    };
    return { probe, names, inHex };
  }

  stackOf(thread: Thread): StackFrame[] {
    return stackOf(this.app, this.code, thread, FRAMES_SEARCHED);
  }

  /** With a thread, names mean what they do where it is, and its thread-local variables can be seen. */
  scope(thread?: Thread): Scope {
    return {
      probe: this.probe,
      lookUp: (name, file) => this.lookUp(name, file, thread),
      typeNamed: (name) => {
        const entry = this.types.named(name);
        return entry ? this.types.of(entry) : PLAIN_TYPES.get(name);
      },
    };
  }

  valueOf(variable: Entry, thread?: Thread, frame?: StackFrame): Value {
    const surroundings = this.surroundings(thread, frame);
    const { outermost } = frame ?? {};
    const base = outermost && locate(outermost, surroundings, attributes.frameBase);
    const hasBase =
      base && 'held' in base && base.held.slice(0, 4).filter((byte) => byte !== undefined).length === 4;
    const frameBase = hasBase
      ? Number(integerOf(this.probe, { type: pointerTo(VOID), location: base }))
      : undefined;
    // clang may go on naming a local for a variable after it has given that local to another value.
    const local = (index: number, since?: number): bigint | undefined => {
      const isPassed = variable.tag === tags.parameter && variable.parent === outermost;
      const start = since ?? variable.parent?.ranges.at(0)?.start ?? 0;
      const sets = frame ? this.code.setsOfLocal(index, start, frame.offset) : 0;
      return sets > Number(since === undefined && !isPassed) ? undefined : frame?.local(index);
    };
    const location = locate(variable, { ...surroundings, frameBase, local });
    const whyMissing = frame?.isSaved === false ? 'lost in the fault' : undefined;
    return { type: this.types.of(variable.type), location: { ...location, whyMissing } };
  }

  private lookUp(name: string, file: string | undefined, thread: Thread | undefined): Value {
    const frames =
      thread && file === undefined ? this.stackOf(thread).filter(({ inLibrary }) => !inLibrary) : [];
    const inFrames = (among: readonly StackFrame[], wanted = name): Value | undefined => {
      for (const frame of among) {
        const entry = localsOf(frame).find((each) =>
          [each.name, `${frame.function}::${each.name}`].includes(wanted),
        );
        if (entry) return this.valueOf(entry, thread, lasts(entry) ? undefined : frame);
      }
      return undefined;
    };
    const inObject = (): Value | undefined => {
      const object = inFrames(frames.slice(0, 1), 'this');
      if (object?.type.kind !== 'pointer' || !memberNames(object.type.target()).includes(name))
        return undefined;
      return findMember(valueAt(object.type.target(), Number(integerOf(this.probe, object))), name);
    };
    const lasting = (): Value | undefined => {
      const variable = this.variables.find(name, file, frames.at(0)?.outermost?.unit);
      return variable && this.valueOf(variable.entry, thread);
    };
    const value =
      inFrames(frames.slice(0, 1)) ??
      inObject() ??
      lasting() ??
      inFrames(frames) ??
      (file ? undefined : this.constantNamed(name));
    if (value) return value;
    const known = [...frames.flatMap(localsOf), ...this.variables.own.map(({ entry }) => entry)].flatMap(
      (each) => each.name ?? [],
    );
    throw new UserError(
      `no variable '${name}' is in ${file ?? 'the application'}${file ? '' : guess(name, known)}`,
    );
  }

  /** An enumerator, or a function as its pointer. */
  private constantNamed(name: string): Value | undefined {
    for (const unit of this.sources.ownUnits) {
      for (const entry of unit.entries) {
        const type =
          entry.tag === tags.enumerator && entry.name === name ? this.types.of(entry.parent) : undefined;
        if (type?.kind === 'enum') return constant(type, type.values.get(name) ?? 0);
      }
    }
    const [symbol] = this.symbols.named(name);
    if (!symbol) return undefined;
    if (this.symbols.variables.includes(symbol)) {
      throw new UserError(
        `'${name}' was compiled without debugging information; 'symbol ${name}' gives its address`,
      );
    }
    if (symbol.value === undefined)
      throw new UserError(`the function '${name}' has no pointer, since the application never takes one`);
    return constant(pointerTo(FUNCTION), symbol.value);
  }

  private surroundings(thread: Thread | undefined, frame: StackFrame | undefined): Surroundings {
    const { app } = this;
    const { shift, built } = app.program;
    const { tls } = built.layout;
    const relocate = (address: number): number | undefined => {
      // Some linkers count a thread-local variable's address from the start of those variables.
      const offset = address < LINK_BASE ? address : address - tls.address;
      if (offset < 0 || offset >= tls.bytes) return address < LINK_BASE ? undefined : address + shift;
      const stack = thread && app.contextOf(thread).stack;
      if (!stack) throw new ThreadLocal('each task has its own; name one that has run with -t TASK');
      return stack.top + offset;
    };
    return {
      offset: frame?.offset,
      relocate,
      local: (index) => frame?.local(index),
      read: (at, count) => this.probe.ram(at, count),
    };
  }
}

export class ThreadLocal extends UserError {}

const makeInspector = (app: Application): Inspector => new Inspector(app);

export function inspectorOf(app: Application): Inspector {
  return app.part(makeInspector);
}
