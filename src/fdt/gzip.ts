import { hostErrorCode } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { FdtError } from './errors.js';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export async function gunzipTree(bytes: Uint8Array): Promise<Uint8Array> {
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.deviceTreeBytes });
  } catch (error) {
    throw hostErrorCode(error) === 'ERR_BUFFER_TOO_LARGE'
      ? new FdtError('NO_MEMORY', `it unpacks to more than ${limits.deviceTreeBytes} bytes`)
      : new FdtError('READ_FAIL', 'the gzip data is damaged');
  }
}
