// The file that `virtems build` writes: the linker's WebAssembly, and two sections of ours at its end.
import { createHash } from 'node:crypto';
import { FormatError, Writer } from './wasm/bytes.js';
import { sectionIds, WasmModule } from './wasm/module.js';

export const FORMAT_VERSION = 1;
/** Where every application is linked. Loading moves it into the board's RAM. */
export const LINK_BASE = 0x1000_0000;

const LAYOUT_SECTION = 'virtems';
const DIGEST_SECTION = 'virtems.sha256';

/** A variable, or a function. */
export type SymbolRow = readonly [
  name: string,
  /** As linked; or for a function, its offset in the code. */
  address: number,
  bytes: number,
  /** It comes from virtems's libraries, and not from the application's own files. */
  inLibrary: boolean,
];

/** What the linker decided. */
export interface Layout {
  readonly format: number;
  /** The first address after the variables. */
  readonly end: number;
  /** The initial values of each thread's own variables. */
  readonly tls: { readonly address: number; readonly bytes: number };
  /** The names of the module's globals. */
  readonly globals: readonly string[];
  /** Where addresses stand, in the code and from the start of the data. */
  readonly codeAddresses: readonly number[];
  readonly dataAddresses: readonly number[];
  readonly variables: readonly SymbolRow[];
  readonly functions: readonly SymbolRow[];
}

export interface BuiltApplication {
  readonly module: WasmModule;
  readonly layout: Layout;
  /** Tells one build from another. */
  readonly digest: string;
}

function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function writeBuilt(linked: Uint8Array, layout: Layout): Uint8Array {
  const file = new Writer().append(linked);
  const addSection = (name: string, text: string): Writer =>
    file.section(sectionIds.custom, (out) => out.name(name).append(Buffer.from(text)));
  addSection(LAYOUT_SECTION, JSON.stringify(layout));
  return addSection(DIGEST_SECTION, digestOf(file.bytes)).bytes;
}

export function readBuilt(bytes: Uint8Array): BuiltApplication {
  const module = new WasmModule(bytes);
  const textOf = (name: string): string => Buffer.from(module.content(name) ?? []).toString();
  if (!module.section(LAYOUT_SECTION))
    throw new FormatError("it was not made by 'virtems build' or 'virtems cc'");
  const digest = textOf(DIGEST_SECTION);
  if (digest !== digestOf(bytes.subarray(0, module.section(DIGEST_SECTION)?.start))) {
    throw new FormatError('it has been changed or damaged since it was built');
  }
  const layout = JSON.parse(textOf(LAYOUT_SECTION)) as Layout;
  if (layout.format !== FORMAT_VERSION) {
    throw new FormatError(`it has format ${layout.format}, and this virtems reads format ${FORMAT_VERSION}`);
  }
  return { module, layout, digest };
}
