// What the shell's commands can ask of an application. Each answer is lines of text.
import { UserError } from '../../base/errors.js';
import { hex, plural } from '../../base/format.js';
import { parseInteger } from '../../base/numbers.js';
import { printable } from '../../base/text.js';
import type { Thread } from '../../kernel/thread.js';
import { debuggerOf } from '../../target/debugger.js';
import type { Application } from '../application.js';
import { describeFrames, describeThread } from '../report.js';
import { assign } from './data/assign.js';
import { evaluate, guess } from './data/expression.js';
import { brief, show, toLines } from './data/show.js';
import { memberNames } from './data/value.js';
import type { Entry } from './dwarf/units.js';
import { formatFrame, type Frame, framesAt } from './frames.js';
import { type Inspector, inspectorOf, localsOf, ThreadLocal } from './inspector.js';
import type { StackFrame } from './stack.js';
import { functionNames } from './stops/places.js';
import { type NamedPoint, type Points, pointsOf } from './stops/points.js';
import type { Symbol } from './symbols.js';

/** The same on every terminal, so that a transcript holds on any. */
const WIDTH = 79;

export interface Viewpoint {
  /** Whose own variables names can mean. By default, the thread that has stopped or failed. */
  readonly thread?: Thread;
  readonly inHex?: boolean;
}

export class Tools {
  constructor(readonly app: Application) {}

  get points(): Points {
    return pointsOf(this.app.shells.machine);
  }

  /** The thread that a breakpoint or a fault has stopped. */
  get focus(): Thread | undefined {
    const { ending, target } = this.app;
    return ending?.kind === 'fault' ? ending.thread : debuggerOf(target).current?.cutShort;
  }

  private get inspector(): Inspector {
    return inspectorOf(this.app);
  }

  /** The application's own line that the thread is at, such as `poll at main.c:12`. */
  placeOf(thread: Thread): string | undefined {
    const frame = this.framesOf(thread).find(({ inLibrary }) => !inLibrary);
    return frame && printable(formatFrame(frame));
  }

  /** What has happened to the thread that it is in the focus for. */
  eventOf(thread: Thread): string | undefined {
    const { ending } = this.app;
    if (thread !== this.focus) return undefined;
    return ending?.kind === 'fault' ? `has had a fatal error: ${ending.cause}` : 'is stopped by the debugger';
  }

  backtrace(thread: Thread, { showsAll = false, showsLocals = false }): string[] {
    const { app } = this;
    const frames: readonly (Frame | StackFrame)[] = showsLocals
      ? this.inspector.stackOf(thread)
      : this.framesOf(thread);
    const { waitDescription, dormant, processor } = thread;
    const activity = dormant
      ? 'has not been started'
      : processor || thread.kind !== 'task'
        ? 'is executing'
        : 'is ready';
    const state =
      this.eventOf(thread) ?? (waitDescription === undefined ? activity : `waits for ${waitDescription}`);
    const heading = `${describeThread(thread)} ${state}`;
    if (frames.length === 0)
      return [printable(dormant ? heading : `${heading}, and is in no code of the application`)];
    const { callName } = app.contextOf(thread).activations.at(-1) ?? {};
    const call: Frame[] = callName === undefined ? [] : [{ function: callName, inLibrary: true }];
    const detailsOf = (frame: Frame | StackFrame): string[] =>
      'scopes' in frame && !frame.inLibrary
        ? localsOf(frame).map((entry) => this.summary(entry.name as string, entry, { thread }, frame))
        : [];
    return [heading, ...describeFrames([...call, ...frames], { showsAll, detailsOf })].map(printable);
  }

  /** `text` is an expression, which `= VALUE` may follow. */
  print(text: string, { thread = this.focus, inHex }: Viewpoint): string[] {
    const { inspector } = this;
    const scope = inspector.scope(thread);
    const [, left = text, right] = /^((?:'=?'|[^=])*)=(.*)$/s.exec(text) ?? [];
    const value = evaluate(left.trim(), scope);
    if (right !== undefined) {
      assign(value, right.replace(/^ /, ''), scope);
      this.points.acceptChanges();
    }
    return toLines(show(`${printable(left.trim())} = `, value, inspector.style(inHex)), WIDTH);
  }

  /** A line for each variable of the application's own files. */
  *printAll({ thread = this.focus, inHex }: Viewpoint): Iterable<string> {
    const { variables } = this.inspector;
    const { own } = variables;
    for (const variable of own)
      yield this.summary(variables.uniqueName(variable, own), variable.entry, { thread, inHex });
  }

