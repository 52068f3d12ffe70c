// Reads the C prototype by which a call is declared.

export interface Prototype {
  readonly resultType: string;
  /** As written, with their names. */
  readonly parameters: readonly string[];
}

/** Any other integer, and every pointer, is unsigned. */
const SIGNED_TYPES =
  /^(const )?(signed|int|long|short|float|double|int\d+_t|intptr_t|intmax_t|ptrdiff_t|ssize_t|off_t|time_t|pid_t|suseconds_t|sbintime_t)\b/;

export function nameOf(prototype: string): string {
  return /(\w+)\s*\(/.exec(prototype)?.[1] ?? prototype;
}

export function parsePrototype(prototype: string): Prototype {
  const [, resultType, list] = /^(.*?)\w+\s*\((.*)\)/s.exec(prototype) as RegExpExecArray;
  // The commas of a function pointer's own parameters separate nothing.
  const parameters = list.match(/(?:[^,(]|\([^)]*\))+/g)?.map((text) => text.trim()) ?? [];
  return { resultType: resultType.trim(), parameters: parameters.filter((text) => text !== 'void') };
}

export function isPointer(declaration: string): boolean {
  return /[*[]/.test(declaration);
}

export function isSigned(declaration: string): boolean {
  return SIGNED_TYPES.test(declaration) && !isPointer(declaration) && !declaration.includes('unsigned');
}
