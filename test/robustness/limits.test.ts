import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { Client } from '../support/server.js';
import { capped, guardedServer, numbered } from './support.js';

const over = (name, make) => numbered(limits[name] + 1, make);
const tree = (content) => `/dts-v1/;\n/ { ${content} };\n`;

/** Runs a script with `files` in /host. */
function run(script, files = {}, flags = []) {
  return capped(['run', '--mount', '.:/host', ...flags, 'script'], { script, ...files });
}

/** A script that goes past the limit, its files, and the refusal. `#` in that is the limit. */
const scripts = {
  lineCharacters: () => [`echo ${over('lineCharacters', () => 'x')}`, {}, 'line is longer than # characters'],
  scriptDepth: () => ['joel /host/script', {}, 'scripts nest more than # deep'],
  pipelineStages: () => [
    `${over('pipelineStages', () => 'cat | ')}cat`,
    {},
    'more than # commands in a pipeline',
  ],
  commandsAtOnce: () => [over('commandsAtOnce', () => 'time '), {}, 'more than # commands run within'],
  commandWords: () => [
    `mkdir /d; cd /d; mkdir ${numbered(500, (n) => `${n} `)}\necho ${'* '.repeat(201)}`,
    {},
    'more than # words',
  ],
  patternParts: () => ['grep -E "(a{255}){255}" /etc/motd', {}, 'the pattern is too large'],
  aliases: () => [over('aliases', (n) => `alias ls ls${n}\n`), {}, 'unable to make an alias(ls,ls#)'],
  environmentVariables: () => [
    over('environmentVariables', (n) => `setenv V${n} 1\n`),
    {},
    'Not enough space',
  ],
  objectsPerClass: () => [over('objectsPerClass', () => 'barrier create B\n'), {}, 'RTEMS_TOO_MANY'],
  workspaceBytes: () => [
    `part create P ${limits.workspaceBytes + 1024} 1024`,
    {},
    /RTEMS_(NO_MEMORY|UNSATISFIED)/,
  ],
  logLineCharacters: () => [
    `task create T 9; task start T "echo ${'x'.repeat(5000)}"\nlog`,
    {},
    / x{1024}\n/,
  ],
  fileSystemNodes: () => [
    numbered(101, (n) => `mkdir /${n}; cd /${n}; mkdir ${numbered(2000, (m) => `${m} `)}\n`),
    {},
    'No space left',
  ],
  pathCharacters: () => [`cat /${'./'.repeat(10)}${'x'.repeat(limits.pathCharacters)}`, {}, 'name too long'],
  pathNames: () => [over('pathNames', () => 'mkdir d; cd d\n'), {}, 'name too long'],
  mounts: () => [over('mounts', (n) => `mkdir /${n}; mount -t imfs none /${n}\n`), {}, 'Not enough space'],
  transferBytes: () => [`i2c transfer 0 r40000@0x57 r40000`, {}, 'a transfer has at most # bytes'],
  canQueueFrames: () => [`can queue can0 ${limits.canQueueFrames + 1}`, {}, 'a queue holds 1 to # frames'],
  simulatedSources: () => [over('simulatedSources', () => 'sim pulse PA0 1 1s\n'), {}, '# pulses and feeds'],
  feedRows: () => ['sim feed 0@0x48 /host/f', { f: '0,1\n'.repeat(limits.feedRows + 1) }, 'more than # rows'],
  inputFileBytes: () => [
    'joel /dev/zero; tail /dev/zero',
    {},
    /File too large\ntail: the end is over the limit/,
  ],
  deviceTreeBytes: () => [
    'fdt ld /host/f',
    { f: gzipSync(Buffer.alloc(limits.deviceTreeBytes + 1)) },
    'no memory',
  ],
  deviceTreeNodes: () => [
    'fdt ld /host/f',
    { f: tree(over('deviceTreeNodes', (n) => `n${n} {};`)) },
    'more than # nodes',
  ],
  deviceTreeProperties: () => [
    'fdt ld /host/f',
    { f: tree(over('deviceTreeProperties', (n) => `p${n};`)) },
    'more than # properties',
  ],
  deviceTreeStatementTokens: () => [
    'fdt ld /host/f',
    { f: tree(`p = <${'1 '.repeat(limits.deviceTreeStatementTokens)}>;`) },
    'more than # words',
  ],
  deviceTreeDepth: () => ['fdt ld /host/f', { f: tree('a {'.repeat(100_000)) }, 'nested more than # deep'],
  loadedDeviceTrees: () => [
    over('loadedDeviceTrees', (n) => `fdt save /${n}; fdt ld /${n}\n`),
    {},
    'no memory',
  ],
  dbcFileBytes: () => ['can dbc /dev/zero', {}, 'File too large'],
  dbcEntries: () => [
    'can dbc /host/f',
    {
      f: numbered(
        limits.dbcEntries / 1000 + 1,
        (n) =>
          `BO_ ${n} M${n}: 8 E\n SG_ S : 0|16@1+ (1,0) [0|0] "" E\nVAL_ ${n} S ${numbered(1000, (m) => `${m} "v" `)};\n`,
      ),
    },
    'more than the limit of # messages',
  ],
  reportedFaults: () => ['can play can0 /host/f | wc -l', { f: 'bad\n'.repeat(5000) }, /^(.*\n){100,104}$/],
};

