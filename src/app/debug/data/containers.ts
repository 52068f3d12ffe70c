// The types of the C++ library that are shown as what they hold. The layouts are libc++'s.
import { tags } from '../dwarf/codes.js';
import { littleEndian } from '../dwarf/cursor.js';
import { qualifiedName } from '../dwarf/units.js';
import { arrayOf, CHAR, POINTER_BYTES, type TypeOf } from './types.js';
import { bytesOf, findMember, integerOf, partOf, type Probe, type Value, valueAt } from './value.js';

const STRING_BYTES = 3 * POINTER_BYTES;

type Open = (probe: Probe, value: Value, type: TypeOf<'struct'>) => Value | undefined;

/** A short string lies in the object itself. The library's two ABIs keep the flag for that at opposite ends. */
const openString: Open = (probe, value, { entry: { parent } }) => {
  const bytes = bytesOf(probe, value, STRING_BYTES);
  const word = (index: number): number => Number(littleEndian(bytes.subarray(4 * index, 4 * index + 4)));
  const isFirstAbi = parent?.tag === tags.namespace && parent.name === '__1';
  const last = bytes[STRING_BYTES - 1];
  if (isFirstAbi ? bytes[0] & 1 : last & 0x80)
    return valueAt(arrayOf(CHAR, word(1)), word(isFirstAbi ? 2 : 0));
  return partOf(value, {
    type: arrayOf(CHAR, isFirstAbi ? bytes[0] >> 1 : last),
    offset: Number(isFirstAbi),
  });
};

const openVector: Open = (probe, value) => {
  const [begin, end] = ['__begin_', '__end_'].map((name) => findMember(value, name));
  if (begin?.type.kind !== 'pointer' || end?.type.kind !== 'pointer') return undefined;
  const element = begin.type.target();
  const [first, last] = [begin, end].map((pointer) => Number(integerOf(probe, pointer)));
  return element.bytes > 0 && last >= first
    ? valueAt(arrayOf(element, Math.floor((last - first) / element.bytes)), first)
    : undefined;
};

const openAtomic: Open = (_, value) => {
  const inner = findMember(value, '__a_');
  return inner && findMember(inner, '__a_value');
};

const CONTAINERS: readonly (readonly [name: RegExp, open: Open])[] = [
  [/^std::basic_string<char,/, openString],
  [/^std::vector</, openVector],
  [/^std::array</, (_, value) => findMember(value, '__elems_')],
  [/^std::atomic</, openAtomic],
];

/** What a container holds. Any other value stays. */
export function contentOf(probe: Probe, value: Value): Value {
  const { type } = value;
  if (type.kind !== 'struct') return value;
  const name = qualifiedName(type.entry) ?? '';
  return CONTAINERS.find(([pattern]) => pattern.test(name))?.[1](probe, value, type) ?? value;
}
