import path from 'node:path';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { loadBoardTree } from '../../src/fdt/index.js';
import { readEdid } from '../../src/hardware/video/edid.js';
import { boot } from '../../src/index.js';
import { needsPrograms, needsPublic, projectPath, scratch } from '../support/programs.js';
import { check } from '../support/property.js';

async function onPc(line: string, options: Parameters<typeof boot>[0] = {}): Promise<string> {
  const target = await boot({ board: 'pc', ...options });
  onTestFinished(() => target.close());
  return (await (await target.session()).run(line)).output.trimEnd();
}

function withDisplay(changes: string): { overlay: string[] } {
  return { overlay: [path.join(scratch({ 'display.dtso': `&display { ${changes} };` }), 'display.dtso')] };
}

test.each([
  ['', /^1024x768-32$/],
  ['--video=800x600-24', /^800x600-24$/],
  ['--console=com1 --video=800x600 --quiet', /^800x600-16$/],
  ['--video=auto', /^1024x768-32$/],
  ['--video=off', /DONT_INIT/],
  ['--video=none', /DONT_INIT/],
  ['--video=801x600', /NO_SUITABLE_MODE/],
  ['--video=800x600-7', /NO_SUITABLE_MODE/],
  ['--video=800*600', /BAD_FORMAT/],
  ['--video=', /NO_MODE_REQ/],
])('the boot arguments %j give %s', async (bootargs, outcome) => {
  expect(await onPc('fb', { bootargs })).toMatch(outcome);
});

test("the application's default counts only without --video=", async () => {
  const application = withDisplay('rtems,default-mode = "640x480-8";');
  expect(await onPc('fb', application)).toBe('640x480-8');
  expect(await onPc('fb', { ...application, bootargs: '--video=auto' })).toBe('1024x768-32');
  expect(await onPc('fb', withDisplay('/delete-property/ rtems,default-mode;'))).toMatch(/NO_MODE_REQ/);
});

test('auto takes the best mode when there is no usable EDID', async () => {
  expect(await onPc('fb', withDisplay('/delete-property/ edid;'))).toBe('3840x2160-32');
  expect(await onPc('fb', withDisplay('edid = [00 01];'))).toBe('3840x2160-32');
});

test.for([
  ['acer-ACR0006-analog.bin', '1440x900-32'],
  ['apple-APPAE22.bin', '3840x2160-32'],
  ['dell-DELA0A0.bin', '1920x1080-32'],
  ['lg-GSM5B09.bin', '3840x2160-32'],
  ['lg-GSM5B09.txt', '3840x2160-32'],
  ['lg-lp133wh2-panel.bin', '1366x768-32'],
])('the monitor %s gets %s, from the tree or plugged in', async ([name, mode], context) => {
  const file = needsPublic(context, 'edid', name);
  expect(await onPc('fb', withDisplay(`edid = /incbin/("${file}");`))).toBe(mode);
  expect(await onPc(`fb edid /${name} > /dev/null; fb`, { image: path.dirname(file) })).toBe(mode);
});

test('a card with little memory takes the best size that both it and the monitor have', async () => {
  expect(await onPc('fb', withDisplay('reg = <0xe0000000 0x80000>;'))).toBe('800x600-8');
});

test.each([8, 15, 16, 24, 32])('a PNG holds what was drawn at depth %i', async (depth) => {
  const target = await boot({ board: 'pc', bootargs: `--video=320x200-${depth}` });
  onTestFinished(() => target.close());
  await (await target.session()).run('fb fill blue; fb fill yellow 1 1 1 1; fb save /screen.png');
  const { width, height, data } = decode(await target.files.read('/screen.png'), { checkCrc: true });
  expect([width, height]).toEqual([320, 200]);
  expect([...data.subarray(3 * 320, 3 * 323)]).toEqual([0, 0, 255, 255, 255, 0, 0, 0, 255]);
});

test.for(['xxd', 'xxd -u -g1 -c32', 'xxd -p', 'xxd -i', 'hexdump -vC', 'od -v -Ax -tx1z'])(
  'an EDID is read from the text of %s',
  async (command, context) => {
    const [program, ...args] = command.split(' ');
    needsPrograms(context, program);
    const edid = (await loadBoardTree(projectPath('fs-image/boot/pc.dts')))
      .find('&display')
      .properties.get('edid');
    const text = execFileSync(program, args, { input: edid, encoding: 'utf8' });
    for (const saved of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`]) {
      expect(readEdid(Buffer.from(saved))).toEqual(readEdid(edid));
    }
  },
);

test('a damaged EDID is read or refused', async () => {
  const edid = (await loadBoardTree(projectPath('fs-image/boot/pc.dts')))
    .find('&display')
    ?.properties.get('edid');
  check(
    fc.property(fc.array(fc.tuple(fc.nat(127), fc.nat(255))), fc.nat(256), (changes, length) => {
      const damaged = Uint8Array.from(edid ?? []);
      for (const [at, byte] of changes) damaged[at] = byte;
      let sizes: number[];
      try {
        sizes = readEdid(damaged.subarray(0, length)).resolutions.flatMap(({ width, height }) => [
          width,
          height,
        ]);
      } catch (error) {
        return void expect(error).toBeInstanceOf(UserError);
      }
      expect(sizes.every(Number.isInteger)).toBe(true);
    }),
  );
});
