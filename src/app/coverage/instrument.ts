// Adds a counter to each stretch of code that runs whole or not at all. A call ends one: it may never return.
import type { IrModule } from '../build/ir.js';
import { COVERAGE_FORMAT, COVERAGE_SECTION, type CoverageMap, type FileMap } from './map.js';

/** The compiler's own bookkeeping, which would make a closing brace a line of code. */
const UNCOUNTED =
  /^\s*(br label|unreachable|resume|#dbg|cleanup|catch|filter)|= (alloca|phi|landingpad|bitcast|extractvalue) |@llvm\.(dbg|lifetime)\.|!nosanitize|@__ubsan/;
/** Stands for the array of counters, until its size is known. */
const COUNTERS = '\0counters\0';

class Counting {
  readonly files: CoverageMap['files'] = {};
  count = 0;

  constructor(
    private readonly module: IrModule,
    private readonly isCounted: (file: string) => boolean,
  ) {}

  instrument(head: string, body: string[]): string[] {
    const { module } = this;
    const subprogram = /!dbg (!\d+)/.exec(head)?.[1];
    const line = Number(module.field(subprogram, 'line'));
    const file = line > 0 && !head.includes('available_externally') ? this.mapOf(subprogram) : undefined;
    if (!file) return [head, ...body];
    const lines = [head];
    let counter: number | undefined = this.count++;
    const name = module.field(subprogram, 'linkageName') ?? module.field(subprogram, 'name') ?? '?';
    file.functions.push([line, counter, name]);
    file.lines.push([line, counter]);
    const start = Number(/^\S.*:/.test(body[0]));
    lines.push(...body.slice(0, start), ...this.add(counter, '1'));
    for (const text of body.slice(start)) {
      const location = UNCOUNTED.test(text) ? undefined : /!dbg (!\d+)/.exec(text)?.[1];
      const at = Number(module.field(location, 'line'));
      const map = at > 0 ? this.mapOf(module.field(location, 'scope')) : undefined;
      if (map) {
        if (counter === undefined) lines.push(...this.add((counter = this.count++), '1'));
        const [lastLine, lastCounter] = map.lines.at(-1) ?? [];
        if (lastLine !== at || lastCounter !== counter) map.lines.push([at, counter]);
        const condition = /^\s*br i1 (%[-\w$.]+),/.exec(text)?.[1];
        if (condition) lines.push(...this.countBranch(map, at, counter, condition));
      }
      lines.push(text);
      if (/^\S|\bcall (?!.*@llvm\.)/.test(text)) counter = undefined;
    }
    return lines;
  }

  private countBranch(map: FileMap, line: number, tested: number, condition: string): string[] {
    const held = this.count++;
    map.branches.push([line, tested, held]);
    return [`  %count.held.${held} = zext i1 ${condition} to i64`, ...this.add(held, `%count.held.${held}`)];
  }

  private add(counter: number, amount: string): string[] {
    const address = `${this.module.pointerTo('i64')} getelementptr inbounds (${COUNTERS}, i32 0, i32 ${counter})`;
    // Volatile, or a loop that never ends would never store its count.
    return [
      `  %count.old.${counter} = load volatile i64, ${address}`,
      `  %count.new.${counter} = add i64 %count.old.${counter}, ${amount}`,
      `  store volatile i64 %count.new.${counter}, ${address}`,
    ];
  }

  private mapOf(scope: string | undefined): FileMap | undefined {
    const file = this.module.fileOf(scope);
    return this.isCounted(file)
      ? (this.files[file] ??= { lines: [], functions: [], branches: [] })
      : undefined;
  }
}

export function addCounters(module: IrModule, isCounted: (file: string) => boolean): void {
  const symbol = `__virtems_counters.${module.digest}`;
  const counting = new Counting(module, isCounted);
  module.changeFunctions((head, body) => counting.instrument(head, joinLongInstructions(body)));
  const type = `[${counting.count || 1} x i64]`;
  module.text = module.text.replaceAll(COUNTERS, `${type}, ${module.pointerTo(type)} @${symbol}`);
  module.append(`@${symbol} = weak hidden global ${type} zeroinitializer, align 8`);
  module.addToList('llvm.used', [module.addressOf(`@${symbol}`, type)]);
  const map: CoverageMap = { format: COVERAGE_FORMAT, symbol, files: counting.files };
  module.addSection(COVERAGE_SECTION, `${JSON.stringify(map)}\n`);
}

/** An `invoke` and a `switch` go on over several lines, and have their place in the source on the last. */
function joinLongInstructions(body: readonly string[]): string[] {
  return body
    .join('\n')
    .replace(/\n\s+(?=to label |i\d+ -?\d+, label |\])/g, ' ')
    .split('\n');
}
