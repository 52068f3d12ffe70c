import type { Action } from './command.js';
import { synopsis } from './signature.js';

/** Wider terms put their text on the next line, so that one long usage does not squeeze the rest. */
const WIDEST_TERM = 40;
const NARROWEST_TEXT = 30;
const WIDEST_PAGE = 100;

/** Breaks text at spaces. Line ends in it are kept, and so are lines that start with a space. */
export function wrap(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    if (paragraph.startsWith(' ')) return paragraph;
    const lines = [''];
    for (const word of paragraph.split(' ')) {
      const line = lines[lines.length - 1];
      if (line !== '' && line.length + 1 + word.length > width) lines.push(word);
      else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
    }
    return lines;
  });
}

function definitions(rows: readonly (readonly [string, string])[], width: number): string[] {
  const fitting = rows.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM);
  const indent = Math.max(4, ...fitting) + 4;
  return rows.flatMap(([term, text]) => {
    const lines = wrap(text, Math.max(NARROWEST_TEXT, width - indent)).map(
      (line) => ' '.repeat(indent) + line,
    );
    if (term.length > WIDEST_TERM) return [`  ${term}`, ...lines];
    return [`  ${term}`.padEnd(indent) + lines[0].trimStart(), ...lines.slice(1)];
  });
}

function subcommandRows(path: string, action: Action): [string, string][] {
  return (action.subcommands ?? []).flatMap((subcommand): [string, string][] => {
    const subpath = `${path} ${subcommand.name}`;
    const own: [string, string][] = subcommand.run
      ? [[synopsis(subpath, subcommand), subcommand.summary]]
      : [];
    return [...own, ...subcommandRows(subpath, subcommand)];
  });
}

function examplesOf(action: Action): readonly string[] {
  return action.examples ?? action.subcommands?.flatMap(examplesOf).slice(0, 4) ?? [];
}

/** The help page of a command or a subcommand. `path` is the words that lead to it. */
export function describeAction(path: string, action: Action, columns: number): string[] {
  if (action.foreign)
    return `${path} - ${action.summary}`.replaceAll('\n', `\n${' '.repeat(path.length + 3)}`).split('\n');
  const width = Math.min(columns, WIDEST_PAGE) - 1;
  const sections: [string | undefined, string[]][] = [
    [undefined, wrap(`${path} - ${action.summary}`, width)],
    ['Usage:', action.run ? [`  ${synopsis(path, action)}`] : []],
    ['Options:', definitions(Object.entries(action.options ?? {}), width)],
    ['Subcommands:', definitions(subcommandRows(path, action), width)],
    [undefined, action.details ? wrap(action.details, width) : []],
    ['Examples:', examplesOf(action).map((example) => `  ${example}`)],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .flatMap(([heading, lines]) => ['', ...(heading ? [heading] : []), ...lines])
    .slice(1);
}
