import { InputError, type SourcePosition } from '../base/errors.js';
import { Expander } from './c/expander.js';
import { readSourceText } from './c/includes.js';
import { type Macro, parseMacro } from './c/macro.js';
import { Preprocessor, type PreprocessorHost } from './c/preprocessor.js';
import { sourceLines } from './c/source-lines.js';
import { spell, type Token, tokenize } from './c/tokens.js';
import { COMMAND_LINE, type Diagnostics } from './diagnostics.js';
import { isIniFile, macroText, parseIni } from './ini.js';
import type { ConfigurationSource } from './source.js';
import { findOption } from './options/index.js';
import { belongsToAnotherHeader } from './options/unmodelled.js';
import { rtemsHelpers } from './rtems-helpers.js';

/** A scheduler instance declared among the C code, as `RTEMS_SCHEDULER_EDF_SMP(main);`. */
export interface Declaration {
  readonly tokens: readonly Token[];
  readonly position: SourcePosition;
}

const DECLARES_SCHEDULER = /^RTEMS_SCHEDULER_(?!TABLE_|CONTROL_|ASSIGN)/;

/** The macros that `<rtems/confdefs.h>` would see, collected from the command line and from files. */
export class Definitions implements PreprocessorHost {
  readonly scope = rtemsHelpers;
  readonly declarations: Declaration[] = [];
  /** Where `<rtems/confdefs.h>` is included, if it is. */
  confdefs?: SourcePosition;
  /** One of the application's headers was not found, and may hold more options. */
  missedHeader = false;
  private readonly current = new Map<string, Macro>();
  private atConfdefs?: Map<string, Macro>;
  private readonly expander = new Expander(this.current);
  /** The macros whose bodies declare schedulers. */
  private readonly declarers = new Set<string>();
  private unfinished?: { text: string; readonly position: SourcePosition };

  constructor(private readonly diagnostics: Diagnostics) {}

  get macros(): ReadonlyMap<string, Macro> {
    return this.atConfdefs ?? this.current;
  }

  read({ file, defines = [], includeDirs = [] }: ConfigurationSource): void {
    for (const define of defines) {
      const [, name, value = '1'] = /^([A-Za-z_]\w*(?:\([^()=]*\))?)(?:=(.*))?$/s.exec(define) ?? [];
      if (name === undefined)
        throw new InputError(COMMAND_LINE, `-D takes NAME or NAME=VALUE, not '${define}'`);
      this.defineText(name, value, COMMAND_LINE);
    }
    if (file === undefined) return;
    if (isIniFile(file)) return this.readIni(file);
    const preprocessor = new Preprocessor(this.current, this, this.diagnostics, includeDirs);
    preprocessor.read(file);
    this.missedHeader = preprocessor.missedHeader;
  }

  /** As `#define NAME VALUE`, for text that does not come from a C file. */
  defineText(name: string, value: string, position: SourcePosition): void {
    let text = `${name} ${value}`.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space));
    try {
      text = sourceLines(text, position.file)[0].text;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.diagnostics.error({ name, position }, `${name}: ${error.reason}`);
    }
    this.define(parseMacro(text, position));
  }

  define(macro: Macro): void {
    const { name, body, position } = macro;
    const previous = this.current.get(name);
    // Unlike a compiler, we let -D win: it is how a user tries another value without editing the file.
    if (previous?.position === COMMAND_LINE && position !== COMMAND_LINE) return;
    this.current.set(name, macro);
    if (body.some(({ text }) => DECLARES_SCHEDULER.test(text) || this.declarers.has(text)))
      this.declarers.add(name);

    if (!findOption(name) || position === COMMAND_LINE) return;
    if (previous && spell(previous.body) === spell(body)) return;
    if (this.atConfdefs) {
      if (belongsToAnotherHeader(name))
        this.atConfdefs.set(name, { ...macro, body: this.expander.expand(body, position) });
      else this.diagnostics.warn(macro, `${name} comes after <rtems/confdefs.h>, so RTEMS never sees it`);
    } else if (previous) {
      const { file, line } = previous.position;
      this.diagnostics.warn(macro, `${name} is redefined; this replaces the value from ${file}:${line}`);
    }
  }

  provides(header: string): boolean {
    return /^rtems(\.h$|\/)/.test(header);
  }

  mayDefine(name: string): boolean {
    return /^(__|CPU_|BSP_|RTEMS_)/.test(name);
  }

  included(header: string, position: SourcePosition): void {
    if (header !== 'rtems/confdefs.h' || this.confdefs) return;
    this.confdefs = position;
    this.atConfdefs = new Map(this.current);
  }

  /** Picks scheduler declarations out of the C code, and skips the rest. */
  code(text: string, position: SourcePosition): void {
    if (!this.unfinished) {
      const first = /^\w+/.exec(text)?.[0] ?? '';
      if (!DECLARES_SCHEDULER.test(first) && !this.declarers.has(first)) return;
      this.unfinished = { text: '', position };
    }
    this.unfinished.text += ` ${text}`;
    if (!text.includes(';')) return;
    const statement = this.unfinished;
    this.unfinished = undefined;
    const tokens = this.expander.expand(tokenize(statement.text), statement.position);
    this.declarations.push({ tokens, position: statement.position });
  }

  private readIni(file: string): void {
    for (const entry of parseIni(readSourceText(file), file)) {
      const text = macroText(entry, file);
      if (text !== undefined) this.defineText(entry.name, text, { file, line: entry.line });
    }
  }
}
