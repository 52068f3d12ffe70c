import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SparseBytes } from '../../src/base/sparse-bytes.js';
import { scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { changesUnder } from './changes.js';
import { attach, noise, start } from './targets.js';

test('sparse bytes read as a plain array would, and leave their base alone', () => {
  const size = 70_000;
  const step = fc.record({ erases: fc.boolean(), offset: fc.nat(size / 2), count: fc.nat(size / 2) });
  check(
    fc.property(fc.nat(size), fc.array(step), (baseLength, steps) => {
      const base = noise(baseLength);
      const sparse = new SparseBytes(0xff, base);
      const plain = Buffer.alloc(size, 0xff);
      plain.set(base);
      for (const { erases, offset, count } of steps) {
        const bytes = erases ? Buffer.alloc(count, 0xff) : noise(count, offset);
        plain.set(bytes, offset);
        if (erases) sparse.erase(offset, count);
        else sparse.write(offset, bytes);
      }
      expect(plain.equals(sparse.read(0, size)) && base.equals(noise(baseLength))).toBe(true);
    }),
  );
});

test('whatever is done in a directory, removing it gives all the space back', async () => {
  const { shell, ok } = await start();
  const empty = await ok('df -B 1');
  await check(
    fc.asyncProperty(changesUnder('/top'), async (lines) => {
      const { output } = await shell.run(['mkdir /top', ...lines].join('\n'));
      expect(output).not.toContain('internal error');
      expect(await ok('rm -rf /top; df -B 1')).toBe(empty);
    }),
    { numRuns: 30 },
  );
}, 60_000);

test('all the volumes in memory fill up together, and recover', async () => {
  const { ok, fails } = await start();
  await ok('mkdir /ram; mount -t imfs none /ram; dd if=/dev/zero of=/ram/hole bs=1m seek=255 count=0');
  expect(await fails('cp /dev/zero /fill')).toBe('/fill: No space left on device\n');
  expect(await fails('dd if=/dev/zero of=/far bs=1g seek=1g count=1 || dd of=/far bs=1m seek=1m')).toContain(
    'No space',
  );
  await ok('unmount /ram; dd if=/dev/zero of=/fill bs=1m count=2');
});

test('an endless copy leaves other sessions their prompt, shows in lsof, and stops at Ctrl-C', async () => {
  const { target, shell, ok } = await start();
  const other = await attach(target);
  await ok('mkdir /ram; mount -t imfs none /ram; mknod /ram/sink c 0 0');
  const copying = shell.start('cp /dev/zero /ram/sink');
  while (!(await other.ok('lsof')).includes('path = /ram/sink, mode = w'));
  expect(await other.fails('unmount /ram')).toContain('busy');
  shell.interrupt();
  expect((await copying()).status).not.toBe(0);
  await other.ok('unmount /ram');
});

test('a session keeps its place through a rename, and its volume busy until it leaves', async () => {
  const { target, ok, fails } = await start();
  const other = await attach(target);
  await ok('mkdir /ram; mount -t imfs none /ram; mkdir /ram/old');
  await other.ok('cd /ram/old');
  await ok('mv /ram/old /ram/new');
  expect(await other.ok('pwd')).toBe('/ram/new\n');
  await ok('rmdir /ram/new');
  expect(await other.fails('mkdir inside')).toContain('No such file or directory');
  await fails('unmount /ram');
  await other.shell.close();
  await target.idle();
  await ok('unmount /ram');
});

test('a tree as deep as a path can go is copied and removed without an internal error', async () => {
  const { target, shell } = await start();
  await target.files.write('/descend', 'mkdir a\ncd a\n'.repeat(300));
  const { output } = await shell.run('joel /descend; cp -R /a /b; ls -R /b > /dev/null; rm -r /b; ls /b');
  expect(output).toContain("chdir to 'a' failed:File or path name too long");
  expect(output).not.toContain('internal error');
  expect(output).toMatch(/\/b: No such file or directory\n$/);
});

test('the configured descriptors run out', async () => {
  const { ok, fails } = await start({ define: { CONFIGURE_MAXIMUM_FILE_DESCRIPTORS: 1 } });
  await ok('cat /etc/group; ls -l /etc');
  expect(await fails('cp /etc/group /copy')).toBe('/copy: Too many open files in system\n');
});

test('other users get the permissions of their groups, and stay in their home', async () => {
  const image = scratch({
    'etc/passwd': 'root::0:0::::\nann::10:10:::/home:\n',
    // RTEMS reads a user's groups after the chroot.
    'home/etc/group': 'staff::20:ann\n',
    'home/shared': 'for staff\n',
  });
  const { target, ok } = await start({ image, login: true });
  await ok(
    'cmdchmod 0555 cat ls chroot rm mkdir; chmod 0640 /home/shared; mknod -m 660 -g 20 /home/null c 0 0',
  );
  const ann = await target.session({ user: 'ann' });
  const { output } = await ann.run('cat /null /shared; rm -f /shared; chroot; ls /../..');
  expect(output).toMatch(
    /^cat: \/shared: Permission denied\n\/shared: Permission denied\netc +null +shared\n$/,
  );
});

test('cp, rm and ln ask before they destroy', async () => {
  const { shell, ok } = await start();
  const answer = async (line: string, question: string, reply: string): Promise<void> => {
    shell.send(line);
    await shell.expect(question);
    shell.send(reply);
    await shell.expect(/\] # $/);
  };
  await ok('echo old > /file');
  await answer('cp -i /etc/group /file', 'overwrite /file? (y/n [n]) ', 'no');
  await answer('ln -is /etc/group /file', 'replace /file? ', '');
  await answer('rm -rI /etc /file', 'recursively remove /etc and 1 file? ', 'n');
  expect(await ok('cat /file; chmod 0444 /file')).toBe('old\n');
  await answer('rm /file', 'override r--r--r--  root/root no supported for /file? ', 'y');
  expect(await ok('ls -d /*')).not.toContain('file');
});
