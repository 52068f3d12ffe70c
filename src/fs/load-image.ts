import fs from 'node:fs';
import path from 'node:path';
import { onHostFile, packagePath } from '../base/host-files.js';
import { type Image, ImageBuilder } from './image.js';
import { compareNames } from './paths.js';

/** Copies in a folder, a tar archive or a compressed one. */
export async function loadImage(folderOrArchive: string, warn?: (message: string) => void): Promise<Image> {
  const builder = new ImageBuilder(folderOrArchive);
  if (onHostFile(folderOrArchive, () => fs.statSync(folderOrArchive)).isDirectory()) {
    addFolder(builder, folderOrArchive, '', true);
  } else {
    const { addArchive } = await import('./load-archive.js');
    addArchive(builder, folderOrArchive, warn);
  }
  return builder.finish();
}

/** Nobody changes the package's own files, so each is read only when it is needed. */
export function loadBuiltInImage(): Image {
  const folder = packagePath('fs-image');
  const builder = new ImageBuilder(folder);
  addFolder(builder, folder, '', false);
  return builder.finish();
}

/** A read-only checkout, or one that a group may write, must give the same target as any other. */
function targetMode(hostMode: number): number {
  return (hostMode | 0o600) & 0o755;
}

/** Pipes, sockets and the host's devices are left out, and links are copied rather than followed. */
function addFolder(builder: ImageBuilder, folder: string, directory: string, readNow: boolean): void {
  for (const name of onHostFile(folder, () => fs.readdirSync(folder)).sort(compareNames)) {
    const file = path.join(folder, name);
    const inImage = `${directory}/${name}`;
    onHostFile(file, () => {
      const stat = fs.lstatSync(file);
      if (stat.isDirectory()) {
        builder.addDirectory(inImage, targetMode(stat.mode));
        addFolder(builder, file, inImage, readNow);
      } else if (stat.isSymbolicLink()) {
        builder.addSymlink(inImage, fs.readlinkSync(file));
      } else if (stat.isFile()) {
        builder.reserve(stat.size);
        const read = (): Buffer => onHostFile(file, () => fs.readFileSync(file));
        if (readNow) builder.addFile(inImage, targetMode(stat.mode), read());
        else builder.addUnreadFile(inImage, targetMode(stat.mode), stat.size, read);
      }
    });
  }
}
