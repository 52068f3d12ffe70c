import { InputError, type SourcePosition } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { limits } from '../../base/limits.js';
import type { Macro } from './macro.js';
import { spell, type Token, tokenize } from './tokens.js';

/** What each token of the user's own adds to the budget, so that a long file is not taken for a runaway. */
const BUDGET_PER_SOURCE_TOKEN = 32;

/** Tokens that are being rescanned. While a frame is on the stack, its macro does not expand. */
interface Frame {
  readonly tokens: readonly Token[];
  readonly macro?: string;
  next: number;
}

/** Expands macros as C does. All its expansions share one budget, so no file keeps it busy for long. */
export class Expander {
  /** The macros that have been expanded at least once. */
  readonly used = new Set<string>();
  private readonly active = new Set<string>();
  private budget: number = limits.macroExpansionTokens;
  private position: SourcePosition = { file: '' };

  constructor(private readonly macros: ReadonlyMap<string, Macro>) {}

  /** `position` is where a fault is reported. */
  expand(tokens: readonly Token[], position: SourcePosition): Token[] {
    this.position = position;
    this.budget = Math.min(
      this.budget + tokens.length * BUDGET_PER_SOURCE_TOKEN,
      limits.macroExpansionTokens,
    );
    this.active.clear();
    return this.rescan(tokens, 0);
  }

  private rescan(tokens: readonly Token[], depth: number): Token[] {
    if (depth > limits.expressionDepth)
      this.fail(`macro calls nest more than ${limits.expressionDepth} deep`);
    const frames: Frame[] = [{ tokens, next: 0 }];
    const output: Token[] = [];
    for (let token = this.take(frames); token; token = this.take(frames)) {
      const macro = this.macros.get(token.text);
      if (!macro || token.recursive || (macro.parameters && this.peek(frames)?.text !== '(')) {
        output.push(token);
        // In a condition, the operand of `defined` stays as it is.
        if (token.text === 'defined') output.push(...this.takeDefinedOperand(frames));
        continue;
      }
      const replacement = this.substitute(
        macro,
        macro.parameters ? this.takeArguments(macro, frames) : [],
        depth,
      );
      if (replacement.length > 0) replacement[0] = { ...replacement[0], spaceBefore: token.spaceBefore };
      frames.push({ tokens: replacement, macro: macro.name, next: 0 });
      this.active.add(macro.name);
      this.used.add(macro.name);
    }
    return output;
  }

  private peek(frames: Frame[]): Token | undefined {
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next];
      if (frame.macro) this.active.delete(frame.macro);
      frames.pop();
    }
    return undefined;
  }

  private take(frames: Frame[]): Token | undefined {
    const token = this.peek(frames);
    if (!token) return undefined;
    frames[frames.length - 1].next++;
    this.spend(1 + (token.text.length >> 6));
    return this.active.has(token.text) ? { ...token, recursive: true } : token;
  }

  private takeDefinedOperand(frames: Frame[]): Token[] {
    const first = this.take(frames);
    return [first, first?.text === '(' ? this.take(frames) : undefined].filter(
      (token) => token !== undefined,
    );
  }

  private takeArguments({ name, parameters, variadic }: Macro, frames: Frame[]): Token[][] {
    const wanted = parameters?.size ?? 0;
    const args: Token[][] = [[]];
    this.take(frames);
    for (let depth = 0; ;) {
      const token = this.take(frames) ?? this.fail(`the arguments of ${name} have no closing parenthesis`);
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (depth < 0) break;
      if (token.text === ',' && depth === 0 && !(variadic && args.length === wanted)) args.push([]);
      else args[args.length - 1].push(token);
    }
    if (variadic && args.length === wanted - 1) args.push([]);
    if (wanted === 0 && args.length === 1 && args[0].length === 0) return [];
    if (args.length !== wanted) this.fail(`${name} takes ${plural(wanted, 'argument')}, not ${args.length}`);
    return args;
  }

  private substitute({ body, parameters }: Macro, args: Token[][], depth: number): Token[] {
    const output: Token[] = [];
    const expandedArgs: Token[][] = [];
    const placeOf = (index: number): number | undefined => parameters?.get(body[index]?.text);
    /** Whether the operand before a `##` left a token to paste onto. */
    let pastable = false;
    this.spend(body.length >> 2);
    for (let index = 0; index < body.length; index++) {
      const { text, spaceBefore } = body[index];
      if (text === '##') continue;
      const pasting = body[index - 1]?.text === '##';
      const place = placeOf(index);
      const quoted = text === '#' ? placeOf(index + 1) : undefined;
      let operand = [body[index]];
      if (quoted !== undefined) {
        operand = [this.made(`"${spell(args[quoted]).replace(/["\\]/g, '\\$&')}"`, spaceBefore)];
        index++;
      } else if (place !== undefined) {
        const raw = pasting || body[index + 1]?.text === '##';
        operand = raw ? args[place] : (expandedArgs[place] ??= this.rescan(args[place], depth + 1));
        this.spend(operand.length);
      }
      operand.forEach((token, at) => {
        if (at > 0) output.push(token);
        else if (pasting && pastable) this.paste(output, token);
        else output.push({ ...token, spaceBefore });
      });
      pastable = operand.length > 0 || (pasting && pastable);
    }
    return output;
  }

  private paste(output: Token[], right: Token): void {
    const left = output[output.length - 1];
    const pasted = this.made(left.text + right.text, left.spaceBefore);
    if (tokenize(pasted.text).length === 1) output[output.length - 1] = pasted;
    else output.push(right);
  }

  private made(text: string, spaceBefore: boolean): Token {
    this.spend(text.length >> 2);
    return { text, spaceBefore };
  }

  private spend(tokens: number): void {
    this.budget -= tokens;
    if (this.budget >= 0) return;
    const [outermost] = this.active;
    const subject = outermost ? `the expansion of ${outermost}` : 'macro expansion';
    this.fail(`${subject} runs past the limit of ${limits.macroExpansionTokens} tokens`);
  }

  private fail(reason: string): never {
    throw new InputError(this.position, reason);
  }
}
