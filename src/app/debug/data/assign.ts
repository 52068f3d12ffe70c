// Sets a variable from text.
import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/format.js';
import { littleEndian, toLittleEndian } from '../dwarf/cursor.js';
import { contentOf } from './containers.js';
import { evaluate, numberOf, type Scope } from './expression.js';
import { floatBytes, readFloat } from './floats.js';
import { unescape } from './text.js';
import type { TypeOf } from './types.js';
import { addressOf, bytesOf, isInteger, partOf, spanOf, type Value, widthOf } from './value.js';

const REAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?(?=[fl]?$)/i;
const NAMED_REALS = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
]);
const NAMED_INTEGERS = new Map([
  ['true', 1n],
  ['false', 0n],
  ['NULL', 0n],
  ['nullptr', 0n],
]);
/** Of values in braces within each other. */
const DEEPEST_LIST = 16;

/** Nothing is written until all of a value has been understood. */
type Write = () => void;

function integerFrom(text: string, { type }: Value, scope: Scope): bigint {
  const values = type.kind === 'enum' ? type.values : undefined;
  const terms = /^'.+'$/s.test(text) ? [text] : text.split('|').map((term) => term.trim());
  const valueOf = (term: string): bigint =>
    values?.get(term.replace(/.*::/, '')) ??
    NAMED_INTEGERS.get(term) ??
    numberOf(scope.probe, evaluate(term, scope));
  return terms.reduce((all, term) => all | valueOf(term), 0n);
}

function setInteger(value: Value, address: number, text: string, scope: Scope): Write {
  const { type, bits } = value;
  if (REAL.test(text) && /[.e]/i.test(text)) throw new UserError(`${text} is not an integer`);
  const number = integerFrom(text, value, scope);
  const width = type.kind === 'boolean' ? 1 : widthOf(value);
  const isSigned = 'isSigned' in type && type.isSigned;
  // A pattern of bits may set the sign, and -1 is all ones, as in C.
  const fitsSigned = BigInt.asIntN(width, number) === number && (isSigned || (number === -1n && width > 1));
  const fitsUnsigned = BigInt.asUintN(width, number) === number && (!isSigned || /^0[xb]/i.test(text));
  if (!fitsSigned && !fitsUnsigned) {
    throw new UserError(`${text} does not fit in ${bits ? `${plural(width, 'bit')} of ` : ''}${type.name}`);
  }
  return () => {
    const shift = BigInt(bits?.shift ?? 0);
    const mask = BigInt.asUintN(widthOf(value), -1n) << shift;
    const others = bits ? littleEndian(bytesOf(scope.probe, value)) & ~mask : 0n;
    scope.probe.write(address, toLittleEndian(others | ((number << shift) & mask), spanOf(value)));
  };
}

function realFrom(text: string, scope: Scope): number {
  const literal = NAMED_REALS.get(text) ?? REAL.exec(text)?.[0];
  if (literal !== undefined) return Number(literal);
  const value = evaluate(text, scope);
  return value.type.kind === 'float'
    ? readFloat(bytesOf(scope.probe, value))
    : Number(numberOf(scope.probe, value));
}

/** The shell has mostly taken the quotes away. */
function textFrom(text: string, { count = 0, name }: TypeOf<'array'>): Uint8Array {
  const bytes = unescape(/^"(.*)"$/s.exec(text)?.[1] ?? text);
  if (bytes.length >= count)
    throw new UserError(`${plural(bytes.length, 'byte')} and a NUL do not fit in ${name}`);
  return Buffer.concat([bytes, Uint8Array.of(0)]);
}

/** The items between braces. */
function splitList(text: string): string[] | undefined {
  if (!text.startsWith('{') || !text.endsWith('}')) return undefined;
  const items = [''];
  let depth = 0;
  for (const [token] of text.slice(1, -1).matchAll(/"(?:\\.|[^"\\])*"|'\\?.'|./gs)) {
    depth += Number(token === '{') - Number(token === '}');
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

function setList(value: Value, items: readonly string[], scope: Scope, depth: number): Write {
  const { type } = value;
  const members = type.kind === 'struct' ? type.members() : [];
  const count = type.kind === 'array' ? (type.count ?? 0) : members.length;
  if (items.length > count)
    throw new UserError(`${plural(items.length, 'value')} do not fit in ${type.name}`);
  const writes = items.map((item, index) => {
    const part =
      type.kind === 'array' ? { type: type.element, offset: index * type.element.bytes } : members[index];
    return prepare(partOf(value, part), item, scope, depth + 1);
  });
  return () => writes.forEach((write) => write());
}

function prepare(whole: Value, text: string, scope: Scope, depth: number): Write {
  const { probe } = scope;
  const value = contentOf(probe, whole);
  const { type } = value;
  const address = addressOf(value);
  if (address === undefined) throw new UserError('it is not in memory, so it cannot be set');
  if (isInteger(type)) return setInteger(value, address, text, scope);
  const writing =
    (bytes: Uint8Array): Write =>
    () =>
      probe.write(address, bytes);
  if (type.kind === 'float') return writing(floatBytes(realFrom(text, scope), type.bytes));
  const items = depth < DEEPEST_LIST ? splitList(text) : undefined;
  if (type.kind === 'array' && type.element.kind === 'character' && !items) {
    if (value === whole) return writing(textFrom(text, type));
    throw new UserError("only the application's own code can change the length of a std::string");
  }
  if (!items) throw new UserError(`set ${type.name} a part at a time, or give its values in braces`);
  return setList(value, items, scope, depth);
}

export function assign(value: Value, text: string, scope: Scope): void {
  prepare(value, text, scope, 0)();
}
