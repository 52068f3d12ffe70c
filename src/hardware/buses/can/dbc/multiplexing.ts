import { UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import type { DbcMessage, DbcSignal, Multiplexing } from './database.js';
import type { Warn } from './statements.js';

/** Works out which of one message's signals depend on which, from its `M` and `m3` marks and from SG_MUL_VAL_. */
export class MultiplexerLinks {
  private readonly marked: DbcSignal[] = [];
  private readonly selectors = new Map<DbcSignal, { readonly value: bigint; readonly line: number }>();
  private readonly linked = new Set<DbcSignal>();

  constructor(private readonly message: DbcMessage) {}

  mark(signal: DbcSignal, mark: string, line: number): void {
    if (mark.length === 1) this.marked.push(signal);
    else this.selectors.set(signal, { value: BigInt(mark.replace(/\D/g, '')), line });
  }

  /** Extended multiplexing. A second statement for the same pair adds its ranges. */
  link(signal: DbcSignal, { multiplexer, ranges }: Multiplexing): void {
    for (let above: DbcSignal | undefined = multiplexer; above; above = above.multiplexing?.multiplexer) {
      if (above === signal) throw new UserError(`${signal.name} would be its own multiplexer`);
    }
    // Their number bounds their nesting, which every signal that is decoded walks.
    if (!this.linked.has(multiplexer) && this.linked.size >= limits.expressionDepth) {
      throw new UserError(`${this.message.name} has more than ${limits.expressionDepth} multiplexers`);
    }
    this.linked.add(multiplexer);
    if (signal.multiplexing?.multiplexer !== multiplexer) signal.multiplexing = { multiplexer, ranges: [] };
    for (const range of ranges) signal.multiplexing.ranges.push(range);
  }

  /** Simple multiplexing: a signal that nothing has linked depends on the message's outermost multiplexer. */
  finish(warn: Warn): void {
    const multiplexer = this.marked.find((signal) => !signal.multiplexing);
    for (const [signal, { value, line }] of this.selectors) {
      if (signal.multiplexing) continue;
      if (multiplexer) signal.multiplexing = { multiplexer, ranges: [[value, value]] };
      else warn(line, `${this.message.name} has no multiplexer, so ${signal.name} is always present`);
    }
  }
}
