import { createGunzip } from 'node:zlib';
import { InputError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Waits } from '../../kernel/waits.js';

/** Gives a file piece by piece, and nothing at its end. */
export type Source = () => Job<Uint8Array>;

/** The content of a gzipped source, of which `first` has been read. */
export function gunzipping(file: string, first: Uint8Array, read: Source, waits: Waits): Source {
  const stream = createGunzip();
  const pieces: Uint8Array[] = [];
  let state: 'open' | 'ended' | 'damaged' = 'open';
  let next: Uint8Array | undefined = first;
  stream.on('data', (piece: Buffer) => pieces.push(piece));
  const finished = new Promise<void>((resolve) => {
    stream.on('end', () => resolve(void (state = 'ended')));
    stream.on('error', () => resolve(void (state = 'damaged')));
  });
  return function* () {
    while (pieces.length === 0 && state === 'open') {
      const bytes: Uint8Array = next ?? (yield* read());
      next = undefined;
      const taken = new Promise<void>((resolve) =>
        bytes.length > 0 ? stream.write(bytes, (error) => error || resolve()) : stream.end(),
      );
      yield* waits.awaitHost(Promise.race([taken, finished]));
    }
    if (pieces.length === 0 && state === 'damaged')
      throw new InputError({ file }, 'the gzip data is damaged or cut short');
    return pieces.shift() ?? new Uint8Array();
  };
}
