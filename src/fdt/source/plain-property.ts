// A tree is read once, by code that V8 has not optimised yet, so each token costs. Most properties are
// simple enough to be taken in one step. Whatever does not match here goes the long way, to the same result.
import type { DraftProperty, Link, Place } from '../draft.js';
import { SMALL_NUMBER } from './expression.js';
import type { Scanner } from './scanner.js';

const CELL = String.raw`(?:${SMALL_NUMBER.source}|&[A-Za-z_]\w{0,254})`;
/** Printable ASCII, with no quote and no escape. */
const TEXT = String.raw`[ !#-[\]-~]{0,255}`;
/** Between two strings. Older releases of dtc write the second form. */
const SEPARATOR = /", "|\\0(?!\d)/g;

const PLAIN_PROPERTY = new RegExp(
  String.raw`([\w,.+*#?@-]{1,255})(?: = (?:<(${CELL}(?: ${CELL}){0,255})>|"(${TEXT}(?:(?:${SEPARATOR.source})${TEXT}){0,63})"))?;`,
  'y',
);

type PlacedProperty = DraftProperty & { readonly place: Place };

/** `column` counts from the scanner's position to the first cell. */
function cellsProperty(scanner: Scanner, words: readonly string[], column: number): PlacedProperty {
  const value = new Uint8Array(4 * words.length);
  let links: Link[] | undefined;
  for (let offset = 0; offset < value.length; offset += 4) {
    const word = words[offset / 4];
    const isLink = word[0] === '&';
    const cell = isLink ? 0xffffffff : Number(word);
    if (isLink)
      (links ??= []).push({
        name: word.slice(1),
        place: scanner.placeAhead(column),
        kind: 'phandle',
        offset,
      });
    value[offset] = cell >>> 24;
    value[offset + 1] = cell >>> 16;
    value[offset + 2] = cell >>> 8;
    value[offset + 3] = cell;
    column += word.length + 1;
  }
  return { value, links, place: scanner.placeAhead(0) };
}

/** Takes `name;`, `name = <1 &label>;` or `name = "a", "b";`, if one is next and is spaced just so. */
export class PlainPropertyReader {
  /** Trees repeat their strings. Each property gets a copy, because overlays change values in place. */
  private readonly encoded = new Map<string, Uint8Array>();

  constructor(private readonly scanner: Scanner) {}

  read(): { name: string; property: PlacedProperty } | undefined {
    const { scanner } = this;
    const match = scanner.peek(PLAIN_PROPERTY);
    if (!match) return undefined;
    const name = match[1];
    const cells: string | undefined = match[2];
    const property = cells
      ? cellsProperty(scanner, cells.split(' '), name.length + ' = <'.length)
      : { value: this.encode(match[3]), links: undefined, place: scanner.placeAhead(0) };
    if (property.links) scanner.countEntry(property.links.length);
    scanner.advance(match[0].length);
    return { name, property };
  }

  private encode(strings: string | undefined): Uint8Array {
    if (strings === undefined) return new Uint8Array();
    let bytes = this.encoded.get(strings);
    if (!bytes) this.encoded.set(strings, (bytes = Buffer.from(`${strings.replace(SEPARATOR, '\0')}\0`)));
    return new Uint8Array(bytes);
  }
}
