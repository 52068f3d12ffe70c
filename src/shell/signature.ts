import type { Action } from './command.js';

export interface Operand {
  /** As the usage spells it, without brackets or dots: `BUS`, `in|out`. */
  readonly name: string;
  readonly optional: boolean;
  readonly repeats: boolean;
  /** The only words allowed, for an operand such as `in|out`. */
  readonly choices?: readonly string[];
  /** Words to complete: the lower-case alternatives of `real|manual|RATIO`. */
  readonly keywords: readonly string[];
}

export interface Option {
  /** `-s` and `--speed`. */
  readonly spellings: readonly string[];
  readonly valueName?: string;
  /** The value can only be attached, as in `--loop=3`. */
  readonly valueOptional: boolean;
}

/** An action's `usage` and `options`, taken apart. */
export interface Signature {
  readonly operands: readonly Operand[];
  readonly options: ReadonlyMap<string, Option>;
}

function parseOperands(usage: string): Operand[] {
  let depth = 0;
  return (usage.match(/\S+/g) ?? []).map((word) => {
    depth += word.split('[').length - 1;
    const optional = depth > 0;
    depth -= word.split(']').length - 1;
    const name = word.replace(/[[\]]|\.\.\./g, '');
    const alternatives = name.split('|');
    const keywords = alternatives.length > 1 ? alternatives.filter((one) => !/^[A-Z]/.test(one)) : [];
    const choices = keywords.length === alternatives.length ? keywords : undefined;
    return { name, optional, repeats: word.includes('...'), choices, keywords };
  });
}

function parseOption(form: string): Option {
  const [, spellings, separator, valueName] =
    /^(-[^ ,[]+(?:, -[^ ,[]+)*)(?:( |\[=)(.+?)\]?)?$/.exec(form) ?? [];
  return { spellings: (spellings ?? form).split(', '), valueName, valueOptional: separator === '[=' };
}

const signatures = new WeakMap<Action, Signature>();

export function signatureOf(action: Action): Signature {
  let signature = signatures.get(action);
  if (!signature) {
    const options = Object.keys(action.options ?? {}).map(parseOption);
    signature = {
      operands: parseOperands(action.usage ?? ''),
      options: new Map(options.flatMap((option) => option.spellings.map((name) => [name, option]))),
    };
    signatures.set(action, signature);
  }
  return signature;
}

/** One line that shows how to call an action. `path` is the words that lead to it. */
export function synopsis(path: string, action: Action): string {
  const forms = Object.keys(action.options ?? {}).map((form) => `[${form.replace(/^-\S+, /, '')}]`);
  const options = forms.join(' ').length > 36 ? '[OPTIONS]' : forms.join(' ');
  const usage = action.usage ?? '';
  const parts = usage.includes('OPTION') ? [usage] : action.stock ? [options, usage] : [usage, options];
  return [path, ...parts].filter(Boolean).join(' ');
}
