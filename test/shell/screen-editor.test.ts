import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createEmulator } from '../../src/console/screen/emulator.js';
import { needsPrograms, needsPty, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { keys, RunningScreen } from '../support/running-screen.js';
import { rowsOf } from '../support/screen.js';
import { Client, listening } from '../support/server.js';

const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x60);
const [right, home, end, del] = ['\x1b[C', '\x1b[H', '\x1b[F', '\x1b[3~'];
const { up, down, left, f2 } = keys;

async function editing(content, command = 'edit /f') {
  const { target, port } = await listening();
  await target.files.write('/f', content);
  const client = await Client.open(port);
  client.send(`${command}\r`);
  await client.read((text) => text.includes('F1=Help'));
  const type = (text) => client.socket.write(text);
  const finish = async (text) => {
    type(text);
    await client.until('\x1b[?1049lTLNT [/] # ');
  };
  return { target, client, type, finish, sees: (text) => client.read((all) => all.includes(text)) };
}

describe('keys', () => {
  test.for([
    ['typing', 'ac\n', `${right}bé`, 'abéc\n'],
    ['Enter keeps the indent', '  \ta', `${end}\rb`, '  \ta\n  \tb'],
    ['Backspace and Delete join lines', 'a\nb\nc', `${down}\x7f${end}${del}`, 'abc'],
    ['the column outlasts a short line', 'abc\n\nabc', `${end}${left}${down}${down}X`, 'abc\n\nabXc'],
    ['words', 'one, two three', '\x1b[1;5C\x1b[1;5CX\x1b[1;5DY', 'one, YtwoX three'],
    ['the ends of the file', 'a\nb', `${ctrl('b')}Z${ctrl('t')}A\x1b[1;5F!`, 'Aa\nbZ!'],
    ['pages', '\n'.repeat(50), '\x1b[6~\x1b[6~\x1b[5~X', `${'\n'.repeat(23)}X${'\n'.repeat(27)}`],
    ['copy', 'ab', `${f2}${right}${ctrl('c')}${end}${ctrl('v')}`, 'aba'],
    ['cut', 'a\nb\n', `${ctrl('e')}${down}${ctrl('x')}${down}${ctrl('v')}`, 'b\na\n'],
    ['Shift selects', 'abc', '\x1b[1;2C\x1b[1;2CX', 'Xc'],
    ['select all', 'a\nb', `${ctrl('a')}new`, 'new'],
    ['indent', 'a\nb\nc', `${f2}${down}${down}\t\t\x1b[Z`, '  a\n  b\nc'],
    ['undo takes back a run of typing', 'x', `one${end}two${ctrl('z')}`, 'onex'],
    ['redo', 'x', `one${end}two${ctrl('z')}${ctrl('z')}${ctrl('r')}`, 'onex'],
    ['find selects', 'a b a b a', `${ctrl('f')}b\r${ctrl('g')}X`, 'a b a X a'],
    ['go to a line, but not past the last', 'a\nb\nc', `${ctrl('l')}2\r${ctrl('l')}9\rX`, 'a\nXb\nc'],
    ['Esc twice gives up a question', 'a', `${ctrl('f')}a\x1b\x1bX`, 'Xa'],
    ['the help takes one key', 'a', `${keys.f1}${up}X`, 'Xa'],
    ['CR LF is one character, and new lines get it', 'a\r\nb\r\n', `${end}${del}\rX`, 'a\r\nXb\r\n'],
    ['a wide character is one', '😀😀', `${right}${del}x`, '😀x'],
  ])('%s', async ([, before, typed, after]) => {
    const { target, finish } = await editing(before);
    await finish(typed + ctrl('s') + ctrl('q'));
    expect(Buffer.from(await target.files.read('/f'))).toEqual(Buffer.from(after));
  });

  test('whatever is typed, undoing it all gives the text back', async () => {
    const original = 'one two\r\n\tthree 😀\n\nfour';
    const { target, client, finish } = await editing(original);
    const key = fc.constantFrom(
      ...'aé\r\t\x7f',
      ...[...'aebtxvzr'].map(ctrl),
      up,
      down,
      left,
      right,
      home,
      end,
      del,
      keys.f4,
      '\x1b[Z',
    );
    await check(
      fc.asyncProperty(fc.array(key, { maxLength: 40, size: 'max' }), async (typed) => {
        await finish(`${typed.join('')}!${keys.f9}${ctrl('z').repeat(90)}${keys.f9}${keys.f10}`);
        expect(Buffer.from(await target.files.read('/f')).toString()).toBe(original);
        client.send('edit /f\r');
      }),
      { numRuns: 60 },
    );
  });
});

