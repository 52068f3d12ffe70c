/** The specification allows 31, and real trees go past that. */
export const MAX_NAME_CHARACTERS = 255;

export function isNodeName(name: string): boolean {
  return /^[\w,.+-]*(@[\w,.+-]*)?$/.test(name);
}

/** Whether source can spell a name that a blob holds. */
export function isWritableName(name: string): boolean {
  return name.length <= MAX_NAME_CHARACTERS && /^[\w,.+*#?@-]+$/.test(name);
}

/** `24c08` for `atmel,24c08`. */
export function withoutVendor(compatible: string): string {
  return compatible.slice(compatible.indexOf(',') + 1);
}
