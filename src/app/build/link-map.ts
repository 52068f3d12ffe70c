// Works out an application's layout from what the linker wrote.
import { FORMAT_VERSION, type Layout, LINK_BASE, type SymbolRow } from '../built.js';
import { FormatError } from '../wasm/bytes.js';
import { sectionIds, type WasmModule } from '../wasm/module.js';

/** A second link here shows where the addresses are: each differs from the first in its last byte alone. */
export const SECOND_BASE = 2 * LINK_BASE;

/** Of the guards and counters that are added to the application's own files. */
const ADDED_PREFIX = '__virtems_';

/** The indentation of an output section, of an object's part of it, and of a symbol in that part. */
const [SECTION, PART] = [0, 8];

function differences(first: Uint8Array, second: Uint8Array | undefined, origin: number): number[] {
  if (first.length !== second?.length)
    throw new FormatError('the linker does not lay it out the same way twice');
  const positions: number[] = [];
  for (let index = 0; index < first.length; index++)
    if (first[index] !== second[index]) positions.push(origin + index);
  return positions;
}

export function layoutOf(
  module: WasmModule,
  moved: WasmModule,
  map: string,
  isLibrary: (part: string) => boolean,
): Layout {
  const globals: string[] = [];
  const variables: SymbolRow[] = [];
  const codeParts: boolean[] = [];
  let tls = { address: LINK_BASE, bytes: 0 };
  let [section, inLibrary, end] = ['', false, LINK_BASE];
  for (const [, at, size, indent, name] of map.matchAll(
    /^ *([-0-9a-f]+) +[0-9a-f]+ +([0-9a-f]+) ( *)(.*)$/gm,
  )) {
    const [address, bytes] = [parseInt(at, 16), parseInt(size, 16)];
    if (indent.length === SECTION) {
      section = name;
      if (address >= LINK_BASE) end = Math.max(end, address + bytes);
      if (name === '.tdata') tls = { address, bytes };
    } else if (section === 'GLOBAL') globals[address] = name;
    else if (indent.length === PART) {
      inLibrary = isLibrary(name);
      if (section === 'CODE') codeParts.push(inLibrary);
    } else if (!Number.isNaN(address) && !name.startsWith('.L')) {
      // Some linkers count a thread-local variable's address from the start of those variables.
      variables.push([
        name,
        address < LINK_BASE ? tls.address + address : address,
        bytes,
        inLibrary || name.startsWith(ADDED_PREFIX),
      ]);
    }
  }

  const names = module.functionNames();
  const imported = module.imports().length;
  const movedSegments = moved.segments();
  return {
    format: FORMAT_VERSION,
    end,
    tls,
    globals,
    // In the code an address takes five bytes, and in the data four.
    codeAddresses: differences(
      module.content(sectionIds.code) as Uint8Array,
      moved.content(sectionIds.code),
      -4,
    ),
    dataAddresses: module
      .segments()
      .flatMap(({ address, bytes }, index) =>
        differences(bytes, movedSegments[index]?.bytes, address - LINK_BASE - 3),
      ),
    variables,
    functions: module
      .bodies()
      .map(({ position, end }, index) => [
        names.get(imported + index) ?? '?',
        position,
        end - position,
        codeParts[index] ?? true,
      ]),
  };
}
