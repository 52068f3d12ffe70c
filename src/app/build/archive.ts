// Archives of objects. The linker needs an index of their symbols, which the host's `ar` cannot write.
import path from 'node:path';
import { readHostFile } from '../../base/host-files.js';
import { FormatError, type Reader } from '../wasm/bytes.js';
import { WasmModule } from '../wasm/module.js';

export interface Member {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const MAGIC = '!<arch>\n';
/** Its members stay in files of their own. */
const THIN_MAGIC = '!<thin>\n';
const HEADER_BYTES = 60;
const NAMES_MEMBER = '//';

// From the linking conventions of WebAssembly's tools.
const SYMBOL_TABLE = 8;
const [DATA_SYMBOL, SECTION_SYMBOL] = [1, 3];
const [LOCAL, UNDEFINED, EXPLICIT_NAME] = [0x02, 0x10, 0x40];

export function isArchive(bytes: Buffer): boolean {
  return [MAGIC, THIN_MAGIC].includes(bytes.toString('latin1', 0, MAGIC.length));
}

/** Reads GNU's form, its thin form and BSD's. */
export function readArchive(file: string, bytes: Buffer): Member[] {
  const isThin = bytes.toString('latin1', 0, MAGIC.length) === THIN_MAGIC;
  const members: Member[] = [];
  let names = '';
  for (let at = MAGIC.length; at < bytes.length; at += at % 2) {
    const field = bytes.toString('utf8', at, at + 16).trimEnd();
    const size = Number(bytes.toString('latin1', at + 48, at + 58));
    const isSpecial = /^\/(\/|SYM64\/)?$/.test(field);
    const end = at + HEADER_BYTES + (isThin && !isSpecial ? 0 : size);
    if (!(size >= 0 && end <= bytes.length)) throw new FormatError('the archive is damaged');
    const content = bytes.subarray(at + HEADER_BYTES, end);
    at = end;
    if (field === NAMES_MEMBER) names = content.toString();
    if (isSpecial) continue;
    const inlineBytes = Number(/^#1\/(\d+)/.exec(field)?.[1] ?? 0);
    const listed = field.startsWith('/') ? names.slice(parseInt(field.slice(1))).split('\n', 1)[0] : field;
    const name =
      inlineBytes > 0
        ? content.toString('utf8', 0, inlineBytes).replace(/\0+$/, '')
        : listed.replace(/\/$/, '');
    if (name.startsWith('__.SYMDEF')) continue;
    members.push({
      name,
      bytes: isThin ? readHostFile(path.resolve(path.dirname(file), name)) : content.subarray(inlineBytes),
    });
  }
  return members;
}

/** Its name, if other objects can use it. */
function readSymbol(reader: Reader): string[] {
  const [kind, flags] = [reader.byte(), reader.unsigned()];
  const isDefined = (flags & UNDEFINED) === 0;
  if (kind !== DATA_SYMBOL) reader.unsigned();
  const hasName =
    kind === DATA_SYMBOL || (kind !== SECTION_SYMBOL && (isDefined || (flags & EXPLICIT_NAME) !== 0));
  const name = hasName ? reader.name() : undefined;
  for (let count = kind === DATA_SYMBOL && isDefined ? 3 : 0; count > 0; count--) reader.unsigned();
  return name !== undefined && isDefined && (flags & LOCAL) === 0 ? [name] : [];
}

export function definedSymbols(object: Uint8Array): string[] {
  const reader = new WasmModule(object).section('linking')?.open();
  if (!reader) throw new FormatError('it is not an object file');
  for (reader.unsigned(); !reader.done;) {
    const [id, part] = [reader.byte(), reader.part(reader.unsigned())];
    if (id === SYMBOL_TABLE) return part.list(() => readSymbol(part)).flat();
  }
  return [];
}

function entry(name: string, content: Uint8Array): Buffer {
  const header = `${name.padEnd(16)}${'0'.padEnd(12)}0     0     644     ${String(content.length).padEnd(10)}\`\n`;
  return Buffer.concat([Buffer.from(header), content, Buffer.from('\n'.repeat(content.length % 2))]);
}

export function writeArchive(members: readonly Member[]): Buffer {
  const symbols = members.flatMap(({ bytes }, member) =>
    definedSymbols(bytes).map((name) => ({ name, member })),
  );
  const names = members.map(({ name }) => Buffer.from(`${name}/\n`));
  let nameOffset = 0;
  const entries = members.map(({ bytes }, index) =>
    entry(`/${(nameOffset += names[index].length) - names[index].length}`, bytes),
  );
  const nameTable = entry(NAMES_MEMBER, Buffer.concat(names));
  const index = Buffer.concat([
    Buffer.alloc(4 + 4 * symbols.length),
    Buffer.from(symbols.map(({ name }) => `${name}\0`).join('')),
  ]);
  let end = MAGIC.length + entry('/', index).length + nameTable.length;
  const offsets = entries.map(({ length }) => (end += length) - length);
  index.writeUInt32BE(symbols.length);
  symbols.forEach(({ member }, number) => index.writeUInt32BE(offsets[member], 4 + 4 * number));
  return Buffer.concat([Buffer.from(MAGIC), entry('/', index), nameTable, ...entries]);
}
