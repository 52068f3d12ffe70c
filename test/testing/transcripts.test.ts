import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { decodeText } from '../../src/base/text.js';
import { connect } from '../../src/index.js';
import { parseTranscript } from '../../src/testing/transcript/parser.js';
import { linesMatch, outputLines } from '../../src/testing/transcript/patterns.js';
import { describeFailures } from '../../src/testing/transcript/report.js';
import { runTranscript } from '../../src/testing/transcript/runner.js';
import { updateTranscript } from '../../src/testing/transcript/writer.js';
import { launcher, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { Client, listening, serve } from '../support/server.js';

const failuresOf = async (text) =>
  describeFailures('t.txt', await runTranscript(parseTranscript(text, 't.txt')));
const PASSING = 'TLNT [/] # echo é\né\n';
const FAILING = 'TLNT [/] # echo "<a & b>"\nother\n';

describe('a transcript', () => {
  test('may be a paste, with its banner, any prompt and its goodbye', async () => {
    const paste =
      '$ telnet board\n\nRTEMS Shell on /dev/pty0.\nRKI [/] # cd /etc\nRKI [/etc] # echo -n a b\na bRKI [/etc] # \nRKI [/etc] # exit\nShell exiting\nConnection closed by foreign host.\n$ telnet board\nRKI [/] # mkdir /a]; cd /a]\nRKI [/a]] # pwd\n/a]\n';
    expect(await failuresOf(paste)).toEqual([]);
  });

  test.for([
    ['a BOM', (text) => Buffer.from(`\ufeff${text}`)],
    ['CRLF and trailing spaces', (text) => Buffer.from(text.replaceAll('\n', '  \r\n'))],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('runs the same with %s', async ([, save]) => {
    expect(await failuresOf(decodeText(save(PASSING)))).toEqual([]);
  });

  test('fails with a diff, a file and a line', async () => {
    expect(await failuresOf('## first\nTLNT [/] # echo -e a1\\nb\\nc\na{{\\d}}\nx\nc\n@status 1\n')).toEqual([
      't.txt:2: echo -e a1\\nb\\nc',
      '    a{{\\d}}',
      '  - x',
      '  + b',
      '    c',
      '  - @status 1',
      '  + @status 0',
    ]);
  });

  test('fails at once on a wait that nothing ends', async () => {
    expect((await failuresOf('TLNT [/] # sem create S; sem obtain S\n'))[1]).toMatch(
      /waits for .*S.*put @waits/,
    );
  });

  test.for([
    ['just words\n', 't.txt: no commands'],
    ['TLNT [/] # pwd\n{{(}}\n', 't.txt:2: Invalid regular expression'],
    ['TLNT [/] # pwd\n@resumes\n', 't.txt:2: no command waits'],
    ['@options --bored pc\nTLNT [/] # pwd\n', "t.txt:1: unknown option '--bored'"],
  ])('%j is an error', async ([text, message]) => {
    await expect(failuresOf(text)).rejects.toThrow(message);
  });

  test('gives the same output a hundred times', async () => {
    const text =
      'TLNT [/] # task create A 5; task start A "work 3; can send can0 001#00; task sleep 2" --loop\nTLNT [/] # sleep 1; date; cpuuse; trace calls; can recv can1\n';
    const outputs = new Set();
    for (let run = 0; run < 100; run++) outputs.add((await failuresOf(text)).join('\n'));
    expect(outputs.size).toBe(1);
  });

  const oddLine = fc.constantFrom(
    'a',
    'b',
    '',
    '...',
    '{{*}}',
    '\\x',
    '## c',
    '@waits',
    '@status 1',
    '@session s',
    'T [/] # x',
    'tightT [/] # y',
  );

  test('of any lines parses, or names its fault', () => {
    check(
      fc.property(fc.array(oddLine), (lines) => {
        try {
          expect(parseTranscript(lines.join('\n'), 't').steps.length).toBeGreaterThan(0);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 1000 },
    );
  });

  test('passes once it is updated, whatever the output', () => {
    check(
      fc.property(
        fc.array(fc.constantFrom('a', 'b', '', '...', '{{*}}', '## c')),
        fc.constantFrom('', 'a', 'z'),
        fc.array(oddLine),
        (old, tight, output) => {
          const text = ['T [/] # one', ...old, `${tight}T [/] # two`, 'kept'].join('\n');
          const actual = outputLines(output.join('\n'));
          const updated = updateTranscript(text, [
            { command: parseTranscript(text, 't').steps[0].command, actual },
          ]);
          const [one, two] = parseTranscript(updated, 't').steps.map(({ command }) => command);
          expect([linesMatch(one.expected, actual), two.text, linesMatch(two.expected, ['kept'])]).toEqual([
            true,
            'two',
            true,
          ]);
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describe('virtems test', () => {
  test('runs folders and globs, writes JUnit XML, and exits 1 on a failure', () => {
    const cwd = scratch({ 'a/pass.txt': PASSING, 'a/README.md': PASSING, 'b/c/<fail>.txt': FAILING });
    const { status, stdout } = virtems(['test', 'a', 'b/**/*.txt', '--junit', 'out/junit.xml'], { cwd });
    expect([status, stdout.match(/^[A-Z]{4} .*|.*passed.*/gm)]).toEqual([
      1,
      ['PASS a/pass.txt', 'FAIL b/c/<fail>.txt', '1 passed, 1 failed'],
    ]);
    const xml = fs.readFileSync(path.join(cwd, 'out/junit.xml'), 'utf8');
    expect(xml).toContain('tests="2" failures="1"');
    expect(xml).toContain('+ &lt;a &amp; b&gt;</failure>');
  });

  test('shards cover a suite once', () => {
    const cwd = scratch({ 'a.txt': PASSING, 'b.txt': PASSING, 'c.txt': PASSING });
    const ran = ['1/2', '2/2'].map((shard) =>
      virtems(['test', '.', '--shard', shard], { cwd }).stdout.match(/\w\.txt/g),
    );
    expect(ran).toEqual([['a.txt', 'c.txt'], ['b.txt']]);
  });

  test('--update keeps comments, patterns and the encoding', () => {
    const saved = (output) =>
      Buffer.from(`\ufeffTLNT [/] # date; echo new\r\n## why\r\nFri {{*}}\r\n${output}\r\n`, 'utf16le');
    const cwd = scratch({ 't.txt': saved('old') });
    expect(virtems(['test', 't.txt', '--update'], { cwd }).status).toBe(0);
    expect(fs.readFileSync(path.join(cwd, 't.txt'))).toEqual(saved('new'));
  });

  test('--target needs no more than the stock shell', async () => {
    const { port } = await listening({ strict: true, login: true });
    const cwd = scratch({ 't.txt': 'SHLL [/] # i2cget /dev/i2c-0 0x48 0 2\n0x19 0x00\n@status 0\n' });
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [launcher, 'test', 't.txt', '--target', `127.0.0.1:${port}`],
      { cwd },
    );
    expect(stdout).toBe('PASS t.txt\n1 passed, 0 failed\n');
  });

  test('a recorded session is a test, and holds no password', async () => {
    const cwd = scratch({ 'image/etc/passwd': 'root::0:0::::\n' });
    const server = await serve(['--record', 'sessions', '--login', '--image', 'image'], { cwd });
    const client = await Client.open(server.port, { prompt: false });
    client.send('root\rhunter2\r');
    await client.prompt();
    await client.run('echo -e ...\\n##');
    await client.run('sem obtain NONE');
    expect(fs.readFileSync(path.join(cwd, 'sessions/session-001.txt'), 'utf8')).toBe(
      '@options --image ../image\nTLNT [/] # echo -e ...\\n##\n\\...\n\\##\nTLNT [/] # sem obtain NONE\nRTEMS_INVALID_NAME\n@status 3\n',
    );
    expect(virtems(['test', 'sessions'], { cwd }).status).toBe(0);
  });

  test('a recording replays its mounts read-only, and not a command that asked a question', async () => {
    const cwd = scratch({ 'host/note': 'Connection closed by foreign host.\n' });
    const server = await serve(['--record', 'sessions', '--mount', 'host:/host:rw'], { cwd });
    const session = await connect({ port: server.port });
    session.send('rm -i /host/note');
    await session.expect('? ');
    session.send('n');
    await session.run('cat /host/note');
    expect(fs.readFileSync(path.join(cwd, 'sessions/session-001.txt'), 'utf8').split('\n')).toEqual([
      '@options --mount ../host:/host',
      '## TLNT [/] # rm -i /host/note',
      '## remove /host/note? n',
      'TLNT [/] # cat /host/note',
      '\\Connection closed by foreign host.',
      '',
    ]);
    expect(virtems(['test', 'sessions'], { cwd }).status).toBe(0);
  });
});
