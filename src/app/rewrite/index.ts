// Turns a built application into the module that runs on one board. Nothing in the built file is trusted:
// every loop, call and access of the result has its check, whatever made the file.
import { alignUp } from '../../base/numbers.js';
import { type BuiltApplication, LINK_BASE } from '../built.js';
import { FormatError, Reader, Writer } from '../wasm/bytes.js';
import { decodeBody, type Instruction } from '../wasm/decode.js';
import { externalKinds, type FunctionType, sectionIds, WASM_HEADER } from '../wasm/module.js';
import { I32, op } from '../wasm/opcodes.js';
import { adapterBody, STUB_PREFIX } from './adapters.js';
import { CodeWriter } from './emitter.js';
import { needsSites, rewriteFunction } from './function.js';
import {
  FRAME_AREA_BYTES,
  HOOKS_MODULE,
  hookTypes,
  MEMORY_EXPORT,
  MISMATCH_PREFIX,
  POINTER_TYPES_OFFSET,
  POISONED_HOOK,
  POISONED_HOOK_TYPE,
  type Ram,
  STOP_HOOK,
  TABLE_EXPORT,
  WASM_PAGE_BYTES,
  words,
} from './layout.js';
import type { Slot } from './locals.js';
import type { Surroundings } from './surroundings.js';

/** An application, ready to run at one address. It is plain data, so that it can be cached. */
export interface Image {
  readonly wasm: Uint8Array<ArrayBuffer>;
  readonly ram: Ram;
  readonly ramOffset: number;
  /** 0 unless the image is sanitized. */
  readonly shadowOffset: number;
  /** What the RAM begins with at boot. */
  readonly data: Uint8Array;
  readonly types: readonly FunctionType[];
  readonly imports: readonly { readonly module: string; readonly name: string; readonly type: number }[];
  /** By function pointer: 1 more than the index of its type. */
  readonly pointerTypes: Uint16Array;
  /** The index of each exported function's type. */
  readonly exports: Readonly<Record<string, number>>;
  /** By site: its offset in the old code, and the size of its function's saved frame. */
  readonly siteOffsets: Uint32Array;
  readonly siteFrameBytes: Uint32Array;
  /** By site: one of `siteKinds`, and what its frame holds after the function's own locals. */
  readonly siteKinds: Uint8Array;
  readonly siteOperands: readonly (readonly Slot[])[];
  /** The sites before this one belong to the images that it has replaced. */
  readonly firstSite: number;
  /** Ascending pairs of a position in `wasm` and the offset in the old code that it stands for. */
  readonly positions: Uint32Array;
}

export type Observed = (instruction: Instruction) => boolean;

/** A debugger's image takes the place of one that is running, and imports that one's memory. */
export interface Debugging {
  readonly replaced: Image;
  readonly isStop: Observed;
}

const FUNCTION_REFERENCE = 0x70;
const FUNCTION_TYPE = 0x60;
const PADDED_NUMBER_BYTES = 5;
/** The section that tells the compiler to keep the checks' slow paths out of the way, and one such hint. */
const BRANCH_HINTS = 'metadata.code.branch_hint';
const UNLIKELY = [1, 0];

/** The linker pads every address in the code to five bytes, so that it can be changed in place. */
function relocatedCode({ module, layout }: BuiltApplication, shift: number): Uint8Array {
  const code = Uint8Array.from(module.content(sectionIds.code) ?? [0]);
  for (const position of layout.codeAddresses) {
    const address = (new Reader(code, position).unsigned() + shift) | 0;
    const isSigned = code[position - 1] === op.i32Const;
    for (let index = 0; index < PADDED_NUMBER_BYTES - 1; index++)
      code[position + index] = (address >> (7 * index)) | 0x80;
    code[position + PADDED_NUMBER_BYTES - 1] = isSigned ? (address >> 28) & 0x7f : address >>> 28;
  }
  return code;
}

function relocatedData({ module, layout }: BuiltApplication, ram: Ram): Uint8Array {
  const segments = module.segments();
  const end = Math.max(LINK_BASE, ...segments.map(({ address, bytes }) => address + bytes.length));
  if (end > layout.end || segments.some(({ address }) => address < LINK_BASE))
    throw new FormatError('its data is misplaced');
  const data = Buffer.alloc(end - LINK_BASE);
  for (const { address, bytes } of segments) data.set(bytes, address - LINK_BASE);
  for (const offset of layout.dataAddresses) {
    data.writeUInt32LE((data.readUInt32LE(offset) + ram.base - LINK_BASE) >>> 0, offset);
  }
  return data;
}