test.for(Object.keys(scripts))('%s', (name) => {
  const [script, files, refusal] = scripts[name]();
  const output = run(script, files);
  expect(output.slice(-20_000)).toMatch(
    typeof refusal === 'string' ? refusal.replace('#', limits[name]) : refusal,
  );
  expect(output).not.toContain('internal error');
});

test.for([
  ['expressionDepth', `#if ${'('.repeat(100_000)}1\n#endif\n`, /nests more than 256 deep/],
  [
    'macroExpansionTokens',
    `${numbered(40, (n) => `#define M${n} M${n + 1}+M${n + 1}\n`)}#if M0\n#endif\n`,
    /limit of 1000000 tokens/,
  ],
  ['processors', '#define CONFIGURE_MAXIMUM_PROCESSORS 33\n', /32/],
])('%s', ([, header, refusal]) => {
  expect(capped(['config', 'check', 'a.h'], { 'a.h': header })).toMatch(refusal);
});

test('includeDepth', () => {
  const chain = Array.from({ length: limits.includeDepth + 2 }, (_, n) => [
    `${n}.h`,
    `#include "${n + 1}.h"\n`,
  ]);
  expect(capped(['config', 'check', '0.h'], Object.fromEntries(chain))).toContain(
    `nest more than ${limits.includeDepth} deep`,
  );
});

test('fileSystemBytes, for an image that unpacks to more', () => {
  const member = gzipSync(Buffer.alloc(1024 * 1024));
  const image = Buffer.concat(Array(limits.fileSystemBytes / 1024 / 1024 + 1).fill(member));
  expect(run('true', { 'bomb.tgz': image }, ['--image', 'bomb.tgz'])).toContain(
    `limit of ${limits.fileSystemBytes} bytes`,
  );
});

test('soundBytes', () => {
  expect(run('pdm play /host/f', { f: Buffer.alloc(limits.soundBytes + 1) }, ['--board', 'imxrt'])).toContain(
    `limit of ${limits.soundBytes} bytes`,
  );
});

test('sessions', async () => {
  const server = await guardedServer();
  const clients = [];
  while (clients.length < limits.sessions - 1) clients.push(await server.open());
  const extra = await server.open({ prompt: false });
  expect(await extra.untilClosed()).toContain(`too many sessions: the limit is ${limits.sessions}`);
  await server.expectUnharmed();
});

test('historyCharacters', async () => {
  const { bystander } = await guardedServer();
  for (const letter of 'abcdefgh') await bystander.run(`true ${letter.repeat(16_000)}`);
  bystander.send(`${'\x10'.repeat(8)}\x01\x04\x04\x04\x04echo\r`);
  expect(await bystander.read((text) => /\n.{16000}\r\nTLNT/.test(text))).toContain(
    `\n${'e'.repeat(16_000)}\r\n`,
  );
});

test('allPendingInputBytes holds input back, and loses none', async () => {
  const server = await guardedServer();
  await server.bystander.run('barrier create GO');
  const clients = [];
  while (clients.length < 40) clients.push(await server.start('barrier wait GO'));
  for (const client of clients)
    client.send(`${'\x1b[?1;2c'.repeat(limits.pendingInputBytes / 7)}echo done\r`);
  await server.expectUnharmed();
  expect(await server.bystander.run('barrier release GO')).toBe(`${clients.length}\n`);
  for (const client of clients) expect(await client.until('\ndone\r\nTLNT [/] # ')).toContain('\ndone');
});

test('canBridgeClients', async () => {
  const server = await guardedServer({ args: ['--socketcand', '0'] });
  await expect.poll(server.printed).toMatch(/socketcand \S+\n/);
  const port = Number(/socketcand \S+:(\d+)/.exec(server.printed())[1]);
  const answers = [];
  while (answers.length <= limits.canBridgeClients) {
    const client = await Client.open(port, { prompt: false });
    client.send('< open can0 >');
    answers.push(await client.read((text) => /< (ok|error.*) >/.test(text)));
  }
  expect(answers.at(-2)).toContain('< ok >');
  expect(answers.at(-1)).toContain(`limit of ${limits.canBridgeClients} socketcand clients`);
});