  /** `word` is a name, an address, or a function's pointer. */
  symbol(word: string): string[] {
    const { symbols } = this.inspector;
    const number = parseInteger(word);
    if (number === undefined) {
      const found = symbols.named(word);
      if (found.length === 0)
        throw new UserError(`no symbol '${word}' is in the application${guess(word, this.symbolNames())}`);
      return found.map((symbol) => this.describeSymbol(symbol));
    }
    const symbol = symbols.variableAt(number) ?? symbols.functions.find(({ value }) => value === number);
    if (!symbol)
      throw new UserError(`no variable or function is at 0x${hex(number)}${this.areaNote(number)}`);
    return [this.describeSymbol(symbol, number - (symbol.value as number))];
  }

  allSymbols(withLibraries: boolean): string[] {
    const { variables, functions } = this.inspector.symbols;
    return [...variables, ...functions]
      .filter(({ inLibrary }) => withLibraries || !inLibrary)
      .map((symbol) => this.describeSymbol(symbol));
  }

  describePoint({ number, kind, text, place, watched, problem }: NamedPoint): string {
    const what =
      place?.description ?? watched?.describe(this.inspector.style()) ?? `${text}, which is idle: ${problem}`;
    return printable(`${kind === 'break' ? 'breakpoint' : 'watch'} ${number}: ${what}`);
  }

  symbolNames(): string[] {
    const { symbols } = this.inspector;
    const variables = symbols.variables.filter(({ inLibrary }) => !inLibrary).map(({ name }) => name);
    return [...variables, ...functionNames(this.inspector)];
  }

  placeNames(): string[] {
    const { sources } = this.inspector;
    return [
      ...functionNames(this.inspector),
      ...sources.ownUnits.flatMap(({ path }) => [':', '::'].map((joint) => sources.shortName(path) + joint)),
    ];
  }

  /** What could complete an expression: variables, or the members of what it has so far. */
  completions(partial: string): string[] {
    const { inspector, focus } = this;
    const [, prefix, owner, joint] = /^([*&]*)(?:(.+)(\.|->)\w*$)?/.exec(partial) as RegExpExecArray;
    if (owner === undefined) {
      const { own } = inspector.variables;
      const locals = focus
        ? inspector
            .stackOf(focus)
            .filter(({ inLibrary }) => !inLibrary)
            .slice(0, 1)
            .flatMap(localsOf)
        : [];
      const names = [
        ...own.map((each) => inspector.variables.uniqueName(each, own)),
        ...[...own.map(({ entry }) => entry), ...locals].map(({ name }) => name),
      ];
      return names.map((name) => prefix + name);
    }
    const { type } = evaluate(owner, inspector.scope(focus));
    return memberNames(type.kind === 'pointer' ? type.target() : type).map(
      (name) => prefix + owner + joint + name,
    );
  }

  private framesOf(thread: Thread): Frame[] {
    return thread.kind === 'idle' ? [] : this.app.framesOf(thread);
  }

  private summary(name: string, variable: Entry, { thread, inHex }: Viewpoint, frame?: StackFrame): string {
    const { inspector } = this;
    try {
      return brief(
        show(`${printable(name)} = `, inspector.valueOf(variable, thread, frame), inspector.style(inHex)),
        WIDTH,
      );
    } catch (error) {
      if (error instanceof ThreadLocal) return `${printable(name)} = <each task has its own>`;
      throw error;
    }
  }

  /** It begins as the lines of RTEMS's monitor do. */
  private describeSymbol({ name, value, bytes, offset }: Symbol, skipped = 0): string {
    const label = skipped === 0 ? name : `<${name}+0x${hex(skipped)}>`;
    const place =
      value !== undefined ? `0x${hex(value)}` : offset === undefined ? 'host' : `code+0x${hex(offset)}`;
    const { file, line } = (offset !== undefined && framesAt(this.app.program.built, [offset]).at(-1)) || {};
    const isFunction = offset !== undefined || bytes === 0;
    const what = !isFunction
      ? plural(bytes, 'byte')
      : file === undefined
        ? 'function'
        : `function at ${file}:${line}`;
    return printable(`${label} [${place}] ${what}`);
  }

  private areaNote(address: number): string {
    const { kernel } = this.app;
    const holds = (start: number, bytes: number): boolean => start <= address && address < start + bytes;
    const task = kernel.tasks
      .all()
      .find(({ stack, stackBytes }) => stack && holds(stack.address, stackBytes + kernel.threadStorageBytes));
    if (task) return `: it is in the stack of ${describeThread(task)}`;
    const block = [...kernel.heap.blocks].find(({ start, bytes }) => holds(start, bytes));
    return block ? `: it is in a ${block.free ? 'free' : 'used'} block of the heap` : '';
  }
}
