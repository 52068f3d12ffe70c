// Shows a value by its type.
import { hex, hex32 } from '../../../base/format.js';
import { printable } from '../../../base/text.js';
import { contentOf } from './containers.js';
import { formatFloat } from './floats.js';
import { quote } from './text.js';
import type { Type, TypeOf } from './types.js';
import {
  bytesOf,
  integerOf,
  partOf,
  type Probe,
  referredTo,
  Unreadable,
  type Value,
  widthOf,
} from './value.js';

/** Of an array or a string. */
const ELEMENTS_SHOWN = 200;
/** Of all the values in one answer. */
const VALUES_SHOWN = 2000;
const DEEPEST_SHOWN = 16;
/** This many equal elements in a row are shown once. */
const REPEATS = 10;
const INDENT = '  ';
const MORE = '...';

/** What a number can stand for. Each gives nothing if it stands for none. */
export interface Names {
  object(id: number): string | undefined;
  /** With the offset into it. */
  variable(address: number): string | undefined;
  function(pointer: number): string | undefined;
}

export interface Style {
  readonly probe: Probe;
  readonly names: Names;
  readonly inHex?: boolean;
}

/** A value before it is broken into lines. `label` is what comes before it: a member's name and `=`. */
export interface Shown {
  readonly label?: string;
  readonly content: string | readonly Shown[];
  readonly note?: string;
}

const withName = (text: string, name: string | undefined): string =>
  name ? `${text} <${printable(name)}>` : text;

/** By typedef: the numbers that have a meaning in RTEMS. */
const MEANINGS: readonly (readonly [alias: RegExp, show: (value: number, names: Names) => string])[] = [
  [/^(rtems_id|Objects_Id|pthread_t)$/, (id, names) => withName(hex32(id), names.object(id))],
  [
    /^rtems_name$/,
    (name) => (name === 0 ? hex32(name) : `${hex32(name)} ${quote(Buffer.from(hex(name, 8), 'hex'), "'")}`),
  ],
  [/^(rtems_(event_set|signal_set|attribute|option|mode)|uintptr_t)$/, hex32],
];

/** A value that is several enumerators of one bit each is shown as those. */
function showEnum({ values }: TypeOf<'enum'>, value: bigint): string {
  const entries = [...values];
  const exact = entries.find(([, each]) => each === value);
  if (exact) return printable(exact[0]);
  const areFlags = entries.every(([, each]) => (each & (each - 1n)) === 0n);
  const flags = entries.filter(([, each]) => (value & each) !== 0n);
  const isWhole = value > 0n && flags.reduce((all, [, each]) => all | each, 0n) === value;
  return areFlags && isWhole ? printable(flags.map(([name]) => name).join(' | ')) : String(value);
}

class Showing {
  private valuesLeft = VALUES_SHOWN;

  constructor(private readonly style: Style) {}

  show(whole: Value, depth: number): Shown['content'] {
    const { probe } = this.style;
    if (--this.valuesLeft < 0 || depth > DEEPEST_SHOWN) return MORE;
    try {
      const value = contentOf(probe, depth === 0 ? referredTo(probe, whole) : whole);
      const { type, location } = value;
      if ('held' in location && location.held.length === 0) bytesOf(probe, value, 1);
      if (type.kind === 'array') return this.array(value, type, depth);
      return type.kind === 'struct' ? this.structure(value, type, depth) : this.scalar(value, type);
    } catch (error) {
      if (error instanceof Unreadable) return `<${error.message}>`;
      throw error;
    }
  }

  private scalar(value: Value, type: Type): string {
    const { probe, names, inHex } = this.style;
    if (type.kind === 'float') return formatFloat(bytesOf(probe, value));
    if (type.kind === 'pointer') return this.pointer(type.target(), Number(integerOf(probe, value)));
    if (!('isSigned' in type))
      return `<${type.kind === 'unknown' ? 'of a type that is not shown' : type.kind}>`;
    const number = integerOf(probe, value);
    const meaning = MEANINGS.find(([alias]) => type.aliases?.some((name) => alias.test(name)));
    if (meaning && type.bytes === 4) return meaning[1](Number(BigInt.asUintN(32, number)), names);
    if (inHex) return `0x${hex(BigInt.asUintN(widthOf(value), number))}`;
    if (type.kind === 'enum') return showEnum(type, number);
    if (type.kind === 'character')
      return `${number} ${quote(Uint8Array.of(Number(BigInt.asUintN(8, number))), "'")}`;
    return type.kind === 'boolean' && number < 2n ? String(number === 1n) : String(number);
  }