/** A call through a pointer of the wrong type would trap, where a board forgives it. So the host makes that call. */
function callerBody(typeIndex: number, type: FunctionType, pointers: number, mismatch: number): Uint8Array {
  const pointer = type.parameters.length;
  const out = new CodeWriter().unsigned(0);
  const passAll = (): CodeWriter =>
    type.parameters.reduce((code, _, index) => code.get(index), out).get(pointer);
  out.get(pointer).constant(pointers).byte(op.i32Less).open(op.if);
  out.get(pointer).constant(1).byte(op.i32Shl).memory(op.i32Load16, POINTER_TYPES_OFFSET);
  out
    .constant(typeIndex + 1)
    .byte(op.i32Eq)
    .open(op.if);
  passAll().byte(op.callIndirect).unsigned(typeIndex).byte(0).byte(op.return).close().close();
  return passAll().call(mismatch).byte(op.end).bytes;
}

export function rewrite(
  built: BuiltApplication,
  ram: Ram,
  isObserved: Observed = () => false,
  debugging?: Debugging,
  isSanitized = Boolean(debugging?.replaced.shadowOffset),
): Image {
  const { module, layout } = built;
  const { replaced, isStop = () => false } = debugging ?? {};
  const types = module.types();
  const ownImports = module.imports();
  if (ownImports.some(({ kind }) => kind !== externalKinds.function))
    throw new FormatError('it imports data');
  const bodies = module.bodies(relocatedCode(built, ram.base - LINK_BASE)).map(decodeBody);
  const typeIndices = [...ownImports.map(({ type }) => type), ...module.functionTypes()];
  layout.functions.forEach(([name], index) => {
    if (!name.startsWith(STUB_PREFIX)) return;
    const callee = module.exports().find((each) => STUB_PREFIX + each.name === name)?.index;
    const own = types[typeIndices[ownImports.length + index]];
    if (callee !== undefined)
      bodies[index] = adapterBody(bodies[index], own, callee, types[typeIndices[callee]]);
  });
  const pointed = module.pointedFunctions();
  const pointerTypes = Uint16Array.from([0, ...pointed.map((index) => typeIndices[index] + 1)]);
  const ramOffset = alignUp(POINTER_TYPES_OFFSET + pointerTypes.byteLength, 64);
  const plainBytes = ramOffset + ram.bytes + FRAME_AREA_BYTES;
  const shadowOffset = isSanitized ? plainBytes : 0;

  const addType = (type: FunctionType): number => types.push(type) - 1;
  const indirectCalls = bodies.flatMap(({ instructions }) =>
    instructions.filter(({ opcode }) => opcode === op.callIndirect),
  );
  const calledTypes = [...new Set(indirectCalls.map(({ operand }) => operand))];
  const callerTypes = calledTypes.map((index) =>
    addType({ ...types[index], parameters: [...types[index].parameters, I32] }),
  );
  const hooks = Object.entries({
    ...hookTypes,
    ...(replaced && { [STOP_HOOK]: hookTypes.observe }),
    ...(isSanitized && { [POISONED_HOOK]: POISONED_HOOK_TYPE }),
  });
  const imports = [
    ...ownImports.map(({ module, name, type }) => ({ module, name, type })),
    ...hooks.map(([name, type]) => ({ module: HOOKS_MODULE, name, type: addType(type) })),
    ...calledTypes.map((type, index) => ({
      module: HOOKS_MODULE,
      name: MISMATCH_PREFIX + type,
      type: callerTypes[index],
    })),
  ];
  const hasSites = bodies.map((body) => needsSites(body, { isObserved, isStop }));
  const newIndexOf = (index: number): number =>
    index < ownImports.length ? index : index + imports.length - ownImports.length;
  const surroundings: Surroundings = {
    ram,
    ramOffset,
    shadowOffset,
    readsAhead: false,
    types,
    hooks: Object.fromEntries(
      hooks.map(([name], index) => [name, ownImports.length + index]),
    ) as Surroundings['hooks'],
    globalWords: layout.globals.map(
      (name) => ({ __stack_pointer: words.stackPointer, __tls_base: words.tlsBase })[name],
    ),
    typeOf: (index) => types[typeIndices[index]],
    newIndexOf,
    maySuspend: (index) => hasSites[index - ownImports.length] ?? true,
    callerThrough: (type) => imports.length + bodies.length + calledTypes.indexOf(type),
    isObserved,
    isStop,
  };

  const inLibrary = { ...surroundings, readsAhead: true };

  const siteOffsets = Array.from(replaced?.siteOffsets ?? []);
  const siteFrameBytes = Array.from(replaced?.siteFrameBytes ?? []);
  const siteKinds = Array.from(replaced?.siteKinds ?? []);
  const siteOperands = Array.from(replaced?.siteOperands ?? []);
  const positions: number[] = [];
  const hints = new Writer().name(BRANCH_HINTS).unsigned(bodies.length);
  const code = new Writer().unsigned(bodies.length + calledTypes.length);
  bodies.forEach((body, index) => {
    const done = rewriteFunction(
      body,
      surroundings.typeOf(ownImports.length + index),
      siteOffsets.length,
      layout.functions[index]?.[3] ? inLibrary : surroundings,
    );
    hints
      .unsigned(imports.length + index)
      .list(done.rareBranches, (at) => hints.unsigned(at).append(UNLIKELY));
    const start = code.sized(done.bytes).length - done.bytes.length;
    done.positions.forEach((value, at) => positions.push(at % 2 ? value : value + start));
    done.siteOffsets.forEach((offset, site) => {
      siteOffsets.push(offset);
      siteFrameBytes.push(done.frameBytes);
      siteKinds.push(done.siteKinds[site]);
      siteOperands.push(done.operands);
    });
  });
  // What follows stands for no code of the application's.
  positions.push(code.length, 0);
  calledTypes.forEach((type, index) =>
    code.sized(
      callerBody(type, types[type], pointerTypes.length, imports.length - calledTypes.length + index),
    ),
  );

  const exported = module.exports().filter(({ kind }) => kind === externalKinds.function);
  const exports = [
    ...exported.map((each) => ({ ...each, index: newIndexOf(each.index) })),
    { name: MEMORY_EXPORT, kind: externalKinds.memory, index: 0 },
    { name: TABLE_EXPORT, kind: externalKinds.table, index: 0 },
  ];
  const pages = Math.ceil((plainBytes + (isSanitized ? ram.bytes : 0)) / WASM_PAGE_BYTES);
  const writeMemory = (out: Writer): Writer => out.byte(1).unsigned(pages).unsigned(pages);
  const wasm = new Writer()
    .append(WASM_HEADER)
    .section(sectionIds.type, (out) =>
      out.list(types, ({ parameters, result }) =>
        out
          .byte(FUNCTION_TYPE)
          .sized(parameters)
          .sized(result ? [result] : []),
      ),
    )
    .section(sectionIds.import, (out) => {
      out.unsigned(imports.length + (replaced ? 1 : 0));
      for (const { module, name, type } of imports)
        out.name(module).name(name).byte(externalKinds.function).unsigned(type);
      if (replaced) writeMemory(out.name(HOOKS_MODULE).name(MEMORY_EXPORT).byte(externalKinds.memory));
    })
    .section(sectionIds.function, (out) =>
      out.list([...module.functionTypes(), ...callerTypes], (type) => out.unsigned(type)),
    )
    .section(sectionIds.table, (out) => out.append([1, FUNCTION_REFERENCE, 0]).unsigned(pointerTypes.length))
    .section(sectionIds.memory, (out) => (replaced ? out.byte(0) : writeMemory(out.byte(1))))
    .section(sectionIds.export, (out) =>
      out.list(exports, ({ name, kind, index }) => out.name(name).byte(kind).unsigned(index)),
    )
    .section(sectionIds.element, (out) =>
      out.append([1, 0, op.i32Const, 1, op.end]).list(pointed, (index) => out.unsigned(newIndexOf(index))),
    )
    .section(sectionIds.custom, (out) => out.append(hints.bytes))
    .section(sectionIds.code, (out) => out.append(code.bytes));
  const codeStart = wasm.length - code.length;

  return {
    wasm: wasm.bytes.slice(),
    ram,
    ramOffset,
    shadowOffset,
    data: relocatedData(built, ram),
    types,
    imports,
    pointerTypes,
    exports: Object.fromEntries(exported.map(({ name, index }) => [name, typeIndices[index]])),
    siteOffsets: Uint32Array.from(siteOffsets),
    siteFrameBytes: Uint32Array.from(siteFrameBytes),
    siteKinds: Uint8Array.from(siteKinds),
    siteOperands,
    firstSite: replaced?.siteOffsets.length ?? 0,
    positions: Uint32Array.from(positions, (value, at) => (at % 2 ? value : value + codeStart)),
  };
}
