// Reads the parts of a WebAssembly module that the linker writes.
import { FormatError, Reader } from './bytes.js';
import { op } from './opcodes.js';

export const WASM_HEADER = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
export const sectionIds = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
} as const;
/** What an import or export is. */
export const externalKinds = { function: 0, table: 1, memory: 2, global: 3 } as const;

export interface Section {
  readonly id: number;
  /** Of a custom section. */
  readonly name?: string;
  /** Where it begins in the file, header included. */
  readonly start: number;
  /** A new reader of its content. */
  open(): Reader;
}

export interface FunctionType {
  readonly parameters: readonly number[];
  readonly result: number | undefined;
}

export interface Import {
  readonly module: string;
  readonly name: string;
  readonly kind: number;
  /** Of a function. */
  readonly type: number;
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export function isWasm(bytes: Uint8Array): boolean {
  return WASM_HEADER.every((byte, index) => bytes[index] === byte);
}

/** The only kind of initial value that a program of one piece has. */
function readConstant(reader: Reader): number {
  const [opcode, value, end] = [reader.byte(), reader.signed(), reader.byte()];
  if (opcode !== op.i32Const || end !== op.end) throw new FormatError('an initial value is not a constant');
  return value >>> 0;
}

function readImport(reader: Reader): Import {
  const [module, name, kind] = [reader.name(), reader.name(), reader.byte()];
  if (kind === externalKinds.table) reader.byte();
  const type = reader.unsigned();
  if (kind === externalKinds.global) reader.byte();
  const hasLimits = kind === externalKinds.table || kind === externalKinds.memory;
  for (let count = hasLimits ? 1 + (type & 1) : 0; count > 0; count--) reader.unsigned();
  return { module, name, kind, type };
}

export class WasmModule {
  readonly sections: Section[] = [];

  constructor(readonly bytes: Uint8Array) {
    if (!isWasm(bytes)) throw new FormatError('it is not WebAssembly');
    for (const reader = new Reader(bytes, WASM_HEADER.length); !reader.done;) {
      const start = reader.position;
      const id = reader.byte();
      const content = reader.part(reader.unsigned());
      const name = id === sectionIds.custom ? content.name() : undefined;
      this.sections.push({ id, name, start, open: () => new Reader(bytes, content.position, content.end) });
    }
  }

  section(idOrName: number | string): Section | undefined {
    return this.sections.find(({ id, name }) => idOrName === (name ?? id));
  }

  /** The content of a section, with positions that count from its own start. */
  content(idOrName: number | string): Uint8Array | undefined {
    const reader = this.section(idOrName)?.open();
    return reader?.take(reader.end - reader.position);
  }

  types(): FunctionType[] {
    return this.list(sectionIds.type, (reader) => {
      reader.byte();
      const [parameters, results] = [reader.list(() => reader.byte()), reader.list(() => reader.byte())];
      if (results.length > 1) throw new FormatError('a function has several results');
      return { parameters, result: results.at(0) };
    });
  }

  imports(): Import[] {
    return this.list(sectionIds.import, readImport);
  }

  /** The type of each function that has a body. */
  functionTypes(): number[] {
    return this.list(sectionIds.function, (reader) => reader.unsigned());
  }

  /** The initial value of each global. */
  globals(): number[] {
    return this.list(sectionIds.global, (reader) => {
      reader.take(2);
      return readConstant(reader);
    });
  }

  exports(): { name: string; kind: number; index: number }[] {
    return this.list(sectionIds.export, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.unsigned(),
    }));
  }

  /** The functions that pointers lead to. The first is pointer 1. */
  pointedFunctions(): number[] {
    const segments = this.list(sectionIds.element, (reader) => {
      if (reader.unsigned() !== 0 || readConstant(reader) !== 1)
        throw new FormatError('its table is unusual');
      return reader.list(() => reader.unsigned());
    });
    return segments.at(0) ?? [];
  }

  /** A reader of each function's body. Positions count from the start of the code, as DWARF's addresses do. */
  bodies(code = this.content(sectionIds.code)): Reader[] {
    if (!code) return [];
    const reader = new Reader(code);
    return reader.list(() => reader.part(reader.unsigned()));
  }

  segments(): Segment[] {
    return this.list(sectionIds.data, (reader) => {
      if (reader.unsigned() !== 0) throw new FormatError('a data segment has no address');
      return { address: readConstant(reader), bytes: reader.take(reader.unsigned()) };
    });
  }

  /** By function index, from the `name` section. */
  functionNames(): Map<number, string> {
    const FUNCTION_NAMES = 1;
    for (const reader = this.section('name')?.open(); reader && !reader.done;) {
      const [id, part] = [reader.byte(), reader.part(reader.unsigned())];
      if (id === FUNCTION_NAMES) return new Map(part.list(() => [part.unsigned(), part.name()]));
    }
    return new Map();
  }

  private list<Item>(id: number, read: (reader: Reader) => Item): Item[] {
    const reader = this.section(id)?.open();
    return reader ? reader.list(() => read(reader)) : [];
  }
}
