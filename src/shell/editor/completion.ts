import { UserError } from '../../base/errors.js';
import { printable } from '../../base/text.js';
import type { Action } from '../command.js';
import { namesIn } from '../glob.js';
import { resolve } from '../invoke.js';
import { isRedirector, isSeparator, splitTokens } from '../parser.js';
import type { Shell } from '../shell.js';
import { signatureOf } from '../signature.js';

export interface Completion {
  /** What to insert at the cursor. */
  readonly addition: string;
  /** What to list when there is nothing to insert. */
  readonly candidates: readonly string[];
}

const PATH_OPERANDS = new Set(['FILE', 'DIR', 'PATH', 'SOURCE', 'TARGET', 'SCRIPT']);

export function commandNames(shell: Shell): string[] {
  return shell.commands.visibleTo(shell.files).map(({ name }) => name);
}

function paths(shell: Shell, partial: string, directoriesOnly = false): string[] {
  const directory = partial.slice(0, partial.lastIndexOf('/') + 1);
  const showHidden = partial.startsWith('.', directory.length);
  return namesIn(shell.files, directory)
    .filter((name) => showHidden || !name.startsWith('.'))
    .map((name) => directory + name)
    .filter((path) => path.startsWith(partial))
    .map((path) => (shell.files.tryStat(path)?.type === 'directory' ? `${path}/` : path))
    .filter((path) => !directoriesOnly || path.endsWith('/'));
}

function argumentCandidates(
  shell: Shell,
  action: Action,
  words: readonly string[],
  partial: string,
): string[] {
  const { operands, options } = signatureOf(action);
  if (partial.startsWith('-')) return [...options.keys()];
  const valueNameAfter = (word = ''): string | undefined =>
    options.get(word)?.valueOptional ? undefined : options.get(word)?.valueName;
  const earlier = words.filter(
    (word, index) => !/^--?[a-z]/i.test(word) && !valueNameAfter(words[index - 1]),
  );
  const operand =
    operands.slice(0, earlier.length + 1).find(({ repeats }) => repeats) ?? operands.at(earlier.length);
  const valueName = valueNameAfter(words.at(-1));
  const name = valueName ?? operand?.name ?? '';
  const keywords = valueName ? (/^[a-z\d|-]+$/.test(name) ? name.split('|') : []) : (operand?.keywords ?? []);
  const subcommands = words.length === 0 ? (action.subcommands ?? []).map((one) => one.name) : [];
  const completer = action.complete?.[name];
  const own = completer ? [...completer(shell, earlier, partial)] : [];
  const files = !completer && PATH_OPERANDS.has(name) ? paths(shell, partial, name === 'DIR') : [];
  return [...subcommands, ...keywords, ...own, ...files];
}

function candidatesFor(shell: Shell, [name, ...words]: readonly string[], partial: string): string[] {
  if (name === undefined) return partial.includes('/') ? paths(shell, partial) : commandNames(shell);
  const entry = shell.commands.findFor(shell.files, name);
  if (!entry) return paths(shell, partial);
  const { action, rest } = resolve(entry.command, name, words);
  try {
    const candidates = argumentCandidates(shell, action, rest, partial);
    const fallsBackToPaths = partial.startsWith('/') && !candidates.some((word) => word.startsWith(partial));
    return fallsBackToPaths ? paths(shell, partial) : candidates;
  } catch (error) {
    // An earlier word may name nothing, which the command will say when it runs.
    if (error instanceof UserError) return [];
    throw error;
  }
}

function commonPrefix(sorted: readonly string[]): string {
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

/** Completes the last word of a line: a command, a subcommand, an option, or an operand by its name. */
export function complete(shell: Shell, line: string): Completion {
  const tokens = splitTokens(line);
  const last = tokens.at(-1);
  const current = last?.end === line.length && !isSeparator(last) ? tokens.pop() : undefined;
  const partial = current?.text ?? '';
  const before = tokens.slice(tokens.findLastIndex(isSeparator) + 1);
  const words = before.map(({ text }) => text);
  const offered = before.slice(-1).some(isRedirector)
    ? paths(shell, partial)
    : candidatesFor(shell, words, partial);
  const matches = [...new Set(offered)]
    .filter((word) => word.startsWith(partial) && printable(word) === word)
    .sort();
  if (matches.length === 0) return { addition: '', candidates: [] };
  const finished = matches.length === 1 && !/[/=]$/.test(matches[0]);
  const ending = finished ? (current?.quoted ? '" ' : ' ') : '';
  return {
    addition: commonPrefix(matches).slice(partial.length) + ending,
    candidates: matches.map((word) => word.slice(partial.lastIndexOf('/') + 1)),
  };
}