  private pointer(target: Type, address: number): string {
    const { probe, names } = this.style;
    if (address === 0) return 'NULL';
    if (target.kind === 'function') return withName(hex32(address), names.function(address));
    if (target.kind !== 'character' || !probe.ram(address, 1))
      return withName(hex32(address), names.variable(address));
    let count = 0;
    while (count <= ELEMENTS_SHOWN && probe.ram(address + count, 1)?.[0]) count++;
    return `${hex32(address)} ${showText(probe.read(address, count))}`;
  }

  private array(value: Value, { element, count }: TypeOf<'array'>, depth: number): Shown['content'] {
    const { probe, inHex } = this.style;
    if (count === undefined) return '<of unknown length>';
    if (element.kind === 'character' && !inHex) {
      const bytes = bytesOf(probe, value, Math.min(count, ELEMENTS_SHOWN + 1));
      return showText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
    }
    const items: Shown[] = [];
    for (let index = 0, run; index < count; index += run) {
      if (items.length >= ELEMENTS_SHOWN || this.valuesLeft <= 0)
        return [...items, { content: `${MORE} ${count - index} more` }];
      const item = partOf(value, { type: element, offset: index * element.bytes });
      run = this.equalElements(item, count - index);
      if (run < REPEATS) run = 1;
      items.push({ content: this.show(item, depth + 1), note: run > 1 ? `<${run} times>` : undefined });
    }
    return items;
  }

  /** How many elements from this one on are as it is. */
  private equalElements({ type: { bytes }, location }: Value, count: number): number {
    const all =
      'address' in location && bytes > 0 ? this.style.probe.ram(location.address, bytes * count) : undefined;
    if (!all) return 1;
    const repeatsFor = (run: number): boolean =>
      Buffer.compare(all.subarray(0, (run - 1) * bytes), all.subarray(bytes, run * bytes)) === 0;
    let run = 1;
    for (let step = 2 ** Math.floor(Math.log2(count)); step >= 1; step /= 2) {
      if (run + step <= count && repeatsFor(run + step)) run += step;
    }
    return run;
  }

  private structure(value: Value, type: TypeOf<'struct'>, depth: number): Shown['content'] {
    if (type.bytes === 0 && type.members().length === 0)
      return `<${printable(type.name)}, whose members are not known>`;
    const items: Shown[] = [];
    for (const member of type.members()) {
      if (this.valuesLeft <= 0) return [...items, { content: MORE }];
      const content = this.show(partOf(value, member), depth + 1);
      const name = member.isBase ? `<${member.type.name.replace(/^(struct|class) /, '')}>` : member.name;
      if (!member.isBase || content.length > 0)
        items.push({ label: name && `${printable(name)} = `, content });
    }
    return items;
  }
}

function showText(bytes: Uint8Array): string {
  return quote(bytes.subarray(0, ELEMENTS_SHOWN), '"') + (bytes.length > ELEMENTS_SHOWN ? MORE : '');
}

export function show(label: string, value: Value, style: Style): Shown {
  return { label, content: new Showing(style).show(value, 0) };
}

export function oneLine({ label = '', content, note }: Shown): string {
  const text = typeof content === 'string' ? content : `{${content.map(oneLine).join(', ')}}`;
  return `${label}${text}${note ? ` ${note}` : ''}`;
}

/** One line, cut to that width. */
export function brief(shown: Shown, width: number): string {
  const characters = [...oneLine(shown)];
  return characters.length > width
    ? characters.slice(0, width - MORE.length).join('') + MORE
    : characters.join('');
}

/** What does not fit in a line has a line for each member. Plain elements fill their lines. */
export function toLines(shown: Shown, width: number): string[] {
  const { label = '', content, note } = shown;
  const whole = oneLine(shown);
  if (typeof content === 'string' || whole.length <= width) return [whole];
  const inner = width - INDENT.length;
  const fills = content.every((item) => item.label === undefined && typeof item.content === 'string');
  const lines: string[] = [];
  content.forEach((item, index) => {
    const own = toLines(item, inner - 1);
    if (index < content.length - 1) own.push(`${own.pop()},`);
    const joined = `${lines.at(-1)} ${own[0]}`;
    if (fills && index > 0 && joined.length <= inner) lines[lines.length - 1] = joined;
    else lines.push(...own);
  });
  return [`${label}{`, ...lines.map((line) => INDENT + line), `}${note ? ` ${note}` : ''}`];
}
