import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runAtOnce } from '../../src/base/job.js';
import { boot, connect, hashPassword } from '../../src/index.js';
import * as crypt from '../../src/shell/login/crypt.js';
import { passwordMatches } from '../../src/shell/login/passwords.js';
import { needsPrograms, scratch, virtems } from '../support/programs.js';
import { Client, listening, serve } from '../support/server.js';

const matches = (password, field) => runAtOnce(passwordMatches(crypt, password, field));
const withAccounts = (...lines) => scratch({ 'etc/passwd': lines.map((line) => `${line}\n`).join('') });

describe('hashes', () => {
  const perl = (password, setting) =>
    spawnSync('perl', ['-e', 'print crypt($ARGV[0], $ARGV[1])', password, setting], { encoding: 'utf8' })
      .stdout;
  const ofLength = (bytes) => 'correct horse '.repeat(40).slice(0, bytes);

  test.for(['$1$', '$5$rounds=1000$', '$6$rounds=1000$'])(
    "%s agrees with libc's crypt",
    (prefix, context) => {
      needsPrograms(context, 'perl');
      if (!perl('a', `${prefix}a`).startsWith(prefix)) context.skip(`this crypt lacks ${prefix}`);
      const cases = [
        ...[0, 1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 96, 128, 511].map((bytes) => [ofLength(bytes), 'salt']),
        ...['', 'a', 'a-b_c+d=e', 'abcdefghijklmnopqrst'].map((salt) => ['secret', salt]),
        ['é'.repeat(32), 'salt'],
      ];
      for (const [password, salt] of cases) {
        const hash = perl(password, `${prefix}${salt}$`);
        expect([matches(password, hash), matches(`x${password.slice(1)}`, hash)], hash).toEqual([
          true,
          false,
        ]);
      }
    },
  );

  test.for([64, 128, 200])('a password of %i bytes, hashed by openssl, logs in', async (bytes, context) => {
    needsPrograms(context, 'openssl');
    const password = ofLength(bytes);
    const hash = spawnSync('openssl', ['passwd', '-6', password], { encoding: 'utf8' }).stdout.trim();
    const { port } = await listening({ login: true, image: withAccounts(`root:${hash}:0:0::::`) });
    expect((await (await connect({ port, password })).run('whoami')).output).toBe('root\n');
  });

  test.for([
    [
      64,
      '$6$abcdefgh$ikcsjx6EcqFba0Vu3HlGt3hxEGUOMtwLYHaqOpfIEjgkZuAHcgCL5QI8O2U8KZVuS4RF18.1bqKooMwIweXXJ0',
    ],
    [32, '$5$abcdefgh$U/EvVi3lqOW4tv3yCyfLG/fK/QinJP0pFRN.FWFUIID'],
    [96, '$5$abcdefgh$/bzP8h7PokCBLIrLBSLTt8bb5t/Fy9grAjkfj2qgnV4'],
  ])('what release 0.1 stored for %i bytes still takes its password, and no other', ([bytes, hash]) => {
    const password = ofLength(bytes);
    expect([matches(password, hash), matches(`${password.slice(0, -1)}!`, hash)]).toEqual([true, false]);
  });

  test.for(['*', 'x', 'secret', '$6$rounds=999999999$a$b', '$constructor$a$b'])('%s takes none', (field) => {
    expect(matches('secret', field)).toBe(false);
  });

  test('virtems passwd makes a hash that lets its password in', () => {
    const hash = virtems(['passwd'], { input: 'open sesame\n' }).stdout.trim();
    expect(matches('open sesame', hash)).toBe(true);
  });
});

test('the start names each account that cannot log in, and why', async () => {
  const hash = await hashPassword('pw');
  const image = withAccounts(
    `root:${hash}:0:0:::/:`,
    'locked:*:1:1:::/nowhere:',
    'modern:$y$j9T$salt$hash:2:2::::',
    `slow:${hash.replace('$6$', '$6$rounds=656000$')}:3:3::::`,
    `homeless:${hash}:4:4:::/home/none:`,
    `cut:${hash.slice(0, -1)}:5:5::::`,
    'shadowed:x:6:6::::',
    '\x1b[2J:plain:7:7::::',
    'root::0:0::::',
  );
  const server = await serve(['--login', '--image', image]);
  await expect
    .poll(() => server.stderr.replaceAll('virtems: /etc/passwd: ', '').split('\n'))
    .toEqual([
      "'modern' cannot log in: its $y$ hash (yescrypt) is not supported, only $1$, $5$ and $6$",
      "'slow' cannot log in: its hash has 656000 rounds, and the limit is 100000",
      "'homeless' cannot log in: its home folder /home/none is missing",
      "'cut' cannot log in: its $6$ hash is damaged or cut short",
      "'shadowed' cannot log in: its password is 'x', and there is no /etc/shadow",
      "'\\x1b[2J' cannot log in: its password is not a $1$, $5$ or $6$ hash",
      "'root' cannot log in: an earlier line has the same name",
      '',
    ]);
  expect(virtems(['run', '-c', 'pwd', '--image', image]).stderr).toBe('');
});

