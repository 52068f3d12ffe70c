import { gunzipSync } from 'node:zlib';
import { type ParsedTarEntryWithData, type TarHeader, unpackTar } from 'modern-tar';
import { InputError, messageOf, UserError } from '../base/errors.js';
import { hostErrorCode, readHostFile } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import type { ImageBuilder } from './image.js';

const TAR_HEADER_BYTES = 512;

/** Owners and times are dropped, and so are pipes and devices, as by RTEMS's own `untar`. */
export async function addArchive(builder: ImageBuilder, file: string): Promise<void> {
  for (const { header, data } of await unpack(builder, file)) {
    const { name, type = 'file', linkname = '' } = header;
    const mode = (header.mode ?? 0o644) & 0o7777;
    if (type === 'directory') builder.addDirectory(name, mode);
    else if (type === 'file') builder.addFile(name, mode, data ?? new Uint8Array(0));
    else if (type === 'symlink') builder.addSymlink(name, linkname);
    else if (type === 'link') builder.addHardLink(name, linkname);
  }
}

async function unpack(builder: ImageBuilder, file: string): Promise<ParsedTarEntryWithData[]> {
  const archive = decompress(readHostFile(file, limits.fileSystemBytes), file);
  if (archive.length < TAR_HEADER_BYTES) throw new InputError({ file }, 'not a folder, tar or tar.gz');
  const reserve = (header: TarHeader): boolean => {
    builder.reserve(header.size);
    return true;
  };
  try {
    return await unpackTar(archive, { strict: true, filter: reserve });
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new InputError({ file }, `not a folder, tar or tar.gz, or a damaged one (${messageOf(error)})`);
  }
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
