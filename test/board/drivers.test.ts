import { describe, expect, onTestFinished, test } from 'vitest';
import { PosixError } from '../../src/base/errno.js';
import { Clock } from '../../src/clock/clock.js';
import { addI2cBus } from '../../src/drivers/i2c/application-bus.js';
import { addSpiBus } from '../../src/drivers/spi/application-bus.js';
import { MemoryStore } from '../../src/fs/memory-store.js';
import { Board } from '../../src/hardware/board.js';
import { ModelTable } from '../../src/hardware/model-table.js';
import { builtInModels } from '../../src/hardware/models.js';
import { registerBlocks } from '../../src/hardware/registers/register-block.js';
import { Unit } from '../../src/hardware/unit.js';
import { addChipFile, attachI2c, attachSpi, boot, I2cBus, RegisterMap, SpiBus } from '../../src/index.js';
import { scratch } from '../support/programs.js';

async function start({ drivers = [], ...options } = {}) {
  let board;
  const grab = {
    name: 'grab',
    topic: 'misc',
    summary: 'hand over the board',
    run: (shell) => void (board = shell.board),
  };
  const target = await boot({ ...options, plugin: [{ commands: [grab], drivers }] });
  onTestFinished(() => target.close());
  const session = await target.session();
  const run = async (line) => (await session.run(line)).output;
  await run('grab');
  return { board, run, target };
}

class BareBoard extends Board {
  constructor(tree) {
    super({ tree, clock: new Clock(), store: new MemoryStore(), models: new ModelTable(builtInModels) });
    this.populate();
  }

  createUnit(parent, placement) {
    return new Unit(this, parent, placement);
  }
}

test('the hardware works with no kernel, file system or driver', async () => {
  const board = new BareBoard((await start()).board.tree);
  expect(board.components.filter(({ problem }) => problem)).toEqual([]);
  board.outside.set('0@0x48', 'temperature', 42);
  const { bank } = registerBlocks(board.memory).find(({ name }) => name === 'TWIHS0');
  const set = (name, fields) => bank.named(name).write(bank.named(name).encode(fields));
  set('MMR', { DADR: 0x48, MREAD: 1 });
  set('CR', { START: 1, STOP: 1 });
  expect(bank.named('RHR').read()).toBe(42);
});

describe('a driver that steps aside', () => {
  test("takes its files and its chips' away, and leaves the hardware", async () => {
    const { board, run } = await start();
    const bus = board.all(I2cBus)[0];
    board.componentAt(0x40018024).stopDriver();
    expect(await run('ls /dev')).not.toMatch(/i2c-0/);
    expect(await run('i2c scan 0')).toContain('no such bus; the board has none');
    expect(() => bus.transferNow([])).toThrow("the application's own driver has i2c-0");
    await run('sim add 0@0x50 atmel,24c02; sim set 0@0x48 temperature 42');
    board.memory.write(0x40018004, 4, 0x481000);
    board.memory.write(0x40018000, 4, 0b11);
    expect(board.memory.read(0x40018030, 4)).toBe(42);
    expect(await run('ls /dev')).not.toMatch(/i2c-0/);
  });

  test.for(['samv71', 'imxrt', 'pc'])('can be any of %s, and is back after a reset', async (name) => {
    const { board, run, target } = await start({ board: name });
    const [devices, names] = [await run('ls /dev'), board.components.map(({ name }) => name)];
    for (const component of board.components) component.stopDriver();
    expect(await run('ls /dev')).not.toMatch(/i2c|spi|can|rtc|flash|fb/);
    expect(board.components.map(({ name }) => name)).toEqual(names);
    await target.reset();
    expect((await (await target.session()).run('ls /dev')).output).toBe(devices);
  });

  test('is named by the commands that needed it', async () => {
    const { board, run } = await start({ board: 'imxrt' });
    board.outside.component('pdm').stopDriver();
    expect(await run('pdm abort')).toContain("the application's own driver has pdm@40c20000");
  });
});

describe("an application's own bus", () => {
  test('answers the I2C commands, and may wait', async () => {
    const { board, run } = await start();
    const rates = [];
    addI2cBus(board, '/dev/i2c-7', {
      *transfer(messages) {
        yield* board.waits.sleepTicks(1);
        if (messages[0].address !== 0x33) throw new PosixError('EIO');
        return messages.filter((message) => 'read' in message).map(({ read }) => Array(read).fill(0xa5));
      },
      *setClock(clockHz) {
        rates.push(clockHz);
      },
    });
    expect((await run('i2c scan 7')).trim()).toBe('0x33');
    expect(await run('i2c read 7 0x33 0 2; i2cget /dev/i2c-7 0x33 0')).toBe('a5 a5\n0xa5 \n');
    expect([await run('i2c speed 7 400000; i2c speed 7'), rates]).toEqual(['400000\n', [400000]]);
    expect(await run('board')).toContain("application's I2C bus");
    expect(await run('rm /dev/i2c-7; board')).not.toContain('i2c-7');
  });

  test('answers the SPI command, at the path of a driver that has stepped aside', async () => {
    const { board, run } = await start();
    board.outside.component('spi-0').stopDriver();
    addSpiBus(board, '/dev/spi-0', {
      *transfer(parts) {
        return parts.map(({ send }) => Uint8Array.from(send).reverse());
      },
    });
    expect(await run('spi /dev/spi-0 1 2 3')).toBe('received: 03 02 01\n');
  });
});

test("a plug-in's own buses carry built-in chips and its own", async () => {
  const chips = '#address-cells = <1>; #size-cells = <0>;';
  const folder = scratch({
    'board.dts': `/dts-v1/; / {
      a { compatible = "acme,two"; ${chips} eeprom@50 { compatible = "24c02"; reg = <0x50>; };
        own@10 { compatible = "acme,own"; reg = <0x10>; }; };
      b { compatible = "acme,four"; ${chips} flash@0 { compatible = "jedec,spi-nor"; reg = <0>; };
        echo@1 { compatible = "acme,echo"; reg = <1>; }; }; };`,
  });
  const controller = (kind, compatible, Bus) => ({
    name: kind,
    compatible: [compatible],
    controller: kind,
    attach(component) {
      const bus = component.provide(new Bus(component));
      component.addDevice(bus.path, bus);
    },
  });
  const own = (chip) => addChipFile(chip, attachI2c(chip, new RegisterMap({ 0: { reset: 7 } })));
  const drivers = [
    controller('i2c', 'acme,two', I2cBus),
    controller('spi', 'acme,four', SpiBus),
    { name: 'own', compatible: ['acme,own'], bus: 'i2c', attach: own },
    {
      name: 'echo',
      compatible: ['acme,echo'],
      bus: 'spi',
      attach: (chip) => attachSpi(chip, { exchange: (byte) => byte }),
    },
  ];
  const { run } = await start({ board: `${folder}/board.dts`, drivers });
  expect((await run('ls /dev')).split(/\s+/)).toEqual(
    expect.arrayContaining(['i2c-0.eeprom-0', 'i2c-0.own-0', 'spi-0.flash-0']),
  );
  expect(await run('i2c read 0 0x10 0 1; i2c read 0 0x50 0 1')).toBe('07\nff\n');
  expect(await run('spi -c 0 0 9f 0; spi -c 1 0 5a')).toBe('received: ff ef\nreceived: 5a\n');
});
