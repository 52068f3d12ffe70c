import { InputError, type SourcePosition } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Diagnostics } from '../diagnostics.js';
import { Expander } from './expander.js';
import { evaluate, ExpressionError, type Scope, UnknownValue } from './expression.js';
import { type HeaderName, parseHeaderName, SourceFiles } from './includes.js';
import { type Macro, parseMacro } from './macro.js';
import { isIdentifier, spell, tokenize } from './tokens.js';

/** What an inclusion counts for at least, so that tiny files which include each other twice run out too. */
const LEAST_INCLUDE_CHARACTERS = 2048;

/** What the preprocessor leaves to its user. */
export interface PreprocessorHost {
  /** The names that the toolchain's headers would define. */
  readonly scope: Pick<Scope, 'constant' | 'function'>;
  /** Whether the header is the toolchain's, and so is not read. */
  provides(header: string): boolean;
  included(header: string, position: SourcePosition): void;
  /** Whether a name that is not defined here may be defined by the toolchain's headers. */
  mayDefine(name: string): boolean;
  define(macro: Macro): void;
  /** A line of C that no condition leaves out. */
  code(text: string, position: SourcePosition): void;
}

interface Conditional {
  readonly position: SourcePosition;
  /** `seeking` until a branch is taken, `taking` inside it, then `done`. */
  state: 'seeking' | 'taking' | 'done';
  sawElse?: boolean;
}

const CONDITIONAL_DIRECTIVE = /^(?:(?:el)?if(?:n?def)?|else|endif)$/;
const IGNORED_DIRECTIVE = /^(?:\d*|line|ident|sccs|include_next)$/;

/** Follows the directives of a C file. It keeps `macros`, and produces no text. */
export class Preprocessor {
  /** A header in quotes was not found, so what it defines is missing. */
  missedHeader = false;
  private readonly expander: Expander;
  private readonly files: SourceFiles;
  private readonly includeChain: string[] = [];
  private readonly includedOnce = new Set<string>();
  private charactersRead = 0;
  /** The conditions that are open, over all files, and that asked about a macro which the toolchain may define. */
  private readonly guesses = new Set<Conditional>();

  constructor(
    private readonly macros: Map<string, Macro>,
    private readonly host: PreprocessorHost,
    private readonly diagnostics: Diagnostics,
    includeDirs: readonly string[],
  ) {
    this.expander = new Expander(macros);
    this.files = new SourceFiles(includeDirs);
  }

  /** Throws `InputError` for a fault after which nothing more can be trusted. */
  read(file: string): void {
    const open: Conditional[] = [];
    this.includeChain.push(file);
    for (const { line, text } of this.files.read(file).lines) {
      const position = { file, line };
      const active = (open.at(-1)?.state ?? 'taking') === 'taking';
      const [head, directive] = /^#\s*(\w*)\s*/.exec(text) ?? [];
      if (head === undefined || directive === undefined) {
        if (active) this.host.code(text, position);
      } else if (CONDITIONAL_DIRECTIVE.test(directive)) {
        this.branch(open, directive, text.slice(head.length), position, active);
      } else if (active) {
        this.obey(directive, text.slice(head.length), position);
      }
    }
    if (open.length > 0) throw new InputError(open[open.length - 1].position, 'this #if has no #endif');
    this.includeChain.pop();
  }

  private branch(
    open: Conditional[],
    directive: string,
    operand: string,
    position: SourcePosition,
    active: boolean,
  ): void {
    if (directive.startsWith('if')) open.push({ position, state: active ? 'seeking' : 'done' });
    const current = directive === 'endif' ? open.pop() : open.at(-1);
    if (!current) throw new InputError(position, `#${directive} without #if`);
    if (directive === 'endif') return void this.guesses.delete(current);
    if (current.sawElse) throw new InputError(position, `#${directive} after #else`);
    current.sawElse = directive === 'else';
    if (current.state !== 'seeking') return void (current.state = 'done');
    if (current.sawElse || this.holds(directive, operand, position)) current.state = 'taking';
    if (operand.match(/\w+/g)?.some((name) => this.host.mayDefine(name) && !this.isDefined(name)))
      this.guesses.add(current);
  }

