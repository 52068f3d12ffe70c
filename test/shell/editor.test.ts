import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Keyboard } from '../../src/shell/editor/keyboard.js';
import { startSystem } from '../../src/system/system.js';
import { check } from '../support/property.js';
import { screenAfter } from '../support/screen.js';
import { Client, listening } from '../support/server.js';

describe('Tab', () => {
  test.for([
    ['hexd', 'hexdump '],
    ['sem ob', 'sem obtain '],
    ['sem obtain MU', 'sem obtain MUTX '],
    ['cat /et', 'cat /etc/'],
    ['cat /etc/mo', 'cat /etc/motd '],
    ['gpio get LE', 'gpio get LED'],
    ['gpio request PA1 o', 'gpio request PA1 out '],
    ['clock ma', 'clock manual '],
    ['help barr', 'help barrier '],
    ['true && echo x > /etc/gr', 'true && echo x > /etc/group '],
    ['task start A B --lo', 'task start A B --loop '],
  ])('completes %s', async ([typed, completed]) => {
    const client = await Client.open((await listening()).port);
    await client.run('sem create MUTX -b');
    client.send(`${typed}\t!`);
    expect(await client.until('!')).toBe(`${completed}!`);
  });

  test('lists the choices when it can add nothing', async () => {
    const client = await Client.open((await listening()).port);
    client.send('gpio get LED\t');
    expect(await client.until('# gpio get LED')).toBe(
      'gpio get LED\r\nLED0  LED1\r\nTLNT [/] # gpio get LED',
    );
  });

  test('does nothing in the stock shell', async () => {
    const client = await Client.open((await listening({ strict: true })).port);
    client.send('hexd\t!');
    expect(await client.until('!')).toBe('hexd!');
  });
});

test('each session has its own history', async () => {
  const { port } = await listening();
  const [a, b] = [await Client.open(port), await Client.open(port)];
  await a.run('echo a');
  await b.run('echo b');
  expect(await a.run('\x1b[A')).toBe('a\n');
});

test('Ctrl-C drops the line, and ends a command that reads the terminal', async () => {
  const client = await Client.open((await listening()).port);
  client.send('junk\x03');
  expect(await client.prompt()).toBe('junk^C\r\nTLNT [/] # ');
  client.send('grep b\rabc\rxyz\r');
  await client.until('xyz\r\n');
  client.send('\x03');
  expect(await client.prompt()).toBe('^C\r\nTLNT [/] # ');
});

test('the screen shows the line that runs, however it was edited and wrapped', async () => {
  const { machine, shells } = await startSystem({});
  const key = fc.constantFrom(
    'abc ',
    'é',
    'a longer piece ',
    '\x01',
    '\x02',
    '\x02',
    '\x05',
    '\x06',
    '\x7f',
    '\x0b',
    '\x14',
    '\x15',
    '\x17',
    '\x1b[3~',
    '\x1b[2~',
    '\x1bb',
  );
  await check(
    fc.asyncProperty(
      fc.array(key, { maxLength: 30, size: 'max' }),
      fc.integer({ min: 15, max: 30 }),
      async (keys, cols) => {
        let output = '';
        const session = shells.open(
          { write: (data) => ((output += data), true), close() {} },
          { kind: 'local' },
        );
        session.resize(cols, 50);
        await machine.idle();
        output = 'SHLL [/] # ';
        let entered;
        session.dialogue.lineStarted.on(
          ({ line }) => (session.terminal.flush(), (entered = { line, output })),
        );
        session.receive(`${keys.join('')}\r`);
        await machine.idle();
        session.close();
        expect((await screenAfter(entered.output, { cols })).text).toBe(
          (await screenAfter(`SHLL [/] # ${entered.line}`, { cols })).text,
        );
      },
    ),
    { numRuns: 150 },
  );
  machine.close();
});

test('how input is split does not change its keys', () => {
  const keysOf = (chunks) => {
    const keyboard = new Keyboard();
    let keys = '';
    for (const chunk of chunks) {
      keyboard.push(Buffer.from(chunk));
      for (let key = keyboard.take(); key; key = keyboard.take()) keys += key.text ?? `<${key.name}>`;
    }
    return keys;
  };
  const byte = fc.constantFrom(...Buffer.from('\x1b\x1b[[OP\\A3~;\r\n\0aé'));
  check(
    fc.property(
      fc.array(fc.array(byte)),
      (chunks) => void expect(keysOf(chunks)).toBe(keysOf([chunks.flat()])),
    ),
    { numRuns: 1000 },
  );
});

test('clear empties a screen, and writes nothing to a file', async () => {
  const client = await Client.open((await listening()).port);
  expect(await client.run('clear > /f; wc -c < /f')).toBe('0\n');
  client.send('clear\r');
  expect((await screenAfter(`earlier\r\n${await client.prompt()}`)).text).toBe('TLNT [/] #');
});
