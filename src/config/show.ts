import { formatPosition } from '../base/errors.js';
import { columns } from '../base/format.js';
import { printable } from '../base/text.js';
import type { Application } from './application.js';
import type { Configuration } from './configuration.js';
import { COMMAND_LINE } from './diagnostics.js';
import { options, optionsOf } from './options/index.js';
import type { Option } from './options/option.js';
import { nameCharacters } from './rtems-helpers.js';
import type { Settings } from './settings.js';
import { describeValue, isUnlimited, objectCount, type Value } from './values.js';

/** A longer value gets a line of its own, so that it does not push the origins off the screen. */
const VALUE_COLUMNS = 20;

function describeOrigin(settings: Settings, { name, effect }: Option): string {
  const setting = settings.defined.get(name);
  if (!setting) return 'default';
  const where = setting.position === COMMAND_LINE ? 'command line (-D)' : formatPosition(setting.position);
  if (setting.value === undefined) return `default (${where} has no usable value)`;
  return effect ? where : `${where} (only with --app)`;
}

/** What the options add up to. */
export function describeResult({ processors, schedulers, workspaceBytes }: Configuration): string[][] {
  const owned = new Set(schedulers.flatMap((scheduler) => scheduler.processors));
  const offline = Array.from({ length: processors }, (_, index) => index).filter(
    (index) => !owned.has(index),
  );
  return [
    ['workspace', workspaceBytes === undefined ? 'all memory' : `${workspaceBytes} bytes`],
    ...schedulers.map(({ name, algorithm, processors }, index) => [
      `scheduler ${index}`,
      `'${name}', ${algorithm}, on processors: ${processors.join(' ') || 'none'}`,
    ]),
    ...(offline.length > 0 ? [['offline processors', offline.join(' ')]] : []),
  ];
}

/** Each option with its value and where that came from, by group, then what they add up to. */
export function showAsText({ settings, configuration }: Application): string[] {
  const nameColumns = Math.max(...options.map(({ name }) => name.length));
  const lines: string[] = [];
  let group: string | undefined;
  for (const option of optionsOf(settings.defined.keys())) {
    if (option.group !== group) lines.push(...(group ? ['', option.group] : [option.group]));
    group = option.group;
    const value = describeValue(option, settings.valueOf(option));
    const long = value.length > VALUE_COLUMNS;
    const cell = (long ? '' : value).padEnd(VALUE_COLUMNS);
    lines.push(`  ${option.name.padEnd(nameColumns)}  ${cell}  ${describeOrigin(settings, option)}`);
    if (long) lines.push(`      ${value}`);
  }
  return [...lines, '', 'Result', ...columns(describeResult(configuration)).map((line) => `  ${line}`)].map(
    printable,
  );
}

function jsonValue({ type }: Option, value: Value | undefined): unknown {
  if (typeof value !== 'number') return value === '' ? true : (value ?? null);
  if (type === 'name') return nameCharacters(value);
  return type === 'maximum' && isUnlimited(value)
    ? { unlimited: true, allocationSize: objectCount(value) }
    : value;
}

export function showAsJson({ settings, configuration, diagnostics }: Application): string {
  const describe = (option: Option): object => {
    const position = settings.get(option.name)?.position;
    const fromFile = position !== undefined && position !== COMMAND_LINE;
    return {
      value: jsonValue(option, settings.valueOf(option)),
      default: jsonValue(option, settings.defaultOf(option)),
      source: fromFile ? 'file' : position ? 'command line' : 'default',
      ...(fromFile && position),
      type: option.type,
      group: option.group,
      hasEffect: option.effect !== undefined,
    };
  };
  const report = {
    file: settings.file,
    options: Object.fromEntries(
      optionsOf(settings.defined.keys()).map((option) => [option.name, describe(option)]),
    ),
    workspaceBytes: configuration.workspaceBytes ?? null,
    processors: configuration.processors,
    schedulers: configuration.schedulers,
    diagnostics: diagnostics.map(({ severity, position, message }) => ({ severity, ...position, message })),
  };
  return JSON.stringify(report, undefined, 2);
}
