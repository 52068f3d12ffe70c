import { execFile } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { boot } from '../../src/index.js';
import { needsPython, projectPath } from '../support/programs.js';
import { check } from '../support/property.js';
import { mutations } from './generators.js';

const SLOW = { timeout: 120_000 };
const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

async function start(options = {}) {
  const target = await boot(options);
  onTestFinished(() => target.close());
  const ports = await target.listen({ socketcand: 0, slcan: 0 });
  const shell = await target.session({ timeoutMs: SLOW.timeout });
  return { target, ports, run: async (line) => (await shell.run(line)).output };
}

/** A plain client. `reads` waits until all that it has not yet read equals or matches what is expected. */
async function client(port) {
  const socket = net.connect(port, '127.0.0.1').setEncoding('latin1');
  onTestFinished(() => void socket.destroy());
  let unread = '';
  socket.on('data', (text) => (unread += text));
  await once(socket, 'connect');
  const reads = async (expected) => {
    await eventually(() => expect(unread)[typeof expected === 'string' ? 'toBe' : 'toMatch'](expected));
    unread = '';
  };
  const asks = (text, expected) => {
    socket.write(text, 'latin1');
    return reads(expected);
  };
  return { socket, reads, asks };
}

async function rawClient(port) {
  const peer = await client(port);
  await peer.asks('< open can0 >< rawmode >', '< hi >< ok >< ok >');
  return peer;
}

const python = (interpreter, script, ...args) =>
  promisify(execFile)(interpreter, [projectPath(script), ...args.map(String)]);

describe('socketcand', () => {
  test('frames pass both ways, however the packets are cut', async () => {
    const { ports, run } = await start();
    const peer = await rawClient(ports.socketcand);
    await peer.asks('< send 123 2 1 f1 >< send 00000123 0  >< echo >< se', '< echo >');
    peer.socket.write('nd 800 1 0 >');
    expect(await run('can recv can0; can recv can0; can recv can0')).toBe(
      '123#01F1\n00000123#\n00000800#00\n',
    );
    await run('can send can1 123#01F1; can send can1 7FF#R; can send can1 12345678# --wait');
    await peer.reads(/^ < frame 123 \d+\.\d{6} 01F1 > < frame 12345678 \d+\.\d{6} {2}>$/);
  });

  test('mistakes are answered, and the connection goes on', async () => {
    const peer = await client((await start()).ports.socketcand);
    await peer.asks('< send 1 0 >', '< hi >< error no bus is open >');
    await peer.asks('< open vcan9 >', '< error vcan9: no such CAN controller; try can0 or can1 >');
    await peer.asks('< open can1 >< send 1 2 0 >', '< ok >< error the length is 2 but the data has 1 byte >');
    await peer.asks('< __proto__ >', "< error unknown command '__proto__' >");
  });

  test('a client stays on the bus across a reset', async () => {
    const { target, ports } = await start();
    const peer = await rawClient(ports.socketcand);
    await target.reset();
    await (await target.session()).run('can send can0 123#01 --wait');
    await peer.reads(/frame 123 /);
  });

  test('a client that stops reading loses frames to a count, and the target goes on', SLOW, async () => {
    const { ports, run } = await start();
    (await rawClient(ports.socketcand)).socket.pause();
    await run(`can send can0 123##1${'AA'.repeat(64)} -n 150000 --wait`);
    expect(await run('can status')).toMatch(/^socketcand0 .* 150000 +0 +[1-9]\d+$/m);
  });

  test('a client that sends faster than the bus is slowed down, and loses nothing', SLOW, async () => {
    const { ports, run } = await start({ clock: 'manual' });
    const { socket } = await rawClient(ports.socketcand);
    socket.end('< send 123 0 >'.repeat(60_000));
    await eventually(async () =>
      expect(await run('clock tick 100; can info can0')).toContain('rx         done=60000'),
    );
    await eventually(async () => expect(await run('can status')).not.toContain('socketcand'));
  });
});

