import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { packTar } from 'modern-tar';
import { describe, expect, onTestFinished, test } from 'vitest';
import { boot, connect, type TargetOptions } from '../../src/index.js';
import { launcher, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { changesUnder, describeTree } from './changes.js';
import { attach, noise, start } from './targets.js';

/** Enough rewriting of one file to make the journal compact itself. */
const CHURN = Array(6).fill('dd if=/dev/zero of=/churn bs=1m count=1; rm /churn').join('; ');

/** Boots, runs a line that must succeed, and closes. */
async function session(options: TargetOptions, line: string): Promise<string> {
  const { target, ok } = await start(options);
  const output = await ok(line);
  await target.close();
  return output;
}

function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]),
  );
}

describe('--state', { timeout: 120_000 }, () => {
  test('keeps files, EEPROM and flash through a reset, a restart and a compaction', async () => {
    const state = path.join(scratch(), 'new/state');
    const read = 'cat /file; head -n 1 /dev/i2c-0.eeprom-0; head -n 1 /dev/spi-0.flash-0; ls -1 /etc';
    const expected = 'one\ntwo\nthree\ngroup\npasswd\n';
    const { target, ok } = await start({ state, clock: 'fast' });
    await ok(
      'echo one > /file; echo two > /dev/i2c-0.eeprom-0; echo three > /dev/spi-0.flash-0; rm /etc/motd /dev/null',
    );
    await target.reset();
    expect(await (await attach(target)).ok(read)).toBe(expected);
    await target.close();
    expect(await session({ state, clock: 'fast' }, `${read}; ${CHURN}`)).toBe(expected);
    expect(fs.statSync(path.join(state, 'journal')).size).toBeLessThan(3_000_000);
    expect(await session({ state, clock: 'fast' }, `${read}; cat /dev/null`)).toBe(expected);
  });

  test('a flood of writes cannot outrun the compaction', async () => {
    const state = scratch();
    const { ok } = await start({ state });
    await ok('dd if=/dev/zero of=/kept bs=1m count=4');
    await ok(Array(30).fill('dd if=/dev/zero of=/churn bs=1m count=4').join('; '));
    expect(fs.statSync(path.join(state, 'journal')).size).toBeLessThan(60_000_000);
  });

  test('gives back any tree as it was left', async () => {
    const file = (name: string) => ({ header: { name, size: 5 }, body: 'text\n' });
    const hardLink = { header: { name: 'top/b/b', size: 0, type: 'link' as const, linkname: 'top/a/a' } };
    const archive = await packTar([file('top/a/a'), file('top/a/b'), file('top/b/a'), hardLink]);
    const image = path.join(scratch({ archive }), 'archive');
    await check(
      fc.asyncProperty(
        changesUnder('/top'),
        changesUnder('/top'),
        fc.nat(3),
        async (first, second, compactsAt) => {
          const options = { image, state: scratch() };
          let expected: string | undefined;
          for (const [round, lines] of [first, second, []].entries()) {
            const running = await start(options);
            if (expected !== undefined) expect(await describeTree(running, '/top')).toBe(expected);
            await running.shell.run(
              [...lines.flatMap((line) => [line, 'clock tick 100']), round === compactsAt ? CHURN : ''].join(
                '\n',
              ),
            );
            expected = await describeTree(running, '/top');
            await running.target.close();
          }
        },
      ),
      { numRuns: 20 },
    );
  });

  test('keeps only changes, so the rest follows an edited image', async () => {
    const image = scratch({ 'dir/edited': 'old\n', 'dir/appended': 'old\n', 'dir/removed': '' });
    const options = { image, state: scratch() };
    await session(options, 'echo mine >> /dir/appended; rm /dir/removed; mv /dir /moved');
    for (const name of ['edited', 'appended', 'added'])
      fs.writeFileSync(path.join(image, 'dir', name), 'newer\n');
    expect(await session(options, 'grep "" /moved/*')).toBe(
      '/moved/added:newer\n/moved/appended:old\n/moved/appended:mine\n/moved/edited:newer\n',
    );
  });

  test('cut off anywhere, the journal gives what some command had left, and warns of a torn write', async () => {
    const options = { image: scratch({ file: 'image\n' }), state: scratch() };
    const journal = path.join(options.state, 'journal');
    await session(options, 'echo 1 >> /file; echo 2 >> /file');
    const whole = fs.readFileSync(journal);
    const seen = new Set<string>();
    for (let size = whole.indexOf('\n') + 2; size <= whole.length + 7; size += 7) {
      fs.writeFileSync(journal, Buffer.concat([whole], size));
      const warnings: string[] = [];
      seen.add(await session({ ...options, warn: (text) => warnings.push(text) }, 'cat /file'));
      expect(warnings).toEqual(fs.statSync(journal).size < size ? [expect.stringContaining('torn')] : []);
    }
    expect([...seen]).toEqual(['image\n', 'image\n1\n', 'image\n1\n2\n']);
  });

  test.for([
    ['a newer version', (bytes: Buffer) => bytes.fill('2', 14, 15), /written by a newer virtems \(format 2/],
    ['another kind of file', () => noise(500), /not a virtems state journal/],
    ['damage in the middle', (bytes: Buffer) => bytes.fill('?', 40, 41), /damaged at byte 16/],
    ['a damaged length', (bytes: Buffer) => bytes.fill(0x7f, 17, 18), /damaged at byte 16/],
  ] as const)('%s is refused, and left untouched', async ([, damage, message]) => {
    const state = scratch();
    const journal = path.join(state, 'journal');
    await session({ state }, 'echo text > /file');
    fs.writeFileSync(journal, damage(fs.readFileSync(journal)));
    const before = contentsOf(state);
    await expect(boot({ state })).rejects.toThrow(message);
    expect(contentsOf(state)).toEqual(before);
  });

  test('a second process is refused the folder', async () => {
    const state = scratch();
    const { target } = await start({ state });
    const { status, stderr } = virtems(['run', '--state', state, '-c', 'pwd']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`in use by process ${process.pid}`)]);
    await expect(boot({ state })).rejects.toThrow('in use');
    await target.close();
    expect(virtems(['run', '--state', state, '-c', 'pwd']).stdout).toBe('/\n');
  });

  test('of several that start at once one gets the folder, however long its path', async () => {
    const state = path.join(scratch(), 'long'.repeat(40));
    const outcomes = await Promise.allSettled(Array.from({ length: 4 }, () => start({ state })));
    const refusals = outcomes.flatMap((outcome) =>
      outcome.status === 'rejected' ? outcome.reason.message : [],
    );
    expect(refusals).toEqual(Array(3).fill(expect.stringContaining('in use')));
    expect(fs.readdirSync(state).filter((name) => name.endsWith('.socket'))).toHaveLength(1);
  });

  test.for(['-Urpnf --mount-proc', '-Urpnf'])(
    'a server under unshare %s keeps others out, until it is killed',
    async (flags, context) => {
      const container = [...flags.split(' '), '--kill-child'];
      if (spawnSync('unshare', [...container, 'true']).status !== 0)
        context.skip('no namespaces can be made');
      const state = scratch();
      const inside = (...args: string[]) => [
        ...container,
        process.execPath,
        launcher,
        ...args,
        '--state',
        state,
      ];
      const server = spawn('unshare', inside('serve', '--port', '0'));
      onTestFinished(() => void server.kill('SIGKILL'));
      await once(server.stdout, 'data');
      const second = () => spawnSync('unshare', inside('run', '-c', 'pwd'), { encoding: 'utf8' });
      expect(second().stderr).toContain('in use by process 1');
      await expect(boot({ state })).rejects.toThrow('in use by process 1');
      server.kill('SIGKILL');
      await once(server, 'close');
      expect(second().stdout).toBe('/\n');
      expect(fs.readdirSync(state)).toEqual(['journal']);
    },
  );

  test('a FIFO is kept without its bytes, in a record that every reader of format 1 takes', async () => {
    const state = scratch();
    await session({ state }, 'mknod -m 0640 /queue p');
    expect(await session({ state }, 'ls -l /queue')).toMatch(/^prw-r----- /);
    expect(contentsOf(state).journal).toMatch(/^virtems state 1\n[^]*"type":"file","fifo":true/);
  });

  test('what a command had finished survives SIGKILL at any moment, and the lock is taken over', async () => {
    const state = scratch();
    let finished = 0;
    const rounds = 8 * Number(process.env.FUZZ ?? 1);
    for (const waitMs of noise(rounds)) {
      const server = spawn(process.execPath, [
        launcher,
        'serve',
        '--port',
        '0',
        '--clock',
        'fast',
        '--state',
        state,
      ]);
      onTestFinished(() => void server.kill('SIGKILL'));
      const exited = once(server, 'exit');
      const port = Number(/:(\d+)/.exec(String(await once(server.stdout, 'data')))?.[1]);
      const shell = await connect({ host: '127.0.0.1', port });
      if (finished > 0) {
        const { output } = await shell.run(
          `grep -cx ${finished} /log; cat /n${finished}; head -n 1 /dev/i2c-0.eeprom-0`,
        );
        const [logged, file, eeprom] = output.split('\n').map(Number);
        expect([logged > 0, file, eeprom - finished]).toEqual([true, finished, expect.toBeOneOf([0, 1])]);
      }
      let killed: Promise<unknown> | undefined;
      try {
        for (let next = finished + 1; ; finished = next++) {
          const writes = `echo ${next} >> /log; echo ${next} > /n${next}; echo ${next} > /dev/i2c-0.eeprom-0`;
          await shell.run(`dd if=/dev/zero of=/churn bs=64k count=16; ${writes}`);
          killed ??= delay(waitMs).then(() => server.kill('SIGKILL'));
        }
      } catch (error) {
        if (!server.killed) throw error;
      }
      await exited;
    }
    const expected = Array.from({ length: finished }, (_, index) => `${index + 1}`);
    const logged = new Set((await session({ state, warn() {} }, 'cat /log')).split('\n'));
    expect([...logged].slice(0, finished)).toEqual(expected);
  });
});
