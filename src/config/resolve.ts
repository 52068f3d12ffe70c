import { InputError } from '../base/errors.js';
import { nearest } from '../base/nearest.js';
import { Expander } from './c/expander.js';
import { evaluate, ExpressionError, UnknownValue } from './c/expression.js';
import type { Macro } from './c/macro.js';
import { nesting, spell, splitList, type Token, tokenize } from './c/tokens.js';
import type { Definitions } from './definitions.js';
import { COMMAND_LINE, type Diagnostics } from './diagnostics.js';
import { currentNames, findOption, looksLikeOption, options } from './options/index.js';
import { obsoleteOptions } from './options/obsolete.js';
import type { Option } from './options/option.js';
import { rtemsHelpers } from './rtems-helpers.js';
import { type Setting, Settings } from './settings.js';
import { describeValue, rangeProblem, type Value } from './values.js';

/** Looking for the nearest name is slow, and a file with more unknown names than this has no mere typos. */
const MOST_SUGGESTIONS = 50;

type Definition = Omit<Setting, 'value'>;

/** Turns macros into the values of options, and reports what is wrong with each one on its own. */
export function resolveSettings(
  definitions: Definitions,
  file: string | undefined,
  report: Diagnostics,
): Settings {
  const settings = new Settings(file);
  const expander = new Expander(definitions.macros);
  const macros = chooseSpellings(definitions.macros, report);
  // Table order, because a default may depend on an earlier option.
  for (const name of new Set([...options.map((option) => option.name), ...macros.keys()])) {
    const macro = macros.get(name);
    const option = findOption(name);
    if (!macro || !option) continue;
    const tokens = expandOption(macro, option, expander, report);
    const text = spell(tokens ?? macro.body);
    const definition = { name, option, position: macro.position, tokens: tokens ?? [], text };
    settings.defined.set(name, { ...definition, value: tokens && readValue(definition, settings, report) });
  }
  addDeclarations(definitions, settings);
  reportStrangers(definitions.macros, expander.used, report);
  return settings;
}

/** The macro that sets each option, by the option's current name. */
function chooseSpellings(macros: ReadonlyMap<string, Macro>, report: Diagnostics): Map<string, Macro> {
  const chosen = new Map<string, Macro>();
  for (const macro of macros.values()) {
    const name = findOption(macro.name)?.name;
    if (name === undefined) continue;
    const renamed = name !== macro.name;
    if (renamed) {
      const both = macros.has(name)
        ? ', which is defined too; as in RTEMS, the old name wins'
        : '; use that instead';
      report.warn({ name, position: macro.position }, `${macro.name} was renamed to ${name}${both}`);
    }
    if (renamed || !chosen.has(name)) chosen.set(name, macro);
  }
  return chosen;
}

function expandOption(
  macro: Macro,
  { name, type }: Option,
  expander: Expander,
  report: Diagnostics,
): readonly Token[] | undefined {
  if (type === 'flag' || type === 'word' || macro.parameters) return macro.body;
  try {
    return expander.expand(tokenize(macro.name), macro.position);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void report.error({ name, position: macro.position }, error.reason);
  }
}

function readValue(definition: Definition, settings: Settings, report: Diagnostics): Value | undefined {
  const { name, option, text, tokens } = definition;
  const refuse = (reason: string): undefined => void report.error(definition, `${name}${reason}`);
  switch (option.type) {
    case 'flag':
      if (/^(0|false)$/i.test(text))
        report.warn(definition, `${name} is on even when it is ${text}; remove it to turn it off`);
      return true;
    case 'word':
      return /^("?)([A-Za-z_][\w.-]*)\1$/.exec(text)?.[2] ?? refuse(` takes a name, not '${text}'`);
    case 'text':
      return isWellFormed(tokens) ? text : refuse(': its brackets or quotes do not match');
  }
  try {
    const value = evaluate(tokens, settings.scope);
    const problem = rangeProblem(option, value);
    return problem === undefined ? Number(value) : refuse(` ${problem}`);
  } catch (error) {
    if (error instanceof ExpressionError) return refuse(`: ${error.message}`);
    if (!(error instanceof UnknownValue)) throw error;
    const fallback = settings.defaultOf(option);
    const shown = fallback === undefined ? '' : ` (${describeValue(option, fallback)})`;
    return void report.warn(
      definition,
      `cannot work out ${name}: ${error.message}; using the default${shown}. ` +
        `Give it with -D ${error.macro ?? name}=VALUE`,
    );
  }
}

/** Text that fails this could swallow the lines after it in a generated header. */
function isWellFormed(tokens: readonly Token[]): boolean {
  let depth = 0;
  const closed = (text: string): boolean => !/^["']/.test(text) || tokenize(`${text} ;`).length === 2;
  return (
    tokens.every(({ text }) => text !== '\\' && closed(text) && (depth += nesting(text)) >= 0) && depth === 0
  );
}

/** RTEMS compiles `CONFIGURE_SCHEDULER;` as it stands, so declarations in the C code mean the same as its value. */
function addDeclarations({ declarations }: Definitions, settings: Settings): void {
  const name = 'CONFIGURE_SCHEDULER';
  const option = findOption(name);
  const own = settings.get(name);
  const parts = own ? [own, ...declarations] : declarations;
  const statements = parts.flatMap(({ tokens }) => splitList(tokens, ';'));
  if (!option || declarations.length === 0) return;
  const text = statements.filter(isWellFormed).map(spell).join('; ');
  settings.defined.set(name, {
    name,
    option,
    position: parts[0].position,
    tokens: tokenize(text),
    text,
    value: text,
  });
}

/** Names that look like options and are none, unless they are the application's own helpers. */
function reportStrangers(
  macros: ReadonlyMap<string, Macro>,
  used: ReadonlySet<string>,
  report: Diagnostics,
): void {
  const names = currentNames();
  let searches = 0;
  for (const macro of macros.values()) {
    const { name } = macro;
    if (findOption(name) || name === 'CONFIGURE_INIT' || rtemsHelpers.function(name)) continue;
    const obsolete = obsoleteOptions.get(name);
    if (obsolete) {
      report[obsolete.refused ? 'error' : 'warn'](macro, `${name} is obsolete: ${obsolete.advice}`);
      continue;
    }
    // The editor and INI files leave the prefix out, so it is easily forgotten after -D.
    if (macro.position === COMMAND_LINE && !used.has(name) && findOption(`CONFIGURE_${name}`)) {
      report.warn(macro, `${name} is not an RTEMS option; did you mean CONFIGURE_${name}?`);
      continue;
    }
    const meant = looksLikeOption(name);
    if (used.has(name) || !(meant || /^CONF/i.test(name))) continue;
    const suggestion = searches++ < MOST_SUGGESTIONS ? suggest(name, names, meant) : undefined;
    if (suggestion) report.warn(macro, `${name} is not an RTEMS option; did you mean ${suggestion}?`);
    else if (meant) report.warn(macro, `${name} is not an RTEMS option, and RTEMS ignores it`);
  }
}

function suggest(name: string, names: readonly string[], meant: boolean): string | undefined {
  const spelledOut = name
    .replace(/^CONFIG_/, 'CONFIGURE_')
    .replace('_MAX_', '_MAXIMUM_')
    .replace('_MIN_', '_MINIMUM_');
  return nearest(name, names) ?? (meant ? nearest(spelledOut, names, 4) : undefined);
}
