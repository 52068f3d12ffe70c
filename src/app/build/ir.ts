// Just enough of the text of LLVM's intermediate form to add to it, before it is optimised.
import { createHash } from 'node:crypto';
import path from 'node:path';

export const GLOBAL_NAME = String.raw`@(?:[-\w$.]+|"[^"]*")`;
/** A definition that the user wrote: it has debug information, and is neither a literal nor a template's. */
export const VARIABLE = new RegExp(
  String.raw`^(${GLOBAL_NAME}) = (?!private|linkonce|external|weak_odr|available)[^=\n]*?\b(?:global|constant) (.*!dbg.*)$`,
  'gm',
);

/** From this version on, LLVM's pointers have no type. */
const OPAQUE_POINTERS_SINCE = 15;

/** The type with which a text begins. It ends at a space or a comma that is in no bracket and before none. */
export function leadingType(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[[({<]|[\])}>]| (?!\()|,/g)) {
    if (' ,'.includes(token) && depth === 0) return text.slice(0, index);
    depth += Number('[({<'.includes(token)) - Number('])}>'.includes(token));
  }
  return text;
}

/** The inside of a string, from text that has one character for each byte. */
export function escapeBytes(text: string): string {
  return text.replace(/[^ !#-[\]-~]/g, (byte) => `\\${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function unescapeBytes(text: string): string {
  const bytes = text.replace(/\\(\\|[0-9a-f]{2})/gi, (_, code) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
  );
  return Buffer.from(bytes, 'latin1').toString();
}

export class IrModule {
  /** For names of its own. The linker keeps an unused global only if other files could see it. */
  readonly digest: string;
  private readonly hasTypedPointers: boolean;
  private nodes: Map<string, string> | undefined;

  /** `text` has one character for each byte. */
  constructor(public text: string) {
    this.digest = createHash('sha256').update(text).digest('hex').slice(0, 16);
    this.hasTypedPointers = Number(/clang version (\d+)/.exec(text)?.[1] ?? Infinity) < OPAQUE_POINTERS_SINCE;
  }

  pointerTo(type: string): string {
    return this.hasTypedPointers ? `${type}*` : 'ptr';
  }

  /** A global's address as a pointer to bytes, with its type. */
  addressOf(name: string, type: string): string {
    return this.hasTypedPointers ? `i8* bitcast (${type}* ${name} to i8*)` : `ptr ${name}`;
  }

  append(line: string): void {
    this.text += `\n${line}\n`;
  }

  /** `llvm.used` keeps a global from the optimiser and the linker, and `llvm.compiler.used` from the first. */
  addToList(list: 'llvm.used' | 'llvm.compiler.used', addresses: readonly string[]): void {
    if (addresses.length === 0) return;
    const existing = new RegExp(
      String.raw`^@${list} = appending global \[(\d+) x [^\]]*\] \[(.*)\], section.*$`,
      'm',
    );
    const [, count = 0, ...earlier] = existing.exec(this.text) ?? [];
    const type = `[${Number(count) + addresses.length} x ${this.pointerTo('i8')}]`;
    this.text = this.text.replace(existing, '');
    this.append(
      `@${list} = appending global ${type} [${[...earlier, ...addresses].join(', ')}], section "llvm.metadata"`,
    );
  }

  /** `change` gets the `define` line and the lines of the body, and gives them all back. */
  changeFunctions(change: (head: string, body: string[]) => string[]): void {
    this.text = this.text.replace(/^(define .*\{)\n([^]*?)\n\}$/gm, (_, head: string, body: string) =>
      [...change(head, body.split('\n')), '}'].join('\n'),
    );
  }

  /** A field of a node of debug information, such as the `line` of `!12`. */
  field(node: string | undefined, name: string): string | undefined {
    this.nodes ??= new Map(Array.from(this.text.matchAll(/^(!\d+) = (.*)$/gm), ([, id, text]) => [id, text]));
    const [, quoted, plain] =
      new RegExp(String.raw`[( ]${name}: (?:"([^"]*)"|([^,)]*))`).exec(this.nodes.get(node ?? '') ?? '') ??
      [];
    return quoted === undefined ? plain : unescapeBytes(quoted);
  }

  /** The full path of the file that a scope or a variable is in. */
  fileOf(node: string | undefined): string {
    const file = this.field(node, 'file');
    return path.resolve(this.field(file, 'directory') ?? '', this.field(file, 'filename') ?? '');
  }

  /** Adds a section that the linker joins to those of the same name, and that takes none of the board's memory. */
  addSection(name: string, content: string): void {
    const id =
      1 +
      Array.from(this.text.matchAll(/^!(\d+) = /gm)).reduce(
        (most, [, each]) => Math.max(most, Number(each)),
        0,
      );
    const bytes = escapeBytes(Buffer.from(content).toString('latin1'));
    this.append(`!wasm.custom_sections = !{!${id}}\n!${id} = !{!"${name}", !"${bytes}"}`);
  }
}
