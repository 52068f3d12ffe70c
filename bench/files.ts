import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { boot, type TargetOptions } from 'virtems';
import { type Benchmark, growth } from './harness.js';

/** Runs lines on a fresh target. The last must succeed. */
async function run(lines: string[], options: TargetOptions = {}): Promise<void> {
  const target = await boot(options);
  try {
    const shell = await target.session({ timeoutMs: 300_000 });
    const { output, status } = await shell.run(lines.join('\n'));
    if (status !== 0) throw new Error(output);
  } finally {
    await target.close();
  }
}

function manyFiles(count: number): string[] {
  const names = Array.from({ length: count }, (_, index) => `echo ${index} > /many/file${index}`);
  return ['mkdir /many', ...names, 'ls -l /many > /dev/null', 'cp -R /many /copy', 'rm -r /many /copy'];
}

function bigFile(mebibytes: number, directory = ''): string[] {
  const [file, copy] = [`${directory}/big`, `${directory}/copy`];
  return [`dd if=/dev/zero of=${file} bs=4k count=${256 * mebibytes}`, `cp ${file} ${copy}`, `md5 ${copy}`];
}

const benchmark: Benchmark = async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  const disk = path.join(folder, 'disk.img');
  fs.writeFileSync(disk, '');
  fs.truncateSync(disk, 256 * 1024 * 1024);
  const onFat = ['mkdos /dev/sda', 'mkdir /fat', 'mount -t dosfs /dev/sda /fat'];
  const onRfs = ['mkrfs -o 5 /dev/sda', 'mkdir /rfs', 'mount -t rfs /dev/sda /rfs'];
  const measurements = (count: number, top: string): string[] => [
    `mkdir ${top}/logs`,
    ...Array.from({ length: count }, (_, index) => `echo ${index} > ${top}/logs/measurement${index}.txt`),
  ];
  const saveAndRestore = async (count: number): Promise<void> => {
    const state = fs.mkdtempSync(path.join(folder, 'state-'));
    await run(manyFiles(count).slice(0, -1), { state });
    await run([`cat /copy/file${count - 1}`], { state });
  };
  try {
    return [
      await growth('files in a folder', 1000, (count) => run(manyFiles(count))),
      await growth('MiB in a file', 4, (mebibytes) => run(bigFile(mebibytes))),
      await growth('MiB in a file on FAT', 4, (mebibytes) =>
        run([...onFat, ...bigFile(mebibytes, '/fat')], { disk }),
      ),
      await growth('MiB in a file on RFS', 4, (mebibytes) =>
        run([...onRfs, ...bigFile(mebibytes, '/rfs')], { disk }),
      ),
      await growth('files in a folder on FAT', 1000, (count) =>
        run([...onFat, ...measurements(count, '/fat')], { disk }),
      ),
      await growth('files in a folder on RFS', 1000, (count) =>
        run([...onRfs, ...measurements(count, '/rfs')], { disk }),
      ),
      await growth('files kept by --state', 500, saveAndRestore),
      await growth('KiB through a backtracking grep', 100, (kibibytes) =>
        run([`dd if=/dev/zero bs=1k count=${kibibytes} | grep -Evc "^(.+)+x$"`]),
      ),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
};

export default benchmark;