describe('slcan', () => {
  test('every kind of frame passes both ways', async () => {
    const { ports, run } = await start();
    const peer = await client(ports.slcan);
    await peer.asks('C\rS6\rO\rO\rV\r', '\r\r\r\rV0101\r');
    const lines = `t1232AABB\rT123456780\rr1234\rR000001230\rd1231AA\rB123456789${'00'.repeat(12)}\r`;
    const frames = [
      '123#AABB',
      '12345678#',
      '123#R4',
      '00000123#R',
      '123##0AA',
      `12345678##1${'00'.repeat(12)}`,
    ];
    peer.socket.write(lines);
    for (const frame of frames) expect(await run('can recv can1')).toBe(`${frame}\n`);
    for (const frame of frames) await run(`can send can0 ${frame} --wait`);
    await peer.reads(lines);
  });

  test('the acceptance code and mask choose what is received', async () => {
    const { ports, run } = await start();
    const peer = await client(ports.slcan);
    await peer.asks('M60006000\rm1FFF1FFF\rX1\rO\r', '\r\r\r\r');
    for (const id of ['2FF', '300', '400', '3FF']) await run(`can send can0 ${id}#01 --wait`);
    await peer.reads('t300101\rt3FF101\r');
  });

  test('bad lines get a bell', async () => {
    const peer = await client((await start()).ports.slcan);
    await peer.asks('t1230\rL\rt1230\rC\rO\rS4\rt1232AA\rt8000\r?\r', '\x07\r\x07\r\r\x07\x07\x07\x07');
  });

  test('a client at another bit rate makes errors', async () => {
    const { ports, run } = await start();
    const peer = await client(ports.slcan);
    await peer.asks('S4\rO\r', '\r\r');
    await run('can send can0 123# --wait');
    expect(await run('can status')).toMatch(/slcan0 +error-passive +125000/);
    await peer.asks('F\r', 'F24\r');
  });
});

test.each([
  ['socketcand', '< open can0 >< rawmode >< send 123 2 1 f1 >< bcmmode >', '>< echo >', /< echo >/],
  ['slcan', 'S6\rY2\rZ1\rO\rt1232AABB\rb1239000000000000000000000000\rF\rC\rs031C\rL\r', '\rV\r', /V0101\r/],
])('damaged %s input never stops the bridge', SLOW, async (bridge, conversation, probe, answer) => {
  const { target, ports } = await start();
  await check(
    fc.asyncProperty(mutations(conversation), async (text) => {
      const peer = await client(ports[bridge]);
      await peer.asks(text + probe, answer);
      peer.socket.destroy();
    }),
    { numRuns: 40 },
  );
  expect(target.log).toEqual([]);
});

describe.each(['socketcand', 'slcan'])('python-can over %s', (bridge) => {
  const numbered = Array.from(
    { length: 10_000 },
    (_, n) => `123#${n.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const burst = (context, ports, direction) =>
    python(
      needsPython(context, 'can', 'serial'),
      'test/can/peers/burst.py',
      bridge,
      ports[bridge],
      direction,
      numbered.length,
    );

  test('sends 10,000 frames and leaves at once, and none is lost', SLOW, async (context) => {
    const { ports, run } = await start();
    await burst(context, ports, 'send');
    expect((await run('can dump can0 -n 10000')).match(/123#\w+/g)).toEqual(numbered);
  });

  test('receives 10,000 frames, and none is lost', SLOW, async (context) => {
    const { target, ports, run } = await start();
    await target.files.write('/log', numbered.map((frame) => `can0 ${frame}\n`).join(''));
    const received = burst(context, ports, 'receive');
    expect(await run('can recv can0; can play can0 /log')).toBe('1ABCDEF0#\n');
    expect((await received).stdout.trim().split('\n')).toEqual(numbered);
  });
});

test('the example ECU answers its python-can script', SLOW, async (context) => {
  const { ports } = await start({ image: projectPath('examples/can-ecu/image'), clock: 'real' });
  const { stdout } = await python(needsPython(context, 'can'), 'examples/can-ecu/query.py', ports.socketcand);
  expect(stdout).toBe(
    'coolant: 87 degC\nengine speed: 1726.5 rpm\nvehicle speed: 63 km/h\nfuel level: not supported\n',
  );
});

test("a test's own node sends and receives typed frames", async () => {
  const { target, run } = await start();
  const port = target.can();
  port.send({ id: 0x12345, data: [1, 2] });
  expect(await run('can recv can0; can send can0 123#AB --every 1h')).toBe('00012345#0102\n');
  const [first, second] = [await port.receive(), await port.receive()];
  expect(first).toMatchObject({ id: 0x123, extended: false, data: Uint8Array.of(0xab), text: '123#AB' });
  expect(second.timeNs - first.timeNs).toBeCloseTo(3600e9, -5);
  await run('can cancel can0');
  await expect(port.receive({ timeoutMs: 1 })).rejects.toThrow('no CAN frame came in 1 ms');
});
