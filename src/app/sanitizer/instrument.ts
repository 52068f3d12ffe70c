// Puts guards around variables, before the optimiser sees them. An overrun then lands in memory that belongs
// to the variable as far as the optimiser knows, so it keeps the access, and the rewritten code checks it.
import { escapeBytes, type IrModule, leadingType, VARIABLE } from '../build/ir.js';
import { HOOKS_MODULE, SANITIZED_SECTION } from '../rewrite/layout.js';
import { GLOBAL_GUARD_BYTES, GLOBAL_GUARD_PREFIX, STACK_GUARD_BYTES, UNDEFINED_PREFIX } from './guards.js';

const VALUE = /%[-\w$.]+/g;
const LIFETIME = /@llvm\.lifetime\.(start|end)[\w.]*\(i64 -?\d+, \S+(?: \w+)* (%[-\w$.]+)\)/;
const DECLARATION = /dbg[._]declare\(.*?(%[-\w$.]+), (?:metadata )?(!\d+)/;
/** After these, frames are gone that have not taken their guards away. */
const LEAVES_FRAMES = / = landingpad /;

interface Local {
  readonly value: string;
  readonly type: string;
  /** Its node of debug information, if the user declared it. */
  node?: string;
  /** A pointer to it is indexed or passed on, so an access could miss it. */
  isExposed: boolean;
  /** The compiler marks where its scope begins and ends. */
  isScoped: boolean;
}

const importing = (name: string): string =>
  `"wasm-import-module"="${HOOKS_MODULE}" "wasm-import-name"="${name}"`;

function guardGlobals(module: IrModule): void {
  const guards: string[] = [];
  const type = `[${GLOBAL_GUARD_BYTES} x i8]`;
  module.text = module.text.replace(VARIABLE, (line, _name, definition: string) => {
    const alignment = Number(/, align (\d+)/.exec(definition)?.[1] ?? 1);
    if (/thread_local|, section "|, comdat/.test(line) || alignment > GLOBAL_GUARD_BYTES) return line;
    // The linker keeps the order within each of .rodata, .bss and .data.
    const kind = /^[^=]*=[^=]*?\b(global|constant) /.exec(line)?.[1];
    const isZero = /^ (zeroinitializer|null|0|false|0\.0+e\+00),/.test(
      definition.slice(leadingType(definition).length),
    );
    const content =
      isZero && kind === 'global' ? 'zeroinitializer' : `c"${'\\FF'.repeat(GLOBAL_GUARD_BYTES)}"`;
    const guard = (aligned: number): string => {
      const name = `@${GLOBAL_GUARD_PREFIX}${module.digest}.${guards.length}`;
      guards.push(module.addressOf(name, type));
      return `${name} = weak hidden ${kind} ${type} ${content}, align ${aligned}`;
    };
    return [guard(alignment), line, guard(1)].join('\n');
  });
  module.addToList('llvm.used', guards);
}

/** By each value that points into one. */
function findLocals(body: readonly string[]): Map<string, Local> {
  const locals = new Map<string, Local>();
  for (const line of body) {
    const [, result, operation, rest] = /^\s*(?:(%[-\w$.]+) = )?#?(\w*) ?(.*)/.exec(line) as RegExpExecArray;
    const used = (rest.match(VALUE) ?? []).filter((value) => locals.has(value));
    const local = locals.get(used[0]);
    if (operation === 'alloca') {
      const type = leadingType(rest);
      // One whose size is not constant has a count here.
      const alignment = /^, align (\d+)/.exec(rest.slice(type.length))?.[1];
      if (Number(alignment) <= STACK_GUARD_BYTES)
        locals.set(result, { value: result, type, isExposed: type.includes('['), isScoped: false });
    } else if (!local || operation === 'load') continue;
    else if (DECLARATION.test(line)) local.node = DECLARATION.exec(line)?.[2];
    else if (LIFETIME.test(line)) local.isScoped = true;
    else if (operation === 'bitcast' || operation === 'getelementptr') {
      locals.set(result, local);
      local.isExposed ||= /, i\d+ %/.test(rest);
    } else {
      const place = operation === 'store' ? rest.match(VALUE)?.at(-1) : undefined;
      for (const value of used) if (value !== place) (locals.get(value) as Local).isExposed = true;
    }
  }
  return locals;
}

class FrameGuarder {
  /** The names of the variables, as constants. */
  readonly names: string[] = [];
  private readonly pointer: string;

  constructor(private readonly module: IrModule) {
    this.pointer = module.pointerTo('i8');
  }

  guard(head: string, body: string[]): string[] {
    const locals = findLocals(body);
    const guarded = [...new Set(locals.values())].filter(({ node, isExposed }) => node && isExposed);
    const startOf = (local: Local): string => `${this.pointer} %guard.start.${guarded.indexOf(local)}`;
    const leave = (local: Local): string => `  call void @__virtems_unguard(${startOf(local)})`;
    const lines = body.flatMap((line) => {
      const allocated = guarded.find(({ value }) => line.startsWith(`  ${value} = alloca `));
      if (allocated) {
        const index = guarded.indexOf(allocated);
        return [
          ...this.allocate(allocated, index),
          ...(allocated.isScoped ? [] : [this.enter(allocated, index)]),
        ];
      }
      if (/^\s*ret /.test(line)) return [...guarded.filter(({ isScoped }) => !isScoped).map(leave), line];
      const [, edge, value] = LIFETIME.exec(line) ?? [];
      const local = locals.get(value);
      if (!local || !guarded.includes(local)) return line;
      const marker = line.replace(/\(i64 .*?\)/, `(i64 -1, ${startOf(local)})`);
      return edge === 'start' ? [marker, this.enter(local, guarded.indexOf(local))] : [leave(local), marker];
    });
    // The attribute keeps the optimiser from reading more than the source does.
    return [head.replace(/ #\d+/, ' sanitize_address$&'), ...afterLandings(lines)];
  }

  private allocate({ value, type }: Local, index: number): string[] {
    const whole = `{ [${STACK_GUARD_BYTES} x i8], ${type}, [${STACK_GUARD_BYTES} x i8] }`;
    const member = `getelementptr inbounds ${whole}, ${this.module.pointerTo(whole)} %guard.${index}, i32 0`;
    return [
      `  %guard.${index} = alloca ${whole}, align ${STACK_GUARD_BYTES}`,
      `  %guard.start.${index} = ${member}, i32 0, i32 0`,
      `  ${value} = ${member}, i32 1`,
      `  %guard.end.${index} = ${member}, i32 2, i32 0`,
    ];
  }

  private enter({ node }: Local, index: number): string {
    const { module, pointer, names } = this;
    const name = Buffer.from(`${module.field(node, 'name') ?? 'a parameter'}\0`).toString('latin1');
    const [constant, type] = [`@.guarded.${names.length}`, `[${name.length} x i8]`];
    names.push(`${constant} = private unnamed_addr constant ${type} c"${escapeBytes(name)}"`);
    const line = module.field(node, 'line') ?? 0;
    return `  call void @__virtems_guard(${pointer} %guard.start.${index}, ${pointer} %guard.end.${index}, ${module.addressOf(constant, type)}, i32 ${line})`;
  }
}

/** A landing pad's clauses are on lines of their own. */
function afterLandings(lines: readonly string[]): string[] {
  let hasLanded = false;
  return lines.flatMap((line) => {
    const isDue = hasLanded && !/^\s+(cleanup|catch|filter)\b/.test(line);
    hasLanded = LEAVES_FRAMES.test(line) || (hasLanded && !isDue);
    return isDue ? ['  call void @__virtems_unwound()', line] : line;
  });
}

export function addGuards(module: IrModule): void {
  guardGlobals(module);
  const frames = new FrameGuarder(module);
  module.changeFunctions((head, body) => frames.guard(head, body));
  module.text = module.text.replace(
    new RegExp(String.raw`^declare .*@(${UNDEFINED_PREFIX}\w+)\(.*\)`, 'gm'),
    (declaration, name: string) => `${declaration} ${importing(name)}`,
  );
  const pointer = module.pointerTo('i8');
  module.append(
    [
      ...frames.names,
      `declare void @__virtems_guard(${pointer}, ${pointer}, ${pointer}, i32) nounwind ${importing('guard')}`,
      `declare void @__virtems_unguard(${pointer}) nounwind ${importing('unguard')}`,
      `declare void @__virtems_unwound() nounwind ${importing('unwound')}`,
    ].join('\n'),
  );
  module.addSection(SANITIZED_SECTION, '1');
}
