import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../base/errors.js';
import { plural } from '../base/format.js';
import { hostErrorCode, readHostFile } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';
import type { ImageBuilder } from './image.js';
import { TarError, type TarMember, TarReader } from './tar.js';

/** How the files of compressors other than gzip begin, in hexadecimal. */
const OTHER_PACKERS = { bzip2: /^425a683.314159/, xz: /^fd377a585a00/, zstd: /^28b52ffd/, zip: /^504b0304/ };

type AddMember = (builder: ImageBuilder, member: TarMember) => void;

const addDirectory: AddMember = (builder, { name, mode }) => builder.addDirectory(name, mode);

const addFile: AddMember = (builder, { name, mode, size, content }) => {
  builder.reserve(size);
  builder.addUnreadFile(name, mode, size, content);
};

/** By type flag. `D` is a directory of an incremental archive, and `V` is the archive's label. */
const adders: Record<string, AddMember | undefined> = {
  0: addFile,
  1: (builder, { name, linkName }) => builder.addHardLink(name, linkName),
  2: (builder, { name, linkName }) => builder.addSymlink(name, linkName),
  5: addDirectory,
  6: (builder, { name, mode }) => builder.addFifo(name, mode),
  D: addDirectory,
  V: () => {},
};

/** Owners and times are dropped. So are device nodes, whose numbers are another system's. */
export function addArchive(builder: ImageBuilder, file: string, warn?: (message: string) => void): void {
  const archive = decompress(readHostFile(file, limits.fileSystemBytes), file);
  if (archive.length === 0) throw new InputError({ file }, 'not a folder, tar or tar.gz');
  const devices: string[] = [];
  try {
    for (const member of new TarReader(archive).members()) {
      const { type } = member;
      const name = printable(member.name);
      if (type === 'M') throw new InputError({ file }, `${name}: starts in an earlier volume of the archive`);
      if (type === '3' || type === '4') devices.push(name);
      else {
        if (!adders[type]) warn?.(`${file}: ${name}: of unknown type '${printable(type)}', taken as a file`);
        (adders[type] ?? addFile)(builder, member);
      }
    }
  } catch (error) {
    if (!(error instanceof TarError)) throw error;
    const packer = Object.entries(OTHER_PACKERS).find(([, start]) =>
      start.test(archive.toString('hex', 0, 8)),
    );
    const reason = packer
      ? `: it is packed with ${packer[0]}, so unpack it first`
      : `, or a damaged one (${error.message})`;
    throw new InputError({ file }, `not a folder, tar or tar.gz${reason}`);
  }
  if (devices.length > 0)
    warn?.(`${file}: ${plural(devices.length, 'device node')} left out, starting with ${devices[0]}`);
}

function decompress(bytes: Buffer, file: string): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.fileSystemBytes });
  } catch (error) {
    throw new InputError(
      { file },
      hostErrorCode(error) === 'ERR_BUFFER_TOO_LARGE'
        ? `unpacks to more than the limit of ${limits.fileSystemBytes} bytes`
        : `damaged gzip data (${messageOf(error)})`,
    );
  }
}
