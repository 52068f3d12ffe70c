import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Clock } from '../../src/clock/clock.js';
import { CanBus } from '../../src/hardware/buses/can/bus.js';
import { makeFrame } from '../../src/hardware/buses/can/frame.js';
import { formatFrame, parseFrame } from '../../src/hardware/buses/can/frame-text.js';
import { CanNode } from '../../src/hardware/buses/can/node.js';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';

/** A bus with a started node for each bit rate. `heard` has each node's receptions. */
function busOf(...bitrates) {
  const clock = new Clock();
  const bus = new CanBus('bus', clock);
  const heard = bitrates.map(() => []);
  const nodes = bitrates.map((bitrate, index) => {
    const rates = { nominal: { bitrate, samplePoint: 800 }, data: { bitrate: 2_000_000, samplePoint: 750 } };
    const node = new CanNode(`node${index}`, bus, () => rates);
    node.received.on((reception) => reception.frame.error || heard[index].push(reception));
    node.start();
    return node;
  });
  /** Runs out of alarms, which only happens if an endless retry is not played out. */
  const settle = () => {
    for (let steps = 0; clock.step(); steps++) if (steps > 1e5) throw new Error('the bus never settles');
  };
  return { clock, bus, nodes, heard, settle };
}

const textsOf = (receptions) => receptions.map(({ frame }) => formatFrame(frame));

describe('the bus', () => {
  test('arbitration goes by id, then data before remote, then standard before extended', () => {
    const order = ['122#', '123#', '123#R', '048C0000#', '048C0000#R', '124#'];
    const { nodes, heard, settle } = busOf(...Array(7).fill(500_000));
    order.toReversed().forEach((text, index) => nodes[index].enqueue(parseFrame(text)));
    settle();
    expect(textsOf(heard[6])).toEqual(order);
  });

  test('a frame that has started is not overtaken', () => {
    const { clock, nodes, heard, settle } = busOf(500_000, 500_000, 500_000);
    nodes[0].enqueue(parseFrame('700#'));
    clock.advanceTo(10_000);
    nodes[1].enqueue(parseFrame('001#'));
    settle();
    expect(textsOf(heard[2])).toEqual(['700#', '001#']);
  });

  test.each([
    ['180#6A00000000000000', 125 * 2000],
    // 18 bits up to the rate switch and 12 after the CRC delimiter are slow, and 106 between them fast.
    ['042##10001020304050607', 30 * 2000 + 106 * 500],
  ])('%s repeats every %d ns', (text, periodNs) => {
    const { bus, nodes, heard, settle } = busOf(500_000, 500_000);
    for (let count = 0; count < 100; count++) nodes[0].enqueue(parseFrame(text));
    settle();
    expect(heard[1][99].timeNs - heard[1][98].timeNs).toBe(periodNs);
    expect(bus.statistics.recentLoad).toBeCloseTo(1);
  });

  test('a receiver at the wrong rate destroys frames only until it is error passive', () => {
    const { nodes, heard, settle } = busOf(500_000, 500_156, 250_000);
    nodes[0].enqueue(parseFrame('123#01'));
    settle();
    expect(nodes.map((node) => node.state)).toEqual(['error-warning', 'error-active', 'error-passive']);
    expect(heard.map(textsOf)).toEqual([[], ['123#01'], []]);
  });

  test('a fault that cannot strike does not keep an unacknowledged frame busy', () => {
    const { nodes, settle } = busOf(250_000, 500_000);
    nodes[1].faults.inject('corrupt', { times: 1 });
    nodes[1].counters.receive = 128;
    nodes[0].enqueue(parseFrame('123#01'));
    settle();
    expect([nodes[0].state, nodes[0].pending]).toEqual(['error-passive', 1]);
  });

  test('whatever happens, frames never overlap, keep their order, and are sent or handed back', () => {
    const actions = {
      send: (node, number) => node.online && node.enqueue(makeFrame({ id: number % 7, data: [number] })),
      stop: (node) => node.stop(),
      start: (node) => node.start(),
      corrupt: (node, number) => node.faults.inject('corrupt', { times: 1 + number }),
      disconnect: (node) => node.faults.inject('disconnect'),
      mend: (node) => node.faults.clear(),
    };
    const step = fc.tuple(
      fc.constantFrom('send', 'send', ...Object.keys(actions)),
      fc.nat(2),
      fc.nat(400_000),
    );
    const rates = fc.array(fc.constantFrom(500_000, 500_000, 250_000), { minLength: 3, maxLength: 3 });
    check(
      fc.property(rates, fc.array(step, { maxLength: 60, size: 'max' }), (bitrates, steps) => {
        const { clock, bus, nodes, heard, settle } = busOf(...bitrates);
        const queued = [0, 0, 0];
        const lastSent = new Map();
        let freeNs = 0;
        bus.carried.on(({ sender, frame, error, startNs, freeNs: nextFreeNs }) => {
          expect(startNs).toBeGreaterThanOrEqual(freeNs);
          freeNs = nextFreeNs;
          expect(frame.data[0]).toBeGreaterThan(lastSent.get(sender) ?? -1);
          if (!error) lastSent.set(sender, frame.data[0]);
        });
        steps.forEach(([action, index, waitNs], number) => {
          if (actions[action](nodes[index], number) && action === 'send') queued[index]++;
          clock.advanceTo(clock.nowNs + waitNs);
        });
        settle();
        nodes.forEach((node, index) => {
          const handedBack = heard[index].filter(({ aborted }) => aborted).length;
          expect(node.counts.txFrames + handedBack + node.pending).toBe(queued[index]);
          // A frame may stay queued only for want of a node that could acknowledge it.
          const couldAcknowledge = (other, at) =>
            other !== node && other.online && other.connected && bitrates[at] === bitrates[index];
          if (node.connected && nodes.some(couldAcknowledge)) expect(node.pending).toBe(0);
        });
      }),
      { numRuns: 300 },
    );
  });
});