describe('files', () => {
  test.for([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ])('%s is kept', async ([, encode]) => {
    const { target, finish } = await editing(encode('21 °C\0\x85\n'));
    await finish(`ü${keys.f9}${keys.f10}`);
    expect(Buffer.from(await target.files.read('/f'))).toEqual(encode('ü21 °C\0\x85\n'));
  });

  test('leaving with changes asks first', async () => {
    const { target, type, sees, finish } = await editing('a');
    type(`X${ctrl('q')}`);
    await sees('Close /f without saving changes (y/n)? ');
    type('n');
    await sees('F1=Help  * Ln 1');
    await finish(`${ctrl('q')}y`);
    expect(await target.files.readText('/f')).toBe('a');
  });

  test('several are open at once, and share the clipboard', async () => {
    const { target, finish } = await editing('/g:2\n', 'edit /f /new');
    await target.files.write('/g', '1\n2\n');
    const [save, paste] = [ctrl('s'), ctrl('v')];
    await finish(
      `${keys.f3}${f2}${end}${ctrl('x')}${save}${keys.f6}${paste}${save}` +
        `${ctrl('n')}${paste}${paste}${save}/f\ry${ctrl('w')}${ctrl('q')}`,
    );
    const texts = await Promise.all(['/g', '/new', '/f'].map((path) => target.files.readText(path)));
    expect(texts).toEqual(['1\n\n', '2', '22']);
  });

  test('a save that fails keeps the text', async () => {
    const { target, type, sees, finish } = await editing('', 'echo piped | edit');
    type(`${ctrl('s')}/no/file\r`);
    await sees('Error 2 saving document (No such file or directory)');
    await finish(`${ctrl('s')}/kept\r${ctrl('q')}`);
    expect(await target.files.readText('/kept')).toBe('piped\n');
  });

  test('what cannot be edited is refused, and Ctrl-C interrupts again afterwards', async () => {
    const { client, finish } = await editing('');
    await finish(ctrl('q'));
    expect(await client.run('edit /etc; edit /dev/zero')).toBe(
      '/etc: Is a directory\n/dev/zero: Invalid argument\n',
    );
    await client.run('dd if=/dev/zero of=/big bs=1048576 count=3');
    expect(await client.run('edit /big')).toBe('edit: /big is over the limit of 2097152 bytes\n');
    client.send('sleep 100\r\x03');
    expect(await client.prompt()).toContain('^C');
    expect(virtems(['run', '-c', 'edit /f']).stdout).toBe('edit: needs a terminal\n');
  });
});

test('telnet on a real terminal shows it, and follows the window', async (context) => {
  needsPrograms(context, 'telnet');
  const pty = await needsPty(context);
  const { target, port } = await listening();
  await target.files.write('/f', `a\tb\x1b[2J 漢\n${'0123456789'.repeat(10)}\n`);
  const size = { cols: 60, rows: 10 };
  const screen = createEmulator(size);
  const telnet = pty.spawn('telnet', ['127.0.0.1', String(port)], size);
  onTestFinished(() => telnet.kill('SIGKILL'));
  telnet.onData((data) => screen.write(data));
  const rows = () => expect.poll(() => rowsOf(screen), { timeout: 20_000 });

  await rows().toContain('TLNT [/] #');
  telnet.write('edit /f\r');
  const status = (width, place) => `${'/f'.padEnd(width - 29)}F1=Help    ${place}`;
  await rows().toEqual([
    'a       b\\x1b[2J 漢',
    '0123456789'.repeat(6),
    ...Array(7).fill(''),
    status(60, 'Ln 1     Col 1'),
  ]);
  telnet.write(down + end);
  screen.resize(41, 4);
  telnet.resize(41, 4);
  await rows().toEqual(['', '0123456789'.repeat(4), '', status(41, 'Ln 2     Col 101')]);
  telnet.write(`${ctrl('a')}${ctrl('c')}${ctrl('b')}${ctrl('v')}${keys.f9}${keys.f10}`);
  await rows().toContain('TLNT [/] #');
  expect((await target.files.readText('/f')).split('\n')).toHaveLength(5);
});

test('in the console it gets the keys that the console would take', async (context) => {
  await needsPty(context);
  const screen = new RunningScreen(['console', '--port', '0', '--image', scratch({ f: 'world\n' })]);
  onTestFinished(() => screen.stop());
  await screen.shows('SHLL [/] #');
  screen.type('edit /f\r');
  await screen.shows('F1=Help');
  screen.type(keys.f1);
  await screen.shows('leave the editor');
  screen.type(' ');
  await screen.shows('F1=Help');
  screen.type('hello ', keys.f9, ctrl('q'));
  await screen.hides('F1=Help');
  screen.type('cat /f\r');
  await screen.shows('hello world');
});
