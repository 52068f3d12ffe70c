import { execFile } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FrameReader } from '../../src/transports/telnet/framing.js';
import { needsPython } from '../support/programs.js';
import { check } from '../support/property.js';
import { Client, listening } from '../support/server.js';

const telnet = async (options) => Client.open((await listening(options)).port);
const withNegotiation = { negotiation: true };

describe('line ends', () => {
  const endings = ['\r\n', '\r\0', '\n', '\r'];

  test.for(endings.map((ending) => [JSON.stringify(ending), ending]))(
    '%s runs a line once, at once',
    async ([, ending]) => {
      const client = await telnet();
      client.send(`pwd${ending}`);
      expect(await client.prompt()).toBe('pwd\r\n/\r\nTLNT [/] # ');
      expect(await client.run('echo next')).toBe('next\n');
    },
  );

  test.for(['\n', '\0'])('the second half may come in a later packet', async (second) => {
    const client = await telnet();
    client.send('pwd\r');
    await client.prompt();
    client.send(second);
    await delay(20);
    client.send('tty\r');
    expect(await client.until('pty0\r\nTLNT [/] # ')).toBe('tty\r\n/dev/pty0\r\nTLNT [/] # ');
  });
});

describe('negotiation', () => {
  test('the prompt does not wait for it', async () => {
    const client = await Client.open((await listening()).port, { prompt: false });
    expect(await client.prompt(withNegotiation)).toMatch(/^\xff\xfb\x01\xff\xfb\x03\xff\xfd\x1f\xff\xfd\x18/);
  });

  test('the raw port has none', async () => {
    const client = await Client.open((await listening()).rawPort, { prompt: false });
    expect(await client.prompt(withNegotiation)).toMatch(/^[^\xff]+SHLL \[\/\] # $/);
    client.send('echo -e \\0377\r');
    expect(await client.prompt(withNegotiation)).toContain('\r\n\xff\r\n');
  });

  test('a client that refuses the echo still gets it', async () => {
    const client = await telnet();
    client.send('\xff\xfe\x01pwd\r\n');
    expect(await client.prompt()).toBe('pwd\r\n/\r\nTLNT [/] # ');
  });

  test('an interrupt stops a command, after its timing mark is answered', async () => {
    const client = await telnet();
    client.send('sleep 100\r\n');
    await client.until('100\r\n');
    client.send('\xff\xf4\xff\xfd\x06');
    expect(await client.prompt(withNegotiation)).toBe('\xff\xfb\x06^C\r\nTLNT [/] # ');
    expect(await client.run('echo $?')).toBe('130\n');
  });

  test('an unasked WILL is agreed to once', async () => {
    const client = await telnet();
    client.send('\xff\xfc\x1f\xff\xfb\x1f\xff\xfb\x1f\r');
    expect(await client.prompt(withNegotiation)).toBe('\xff\xfd\x1f\r\nTLNT [/] # ');
  });

  test('the terminal type is asked for', async () => {
    const client = await telnet();
    client.send('\xff\xfb\x18');
    await client.until('\xff\xfa\x18\x01\xff\xf0', withNegotiation);
    client.send('\xff\xfa\x18\0XTERM\xff\xf0');
    expect(await client.run('who')).toContain('XTERM');
  });

  test('each session has its own window size', async () => {
    const { port } = await listening();
    const [wide, other] = [await Client.open(port), await Client.open(port)];
    wide.send('\xff\xfa\x1f\0\xff\xff\0\x32\xff\xf0');
    expect(await wide.run('echo $COLUMNS $LINES')).toBe('255 50\n');
    expect(await other.run('echo $COLUMNS')).toBe('0\n');
  });

  test.for([
    ['255 50', '\0\xff\0\x32'],
    ['80 255', '\0\x50\0\xff'],
    ['255 255', '\0\xff\0\xff'],
    ['511 240', '\x01\xff\0\xf0'],
    ['80 255', '\0\x50\0\xff\xff'],
    ['255 255', '\0\xff\xff\0\xff\xff'],
  ])('a window of %s is read, whether or not 255 is doubled', async ([size, bytes]) => {
    const client = await telnet();
    client.send(`\xff\xfb\x1f\xff\xfa\x1f${bytes}\xff\xf0`);
    expect(await client.run('echo $COLUMNS $LINES')).toBe(`${size}\n`);
  });

  test.for([
    ['a letter', 'b', 'ab'],
    ['a character whose first byte is a command', '\xef\xbc\xa2', 'aＢ'],
    ['a command', '\xff\xf7b', 'b'],
  ])('a Synch does not swallow %s', async ([, next, line], context) => {
    const python = needsPython(context);
    const script = `
import socket, sys
link = socket.create_connection(('127.0.0.1', int(sys.argv[1])))
link.sendall(b'echo a')
link.send(b'\\xff\\xf2', socket.MSG_OOB)
link.sendall(bytes.fromhex(sys.argv[2]) + b'\\rexit\\r')
sys.stdout.buffer.write(link.makefile('rb').read())`;
    const args = ['-c', script, `${(await listening()).port}`, Buffer.from(next, 'latin1').toString('hex')];
    expect((await promisify(execFile)(python, args)).stdout).toContain(`\n${line}\r\n`);
  });

  test.for([
    ['a short NAWS', '\xff\xfa\x1f\0\xff\xf0'],
    ['a zero and a negative size', '\xff\xfa\x1f\0\0\x80\0\xff\xf0'],
    ['malformed GMCP', '\xff\xfa\xc9{{{\xff\xf0'],
    ['a stray command in a subnegotiation', '\xff\xfa\x1f\0\xff\xf1'],
    ['an endless subnegotiation', `\xff\xfa\x18${'x'.repeat(100_000)}\xff\xf0`],
    ['erase line', 'junk\xff\xf8'],
    ["a terminal's report", '\x1b[8;99;586t\x1bP>|tmux 3.3a\x1b\\\x1b[?1;2c'],
  ])('%s leaves the next command whole', async ([, bytes]) => {
    const client = await telnet();
    client.send(bytes);
    expect(await client.run('echo ok')).toBe('ok\n');
  });
});

describe('data', () => {
  test('0xFF is doubled, and its neighbours are kept', async () => {
    const client = await telnet();
    client.send('echo -e a\\0377b\r\n');
    expect(await client.prompt(withNegotiation)).toContain('\r\na\xff\xffb\r\n');
  });

  test('a long paste runs whole', async () => {
    const client = await telnet();
    const lines = Array.from({ length: 3000 }, (_, index) => `echo line ${index}`);
    client.send(`${lines.join('\r\n')}\r\n`);
    expect((await client.until('\nline 2999\r\nTLNT [/] # ')).match(/^line \d+/gm)).toHaveLength(3000);
  });

  test('no pager takes the command after a long help', async () => {
    const client = await telnet();
    client.send('\xff\xfa\x1f\0\x50\0\x0a\xff\xf0help all\r\necho after\r\n');
    expect(await client.until('\nafter\r\nTLNT [/] # ')).toContain('# echo after\r\nafter\r\n');
  });

  test('how a stream is split does not change its frames', () => {
    const framesOf = (chunks) => {
      const frames = [];
      const reader = new FrameReader({
        data: (bytes) => frames.push(...bytes),
        command: (code) => frames.push(['command', code]),
        negotiation: (verb, option) => frames.push([verb, option]),
        subnegotiation: (option, bytes) => frames.push([option, [...bytes]]),
      });
      for (const chunk of chunks) reader.read(Buffer.from(chunk));
      return frames;
    };
    const byte = fc.oneof(fc.constantFrom(255, 250, 240, 251, 31), fc.nat(255));
    check(
      fc.property(
        fc.array(fc.array(byte)),
        (chunks) => void expect(framesOf(chunks)).toEqual(framesOf([chunks.flat()])),
      ),
      { numRuns: 500 },
    );
  });

  test('random bytes stop no session but their own', async () => {
    const { port } = await listening({ strict: true });
    const other = await Client.open(port);
    await check(
      fc.asyncProperty(fc.uint8Array({ maxLength: 2000, size: 'max' }), async (bytes) => {
        const client = await Client.open(port);
        client.socket.end(bytes);
        expect(await client.untilClosed()).not.toContain('internal error');
        expect(await other.run('echo ok')).toBe('ok\n');
      }),
      { numRuns: 30 },
    );
  });
});

describe('leaving', () => {
  test('the target runs on when the last client has left', async () => {
    const { port } = await listening();
    const first = await Client.open(port);
    await first.run('task create TICK 10; task start TICK "task sleep 5; mkdir /later"');
    first.socket.destroy();
    const second = await Client.open(port);
    await expect.poll(() => second.run('ls -d /later'), { timeout: 20_000 }).toBe('/later\n');
  });

  test.for(['end', 'resetAndDestroy'])(
    'a client that leaves by %s gives up its wait, its mutex and its task',
    async (leave) => {
      const { port } = await listening();
      const [stays, leaves] = [await Client.open(port), await Client.open(port)];
      await leaves.run('sem create MTX -b -p -i; sem obtain MTX; barrier create GO');
      leaves.send('barrier wait GO\r\n');
      await leaves.until('GO\r\n');
      leaves.socket[leave]();
      expect(await stays.run('sem obtain MTX; barrier release GO')).toBe('0\n');
      expect(await stays.run('task')).not.toContain('TNTb');
      expect(await stays.run('ls /dev/pty*')).toBe('/dev/pty0\n');
    },
  );

  test('a client that only stops sending gets its answers', async () => {
    const client = await telnet();
    client.socket.end('echo one\necho two');
    expect(await client.untilClosed()).toMatch(/\none\r\n.*\r\ntwo\r\n/);
  });

  test('reset ends every session, and the next meets a fresh target', async () => {
    const { port } = await listening();
    const [first, second] = [await Client.open(port), await Client.open(port)];
    first.send('mkdir /gone; reset\r\n');
    await Promise.all([first.untilClosed(), second.untilClosed()]);
    expect([first.closed, second.closed]).toEqual([true, true]);
    expect(await (await Client.open(port)).run('ls /gone; tty')).toBe(
      '/gone: No such file or directory\n/dev/pty0\n',
    );
  });
});