describe('on a board', () => {
  async function shellOf(options) {
    const target = await boot(options);
    onTestFinished(() => target.close());
    const shell = await target.session();
    return async (line) => (await shell.run(line)).output;
  }

  test('the tree chooses chips, rates and wiring', async () => {
    const source = `/dts-v1/; / { #address-cells = <1>; #size-cells = <1>;
      can@0 { compatible = "nxp,sja1000"; reg = <0 1>; clock-frequency = <24000000>; bus-speed = <125000>; };
      can@1 { compatible = "acme,can"; reg = <1 1>; bitrate = <125000>; sample-point = <750>; };
      can@2 { compatible = "ctu,ctucanfd"; reg = <2 1>; virtems,can-bus = "other"; };
      can@3 { compatible = "ctu,ctucanfd"; reg = <3 1>; bitrate = <10000>; }; };`;
    const run = await shellOf({ board: path.join(scratch({ 'b.dts': source }), 'b.dts') });
    expect(await run('can info can0')).toMatch(/sja1000 at 24000000 Hz[^]*bitrate=125000[^]*no CAN FD/);
    expect(await run('can bitrate can1')).toContain('bitrate=125000 sample_point=750');
    expect(await run('can send can0 123#01; can recv can1; can recv can2 1')).toMatch(/^123#01\n.*ETIME/);
    expect(await run('board')).toContain('EDOM');
  });

  test("/dev/canN reads and writes RTEMS's struct can_frame", async () => {
    const run = await shellOf({});
    await run('can send can0 12345678##1AABB; dd if=/dev/can1 of=/frame bs=80 count=1');
    expect(await run('hexdump -C /frame')).toMatch(/78 56 34 12 81 01 02 00[^]*aa bb/);
    expect(await run('cat /frame > /dev/can1; can recv can0')).toBe('12345678##1AABB\n');
  });

  test('sigrok decodes the waveform', (context) => {
    needsPrograms(context, 'sigrok-cli');
    const vcd = path.join(scratch(), 'run.vcd');
    virtems([
      'run',
      '--vcd',
      vcd,
      '-c',
      'can send can0 123#DEAD; can send can0 12345678#R; can send can0 042##1AA',
    ]);
    const decoder = 'can:can_rx=can0_rx:nominal_bitrate=500000:fast_bitrate=2000000';
    const fields = String(
      execFileSync('sigrok-cli', ['-i', vcd, '-P', decoder, '-A', 'can=fields:warnings']),
    );
    expect(fields).toMatch(/\(0x123\)[^]*0xde[^]*0xad[^]*\(0x12345678\)[^]*remote frame[^]*\(0x42\)[^]*0xaa/);
    expect(fields.match(/ACK slot: ACK/g)).toHaveLength(3);
    expect(fields).not.toMatch(/must|invalid/i);
  });
});
