import { InputError } from '../base/errors.js';
import { splitLines } from '../base/text.js';
import { findOption } from './options/index.js';

export interface IniEntry {
  readonly name: string;
  value: string;
  readonly line: number;
  /** A value goes on over the lines that are indented further than its name. */
  lastLine: number;
}

const ON = /^(|true|yes|on|defined|1)$/i;
const OFF = /^(false|no|off|undefined|0)$/i;
const SECTION = /^\[(.*)\]\s*([;#].*)?$/;

export function isIniFile(file: string): boolean {
  return /\.ini$/i.test(file);
}

/**
 * Reads the dialect of Python's configparser, which writes names in lower case. Sections mean nothing.
 * The `ini` package would lose line numbers, continued values and the comments that a save keeps.
 */
export function parseIni(text: string, file: string): IniEntry[] {
  const entries: IniEntry[] = [];
  let entryIndent = Infinity;
  splitLines(text).forEach((raw, index) => {
    const line = index + 1;
    const content = raw.trim();
    const indent = raw.search(/\S/);
    const last = entries.at(-1);
    if (/^([;#]|$)/.test(content) || SECTION.test(content)) return;
    const [, key, value = ''] = /^([A-Za-z_]\w*)\s*(?:[=:]\s*(.*))?$/s.exec(content) ?? [];
    const name = key === undefined ? undefined : optionName(key);
    if (last?.lastLine === line - 1 && indent > entryIndent && !findOption(name ?? '')) {
      last.value += ` ${content}`;
      last.lastLine = line;
    } else if (name !== undefined) {
      entries.push({ name, value, line, lastLine: line });
      entryIndent = indent;
    } else {
      throw new InputError({ file, line }, 'expected NAME = VALUE, a [section] or a comment');
    }
  });
  return entries;
}

function optionName(key: string): string {
  const name = key.toUpperCase();
  return findOption(`CONFIGURE_${name}`) ? `CONFIGURE_${name}` : name;
}

/** What the entry would say after `#define NAME`, or undefined when it leaves the option undefined. */
export function macroText({ name, value, line }: IniEntry, file: string): string | undefined {
  const type = findOption(name)?.type ?? 'text';
  // In C text a semicolon is code, and does not start a comment.
  const bare = (type === 'text' ? value : value.replace(/(^|\s)[;#].*/s, '')).trim();
  const text = /^"([^"]*)"$/.exec(bare)?.[1] ?? bare;
  if (type !== 'flag') {
    if (/^(|false|undefined)$/i.test(text)) return undefined;
    return type === 'text' && /^true$/i.test(text) ? '' : text;
  }
  if (OFF.test(text)) return undefined;
  if (ON.test(text)) return '';
  throw new InputError({ file, line }, `${name} is true or false, not '${text}'`);
}

/**
 * The text of a configuration.ini that holds these macro texts. Whatever `previous` has beside its values,
 * such as comments and unknown names, stays where it is.
 */
export function formatIni(values: ReadonlyMap<string, string>, previous = '', file = ''): string {
  const entryLine = (name: string): string => `${name} = ${values.get(name) || 'true'}`;
  const lines: (string | undefined)[] = splitLines(previous);
  const missing = new Set(values.keys());
  for (const entry of parseIni(previous, file)) {
    const name = findOption(entry.name)?.name;
    if (name === undefined) continue;
    const first = missing.delete(name);
    if (macroText(entry, file) === (first ? values.get(name) : undefined) && name === entry.name) continue;
    lines.fill(undefined, entry.line - 1, entry.lastLine);
    if (first) lines[entry.line - 1] = entryLine(name);
  }

  const kept = lines.filter((line) => line !== undefined);
  for (const name of missing) {
    const heading = `[${findOption(name)?.group ?? 'Other'}]`;
    if (!kept.includes(heading)) kept.push(...(kept.length > 0 ? ['', heading] : [heading]));
    let end = kept.indexOf(heading) + 1;
    while (kept[end]?.trim() && !SECTION.test(kept[end].trim())) end++;
    kept.splice(end, 0, entryLine(name));
  }
  return kept.map((line) => `${line}\n`).join('');
}
