export const UINT32_MAX = 0xffff_ffff;

const C_INTEGER = /^([+-]?)(?:(0x[\da-f]+|0b[01]+|[1-9]\d*)|0([0-7]*))$/i;

/** Reads an integer as C does: decimal, `0x` hexadecimal, `0b` binary or `0` octal. */
export function parseBigInteger(text: string): bigint | undefined {
  const match = C_INTEGER.exec(text);
  if (!match) return undefined;
  const [, sign, prefixed, octal] = match;
  const magnitude = BigInt(prefixed ?? `0o0${octal}`);
  return sign === '-' ? -magnitude : magnitude;
}

/** As `parseBigInteger`, for values that a number holds exactly. */
export function parseInteger(text: string): number | undefined {
  // Nearly every number is a small decimal one, and tasks read theirs at each lap.
  const plain = Number(text) | 0;
  if (String(plain) === text) return plain;
  const value = Number(parseBigInteger(text));
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Reads a number that may have a fraction or an exponent. */
export function parseReal(text: string): number | undefined {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return parseInteger(text);
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}
