import fc from 'fast-check';
import type { Running } from './targets.js';

/** Random command lines on a few names under `top`, so that they often meet. Many of them fail. */
export function changesUnder(top: string, { links = true } = {}): fc.Arbitrary<string[]> {
  const name = fc.constantFrom('a', 'b', 'Long-name.text');
  const path = fc.array(name, { minLength: 1, maxLength: 2 }).map((names) => [top, ...names].join('/'));
  const forms = [
    'mkdir %1',
    'echo text %n > %1',
    'echo more %n >> %1',
    'dd if=/dev/zero of=%1 bs=%n seek=2 count=1',
    'echo patch | dd of=%1 bs=1 seek=%n conv=notrunc',
    'cp -R %1 %2',
    'mv -f %1 %2',
    'rm -rf %1',
    ...(links ? ['ln %1 %2', 'ln -s %1 %2', 'chmod 0750 %1', 'mknod %1 c 0 0'] : []),
  ];
  const line = fc
    .tuple(fc.constantFrom(...forms), path, path, fc.integer({ min: 1, max: 20_000 }))
    .map(([form, first, second, number]) =>
      form.replace('%1', first).replace('%2', second).replace('%n', `${number}`),
    );
  return fc.array(line, { minLength: 10, maxLength: 40 });
}

/** Every name under `top` with its attributes, and the digest of each file. */
export async function describeTree({ shell }: Running, top: string): Promise<string> {
  return (await shell.run(`ls -lRT ${top}; md5 ${top}/*; grep -rc "" ${top}; grep -r "[a-z]" ${top} | wc`))
    .output;
}
