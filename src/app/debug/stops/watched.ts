// A variable that `watch` keeps an eye on.
import { UserError } from '../../../base/errors.js';
import { limits } from '../../../base/limits.js';
import { evaluate, type Scope } from '../data/expression.js';
import { brief, show, type Style } from '../data/show.js';
import { addressOf, partOf, spanOf, type Value } from '../data/value.js';

const VALUE_WIDTH = 100;
const DEEPEST_PART = 16;

export class Watched {
  readonly address: number;
  readonly end: number;
  private readonly value: Value;
  /** A view of the RAM. */
  private readonly bytes: Uint8Array;
  private readonly known: Uint8Array;

  constructor(
    private readonly text: string,
    scope: Scope,
  ) {
    const value = (this.value = evaluate(text, scope));
    const [address, count] = [addressOf(value), spanOf(value)];
    const bytes = address === undefined || count === 0 ? undefined : scope.probe.ram(address, count);
    if (address === undefined || !bytes) throw new UserError(`'${text}' is not in the application's RAM`);
    if (count > limits.watchedBytes)
      throw new UserError(`'${text}' has ${count} bytes; the limit is ${limits.watchedBytes}`);
    [this.address, this.end, this.bytes, this.known] = [address, address + count, bytes, bytes.slice()];
  }

  describe(style: Style): string {
    return brief(show(`${this.text} = `, this.value, style), VALUE_WIDTH);
  }

  /** What it holds now counts as known. */
  accept(): void {
    this.known.set(this.bytes);
  }

  /** Such as `state.count from 3 to 4`, if it has changed. */
  takeChange(style: Style): string | undefined {
    if (Buffer.compare(this.bytes, this.known) === 0) return undefined;
    const changed = [...this.known.keys()].filter((index) => this.known[index] !== this.bytes[index]);
    const [name, value] = narrowed(
      this.text,
      this.value,
      this.address + changed[0],
      this.address + (changed.at(-1) as number),
    );
    const start = (addressOf(value) as number) - this.address;
    const earlier = { ...value, location: { held: [...this.known.subarray(start, start + spanOf(value))] } };
    const [from, to] = [earlier, value].map((each) => brief(show('', each, style), VALUE_WIDTH));
    this.accept();
    // The rest of a bit field's bytes is not its own.
    return value.bits && from === to ? undefined : `${name} from ${from} to ${to}`;
  }
}

/** The smallest part that holds both addresses, and its name. */
function narrowed(
  name: string,
  value: Value,
  first: number,
  last: number,
  depthLeft = DEEPEST_PART,
): [string, Value] {
  const { type } = value;
  const parts: [string, Value][] = [];
  const owner = /^[*(]|@/.test(name) ? `(${name})` : name;
  if (type.kind === 'array' && type.element.kind !== 'character' && type.element.bytes > 0) {
    const index = Math.floor((first - (addressOf(value) as number)) / type.element.bytes);
    parts.push([
      `${owner}[${index}]`,
      partOf(value, { type: type.element, offset: index * type.element.bytes }),
    ]);
  }
  // The insides of the C++ library's types mean nothing to their users.
  for (const member of type.kind === 'struct' && !/\bstd::/.test(type.name) ? type.members() : []) {
    parts.push([member.name === undefined ? name : `${owner}.${member.name}`, partOf(value, member)]);
  }
  const holding = parts.filter(([, part]) => {
    const start = addressOf(part) as number;
    return start <= first && last < start + spanOf(part);
  });
  // Bit fields and the members of a union share their bytes.
  return holding.length === 1 && depthLeft > 0
    ? narrowed(...holding[0], first, last, depthLeft - 1)
    : [name, value];
}
