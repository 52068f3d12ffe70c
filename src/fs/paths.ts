/** RTEMS takes a backslash for a separator too. */
const SEPARATORS = /[/\\]/;

/** The longest name in a directory, in bytes: `NAME_MAX`. */
export const MAX_NAME_BYTES = 255;

export function isSeparator(character: string | undefined): boolean {
  return character === '/' || character === '\\';
}

/** The names in a path, with no empty ones. */
export function splitPath(path: string): string[] {
  return path.split(SEPARATORS).filter((name) => name !== '');
}

/** The last name in a path, whatever separators follow it. */
export function baseName(path: string): string {
  return splitPath(path).at(-1) ?? path.slice(0, 1);
}

export function joinPath(directory: string, name: string): string {
  return directory === '' || directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** Orders names as `strcmp` does, whatever the host's locale. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
