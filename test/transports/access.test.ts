import { readdirSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { connect, hashPassword } from '../../src/index.js';
import { scratch, virtems } from '../support/programs.js';
import { Client, listening, serve } from '../support/server.js';

describe('browsers', () => {
  test.for(['port', 'rawPort'])('an HTTP request on %s runs nothing', async (which) => {
    const server = await listening();
    const browser = await Client.open(server[which]);
    browser.send('PO');
    await delay(10);
    browser.send('ST / HTTP/1.1\r\nHost: localhost\r\n\r\nmkdir /owned\r\n');
    await browser.untilClosed();
    expect(browser.closed).toBe(true);
    expect(await server.target.files.exists('/owned')).toBe(false);
  });

  test.for([
    ['socketcand', 'POST / HTTP/1.1\r\n\r\n< open can0 >< rawmode >< send 123 0 >'],
    ['slcan', 'POST / HTTP/1.1\r\n\r\nO\rt1230\r'],
  ])('an HTTP request on the %s bridge sends no frame', async ([bridge, request]) => {
    const { target } = await listening();
    const node = target.can();
    const browser = await Client.open((await target.listen({ [bridge]: 0 }))[bridge], { prompt: false });
    browser.send(request);
    await browser.untilClosed();
    await target.clock.advance(10);
    expect([browser.closed, node.takeAll()]).toEqual([true, []]);
  });

  test.for([
    ['TLS', '\x16\x03\x01\x02\0'],
    ['STUN', '\0\x01\0\0\x21\x12\xa4\x42'],
  ])('a connection that opens with %s runs nothing', async ([, opening]) => {
    const { target, rawPort } = await listening();
    const browser = await Client.open(rawPort);
    browser.send(`${opening}\rmkdir /owned\r`);
    await browser.untilClosed();
    expect([browser.closed, await target.files.exists('/owned')]).toEqual([true, false]);
  });
});

test('every port is on loopback unless told otherwise', async () => {
  const server = await serve(['--raw-port', '0', '--socketcand', '0', '--slcan', '0']);
  await expect.poll(() => server.stdout.match(/^\w+ 127\.0\.0\.1:\d+$/gm)).toHaveLength(4);
});

test('a path of the host means nothing in a session', async () => {
  const folder = scratch({ secret: 'classified' });
  const source = `/dts-v1/; / { p = /incbin/("${folder}/secret"); };`;
  const { target, port } = await listening({ image: scratch({ 'tree.dts': source }) });
  const client = await Client.open(port);
  const reads = [
    `cat ${folder}/secret ../../../..${folder}/secret`,
    `ln -s ${folder} /link; cat /link/secret`,
    `mkdir /m; mount -t host ${folder} /m; cat /m/secret`,
    'fdt ld /tree.dts; fdt get / p',
  ];
  for (const line of reads) expect(await client.run(line)).not.toMatch(/classified|63 6c 61/);
  await client.run(`echo x > ${folder}/a; fdt save ${folder}/b; trace export ${folder}/c`);
  await target.close();
  expect(readdirSync(folder)).toEqual(['secret']);
});

describe('addresses beyond loopback', () => {
  // Each is refused before anything listens.
  test.for([
    [[], /add --login, or --insecure/],
    [['--login'], /'root' has no password/],
    [['--login', '--slcan', '0'], /--slcan has no login/],
    [['--login', '--socketcand', '0'], /--socketcand has no login/],
  ])('%j is refused', ([flags, reason]) => {
    const { status, stderr } = virtems(['serve', '--port', '0', '--host', '0.0.0.0', ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
  });

  // This spelling of 127.0.0.1 is not taken for loopback, so the rules apply and nothing is exposed.
  const host = ['--host', '127.1'];

  test('--insecure allows one, bridges included', async () => {
    const { port } = await serve([...host, '--insecure', '--slcan', '0']);
    expect(await (await Client.open(port)).run('whoami')).toBe('root\n');
  });

  test('--login allows one only when every account has a password', async () => {
    const root = `root:${await hashPassword('pw')}:0:0::::\n`;
    const flags = (others) => [...host, '--login', '--image', scratch({ 'etc/passwd': root + others })];
    await expect(serve(flags('guest::9:9::::\n'))).rejects.toThrow("'guest' has no password");
    const { port } = await serve(flags('guest:*:9:9::::\n'));
    const session = await connect({ port, password: 'pw' });
    expect((await session.run('whoami')).output).toBe('root\n');
  });
});
