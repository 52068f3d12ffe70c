// The optimiser drops, splits or folds a static variable whose every use it can see. `print` and `mdump` are
// uses that it cannot see, so each variable is marked as used, in the text of LLVM's intermediate form.

const NAME = String.raw`@(?:[-\w$.]+|"[^"]*")`;
/** A definition that the user wrote: it has debug information, and is neither a literal nor a template's. */
const VARIABLE = new RegExp(
  String.raw`^(${NAME}) = (?!private|linkonce|external|weak_odr|available)[^=\n]*?\b(?:global|constant) (.*!dbg.*)$`,
  'gm',
);
const FUNCTION = new RegExp(String.raw`^(?:define|declare) [^@\n]*(${NAME})\(`, 'gm');

/** The type with which a definition begins. It ends at a space that is in no bracket and before none. */
function leadingType(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[[({<]|[\])}>]| (?!\()/g)) {
    if (token === ' ' && depth === 0) return text.slice(0, index);
    depth += Number('[({<'.includes(token)) - Number('])}>'.includes(token));
  }
  return text;
}

function addToList(text: string, list: string, pointerType: string, added: readonly string[]): string {
  if (added.length === 0) return text;
  const existing = new RegExp(
    String.raw`^@${list} = appending global \[(\d+) x [^\]]*\] \[(.*)\], section.*$`,
    'm',
  );
  const [, count = 0, ...earlier] = existing.exec(text) ?? [];
  const type = `[${Number(count) + added.length} x ${pointerType}]`;
  const line = `@${list} = appending global ${type} [${[...earlier, ...added].join(', ')}], section "llvm.metadata"`;
  return `${text.replace(existing, '')}\n${line}\n`;
}

export function keepVariables(text: string, hasTypedPointers: boolean): string {
  const functions = new Set(Array.from(text.matchAll(FUNCTION), ([, name]) => name));
  const pointerType = hasTypedPointers ? 'i8*' : 'ptr';
  const [always, ifLinked]: string[][] = [[], []];
  for (const [, name, definition] of text.matchAll(VARIABLE)) {
    const pointer = hasTypedPointers
      ? `i8* bitcast (${leadingType(definition)}* ${name} to i8*)`
      : `ptr ${name}`;
    // An unused table of functions must not drag in what they need.
    const namesFunctions = definition.match(new RegExp(NAME, 'g'))?.some((used) => functions.has(used));
    (namesFunctions ? ifLinked : always).push(pointer);
  }
  return addToList(
    addToList(text, 'llvm.used', pointerType, always),
    'llvm.compiler.used',
    pointerType,
    ifLinked,
  );
}
