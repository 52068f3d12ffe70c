import { InputError } from '../base/errors.js';
import { limits } from '../base/limits.js';
import { printable, toBytes } from '../base/text.js';
import { MAX_NAME_BYTES, splitPath } from './paths.js';

export interface ImageDirectory {
  readonly type: 'directory';
  mode: number;
  readonly entries: Map<string, ImageNode>;
}

export interface ImageFile {
  readonly type: 'file';
  readonly mode: number;
  readonly size: number;
  content(): Uint8Array;
  links: number;
}

export interface ImageSymlink {
  readonly type: 'symlink';
  readonly mode: number;
  readonly target: string;
}

export interface ImageFifo {
  readonly type: 'fifo';
  readonly mode: number;
}

export type ImageNode = ImageDirectory | ImageFile | ImageSymlink | ImageFifo;

/** What a root file system starts with. Once built it never changes, so any number of targets share one. */
export interface Image {
  readonly root: ImageDirectory;
  readonly bytes: number;
  readonly nodes: number;
}

function emptyDirectory(): ImageDirectory {
  return { type: 'directory', mode: 0o755, entries: new Map() };
}

export function emptyImage(): Image {
  return { root: emptyDirectory(), bytes: 0, nodes: 0 };
}

export function findInImage(image: Image, path: string): ImageNode | undefined {
  let node: ImageNode | undefined = image.root;
  for (const name of splitPath(path)) node = node?.type === 'directory' ? node.entries.get(name) : undefined;
  return node;
}

/** What RTEMS writes for itself when the application brings no accounts. */
export const DEFAULT_ACCOUNTS: Readonly<Record<string, string>> = {
  'etc/passwd': 'root::0:0::::\n',
  'etc/group': 'root::0:\n',
};

/** Collects an image's nodes in any order. Missing directories are made, and a later node replaces an earlier. */
export class ImageBuilder {
  private readonly root = emptyDirectory();
  private bytes = 0;
  private nodes = 0;

  /** `source` names the folder or archive in errors. */
  constructor(private readonly source: string) {
    this.addDirectory('dev', 0o755);
  }

  addDirectory(path: string, mode: number): void {
    this.directoryAt(path, this.namesOf(path)).mode = mode;
  }

  /** Counts a file's bytes before they are read, so that a huge one is refused unread. */
  reserve(size: number): void {
    this.bytes += size;
    if (this.bytes > limits.fileSystemBytes) {
      this.refuse(`holds more than the limit of ${limits.fileSystemBytes} bytes`);
    }
  }

  addFile(path: string, mode: number, bytes: Uint8Array): void {
    this.addUnreadFile(path, mode, bytes.length, () => bytes);
  }

  /** `read` is called once, when a target first needs the content. */
  addUnreadFile(path: string, mode: number, size: number, read: () => Uint8Array): void {
    let bytes: Uint8Array | undefined;
    this.add(path, { type: 'file', mode, size, content: () => (bytes ??= read()), links: 1 });
  }

  addSymlink(path: string, target: string): void {
    if (target.length > limits.pathCharacters) this.refuse('the link is too long', path);
    this.reserve(Buffer.byteLength(target));
    this.add(path, { type: 'symlink', mode: 0o777, target });
  }

  addFifo(path: string, mode: number): void {
    this.add(path, { type: 'fifo', mode });
  }

  addHardLink(path: string, existing: string): void {
    const node = findInImage(this.image, this.namesOf(existing).join('/'));
    if (!node || node.type === 'directory')
      this.refuse(`links to ${printable(existing)}, which is no file`, path);
    if (node.type === 'file') node.links++;
    this.add(path, node.type === 'file' ? node : { ...node });
  }

  finish(): Image {
    const mayHoldAccounts = (this.root.entries.get('etc')?.type ?? 'directory') === 'directory';
    for (const [path, text] of Object.entries(DEFAULT_ACCOUNTS)) {
      if (!mayHoldAccounts || findInImage(this.image, path)) continue;
      this.bytes += text.length;
      this.addFile(path, 0o600, toBytes(text));
    }
    return this.image;
  }

  private get image(): Image {
    return { root: this.root, bytes: this.bytes, nodes: this.nodes };
  }

  private add(path: string, node: ImageNode): void {
    const names = this.namesOf(path);
    const name = names.pop() ?? this.refuse('a file has no name');
    const { entries } = this.directoryAt(path, names);
    const old = entries.get(name);
    if (old?.type === 'directory') this.refuse('is both a directory and a file', path);
    if (old?.type === 'file') old.links--;
    this.countNode();
    entries.set(name, node);
  }

  private directoryAt(path: string, names: readonly string[]): ImageDirectory {
    let directory = this.root;
    for (const name of names) {
      if (!directory.entries.has(name)) {
        this.countNode();
        directory.entries.set(name, emptyDirectory());
      }
      const next = directory.entries.get(name);
      if (next?.type !== 'directory') this.refuse(`${printable(name)} is not a directory`, path);
      directory = next;
    }
    return directory;
  }

  private namesOf(path: string): string[] {
    const names = splitPath(path).filter((name) => name !== '.');
    if (names.includes('..')) this.refuse('leads out of the image', path);
    if (
      path.length > limits.pathCharacters ||
      names.some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)
    ) {
      this.refuse('the name is too long', `${path.slice(0, 60)}...`);
    }
    return names;
  }

  private countNode(): void {
    if (++this.nodes > limits.fileSystemNodes) {
      this.refuse(`holds more than the limit of ${limits.fileSystemNodes} files`);
    }
  }

  private refuse(reason: string, path?: string): never {
    throw new InputError(
      { file: this.source },
      path === undefined ? reason : `${printable(path)}: ${reason}`,
    );
  }
}