describe('failures slow their address', () => {
  /** Timers stand still, so whatever happens was not waiting for a delay. */
  async function server() {
    const { port, rawPort, target } = await listening({ login: true, clock: 'manual' });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const attempt = async (localAddress, name, to = port) => {
      const client = new Client(net.connect({ port: to, host: '127.0.0.1', localAddress }));
      await once(client.socket, 'connect');
      client.send(`${name}\r\r`);
      client.raw = (await client.read((text) => text.includes('Password: \r\n'))).split('Password: \r\n')[1];
      await target.idle();
      return client;
    };
    return { attempt, rawPort };
  }
  const onLinux = test.skipIf(process.platform !== 'linux');

  onLinux('more connections get no more guesses, and another address does not wait', async () => {
    const { attempt, rawPort } = await server();
    const guesses = [await attempt('127.0.0.2', 'nobody'), await attempt('127.0.0.2', 'nobody', rawPort)];
    const honest = await attempt('127.0.0.3', 'root');
    await honest.prompt();
    vi.advanceTimersByTime(1000);
    expect(await guesses[0].until('login: ')).toContain('Login incorrect');
    await honest.run('pwd');
    expect(guesses[1].raw).toBe('');
    vi.advanceTimersByTime(1000);
    expect(await guesses[1].until('login: ')).toContain('Login incorrect');
  });

  onLinux('hanging up saves no time, even for the right password', async () => {
    const { attempt } = await server();
    (await attempt('127.0.0.2', 'nobody')).socket.resetAndDestroy();
    const next = await attempt('127.0.0.2', 'root');
    const honest = await attempt('127.0.0.3', 'root');
    await honest.prompt();
    await honest.run('pwd');
    expect(next.raw).toBe('');
    vi.advanceTimersByTime(1000);
    expect(await next.prompt()).toContain('TLNT [/] # ');
  });
});

describe('login', () => {
  test('a user is kept in the home folder, to the commands and files that their modes allow', async () => {
    const image = scratch({
      'etc/passwd': `root::0:0::::\nann:${await hashPassword('pw')}:1000:1000:::/home/ann:\n`,
      'home/ann/note': 'mine\n',
      'home/ann/secret': '',
    });
    const { port } = await listening({ image, login: true });
    const root = await connect({ port });
    await root.run('chmod 0755 /home/ann; chmod 0644 /home/ann/note; chmod 0600 /home/ann/secret');
    await root.run('cmdchmod 0555 cat; cmdchmod 0544 ls');
    const ann = await connect({ port, user: 'ann', password: 'pw' });
    expect((await ann.run('cat /../note; cat /secret; ls; reset')).output).toBe(
      'mine\ncat: /secret: Permission denied\nls: Permission denied\nreset: command not found\n',
    );
    await expect(connect({ port, user: 'ann', password: 'no' })).rejects.toThrow(
      "the login as 'ann' was refused",
    );
  });

  test('each failure costs a second, and the third ends the connection', async () => {
    const { target, port } = await listening({ login: true });
    const client = await Client.open(port, { prompt: false });
    await client.until('login: ');
    const startMs = performance.now();
    client.send('nobody\rguess\r'.repeat(3) + 'root\r\rmkdir /owned\r');
    expect((await client.untilClosed()).match(/Login incorrect/g)).toHaveLength(3);
    expect(performance.now() - startMs).toBeGreaterThan(2900);
    expect(await target.files.exists('/owned')).toBe(false);
  });

  test('an idle login times out', async () => {
    const target = await boot({ login: true });
    onTestFinished(() => target.close());
    const { port } = await target.listen();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const client = await Client.open(port, { prompt: false });
    await client.until('login: ');
    vi.advanceTimersByTime(60_000);
    expect(await client.untilClosed()).toContain('Login timed out');
  });
});