  private holds(directive: string, operand: string, position: SourcePosition): boolean {
    if (directive.endsWith('def')) {
      return this.isDefined(macroName(directive, operand, position)) !== directive.endsWith('ndef');
    }
    const condition = operand.replace(/__has_include\s*\(([^()]{1,1024})\)/g, (whole, text: string) => {
      const header = parseHeaderName(text);
      if (!header) return whole;
      return this.host.provides(header.name) || this.files.find(header, position.file) ? '1' : '0';
    });
    const scope: Scope = {
      intBits: 64,
      constant: (name) => this.host.scope.constant(name) ?? 0,
      function: this.host.scope.function,
      defined: (name) => this.isDefined(name),
    };
    try {
      return evaluate(this.expander.expand(tokenize(condition), position), scope) !== 0n;
    } catch (error) {
      if (error instanceof ExpressionError) throw new InputError(position, `#${directive}: ${error.message}`);
      if (!(error instanceof UnknownValue)) throw error;
      const message = `cannot work out this #${directive}, so it counts as false: ${error.message}`;
      this.diagnostics.warn({ position }, message);
      return false;
    }
  }

  private isDefined(name: string): boolean {
    const { scope } = this.host;
    if (this.macros.has(name) || name === '__has_include') return true;
    return (scope.constant(name) ?? scope.function(name)) !== undefined;
  }

  private obey(directive: string, operand: string, position: SourcePosition): void {
    switch (directive) {
      case 'define':
        return this.host.define(parseMacro(operand, position));
      case 'undef':
        return void this.macros.delete(macroName(directive, operand, position));
      case 'include':
        return this.include(this.headerName(operand, position), position);
      case 'pragma':
        if (operand.trim() === 'once') this.includedOnce.add(this.files.read(position.file).identity);
        return;
      case 'warning':
        return this.diagnostics.warn({ position }, `#warning ${operand}`);
      case 'error':
        // With all the headers, the compiler might never get here.
        return this.diagnostics[this.missedHeader || this.guesses.size > 0 ? 'warn' : 'error'](
          { position },
          `#error ${operand}`,
        );
      default:
        if (!IGNORED_DIRECTIVE.test(directive))
          this.diagnostics.error({ position }, `#${directive} is not a directive`);
    }
  }

  private headerName(operand: string, position: SourcePosition): HeaderName {
    const header =
      parseHeaderName(operand) ?? parseHeaderName(spell(this.expander.expand(tokenize(operand), position)));
    if (header) return header;
    if (isIdentifier(operand)) return { name: operand.trim(), local: true };
    throw new InputError(position, '#include needs "FILE" or <FILE>');
  }

  private include(header: HeaderName, position: SourcePosition): void {
    if (this.host.provides(header.name)) return this.host.included(header.name, position);
    const file = this.files.find(header, position.file);
    if (file === undefined) {
      if (!header.local) return;
      this.missedHeader = true;
      return this.diagnostics.warn({ position }, `cannot find "${header.name}"; add its folder with -I`);
    }
    const { identity, characters } = this.files.read(file);
    if (this.includedOnce.has(identity)) return;
    // A file may include itself under a guard, so only the depth tells a cycle that never ends.
    if (this.includeChain.length > limits.includeDepth) throw new InputError(position, this.tooDeep(file));
    this.charactersRead += Math.max(characters, LEAST_INCLUDE_CHARACTERS);
    if (this.charactersRead > limits.inputFileBytes) {
      throw new InputError(
        position,
        `the includes add up to more than the limit of ${limits.inputFileBytes} bytes`,
      );
    }
    this.read(file);
  }

  private tooDeep(file: string): string {
    const start = this.includeChain.lastIndexOf(file);
    if (start < 0) return `includes nest more than ${limits.includeDepth} deep`;
    return `include cycle: ${[...this.includeChain.slice(start), file].join(' -> ')}`;
  }
}

function macroName(directive: string, operand: string, position: SourcePosition): string {
  const name = /^[A-Za-z_$][\w$]*/.exec(operand)?.[0];
  if (name === undefined) throw new InputError(position, `#${directive} needs the name of a macro`);
  return name;
}
