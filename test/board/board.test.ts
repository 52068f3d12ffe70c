import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { boot } from '../../src/index.js';
import { needsPublic, scratch } from '../support/programs.js';

async function shellOn(options) {
  const target = await boot(options);
  onTestFinished(() => target.close());
  const shell = await target.session();
  return async (line) => (await shell.run(line)).output;
}

function shellOnSource(body) {
  const source = `/dts-v1/; / { #address-cells = <1>; #size-cells = <1>; ${body} };`;
  return shellOn({ board: path.join(scratch({ 'board.dts': source }), 'board.dts') });
}

/** The buses and banks that `board` lists, without those behind a multiplexer. */
async function controllers(run) {
  return [...(await run('board')).matchAll(/^ {2}(?:\/dev\/(\S+)|(gpio\d+) )/gm)].map(
    (match) => match[1] ?? match[2],
  );
}

const CHIPS = '#address-cells = <1>; #size-cells = <0>;';
const BANK = 'gpio-controller; #gpio-cells = <2>;';

describe('the public boards', () => {
  test.for([
    ['am335x-boneblack.dtb', 'i2c-0 i2c-2 gpio0 gpio1 gpio2 gpio3'],
    ['bcm2711-rpi-4-b.dtb', 'gpio0 gpio1'],
    ['hifive.dts', 'i2c-0 spi-0 spi-1 spi-2 gpio0'],
    [
      'imx7d-sdb.dtb',
      'i2c-0 i2c-1 i2c-2 i2c-3 spi-2 spi-4 can0 gpio0 gpio1 gpio2 gpio3 gpio4 gpio5 gpio6 gpio7',
    ],
    ['imx8mp-evk.dts', 'i2c-0 i2c-1 i2c-2 spi-0 can0 gpio0 gpio1 gpio2 gpio3 gpio4 gpio5'],
    ['star64.dts', 'i2c-5 spi-0 gpio0 gpio1'],
    ['zynq7000.dts', 'i2c-0 gpio0 gpio1'],
    ['zynqmp.dts', 'i2c-0 i2c-1 can0 gpio0 gpio1 gpio2'],
  ])('%s has its buses, and every chip attaches', async ([file, expected], context) => {
    const run = await shellOn({ board: needsPublic(context, 'devicetree', file) });
    expect((await controllers(run)).join(' ')).toBe(expected);
    expect(await run('board')).not.toContain('not attached');
  });

  test('an overlay adds a chip to a bus that another enables', async (context) => {
    const enable = scratch({ 'on.dtso': '/dts-v1/; /plugin/; &i2c1 { status = "okay"; };' });
    const board = needsPublic(context, 'devicetree/bcm2711-rpi-4-b.dtb');
    const eeprom = needsPublic(context, 'devicetree/overlay-avenger96-i2c1-eeprom.dtso');
    const disabled = await shellOn({ board, overlay: [eeprom] });
    expect(await disabled('board')).toMatch(/i2c@7e804000 .* with eeprom@56/);
    const enabled = await shellOn({ board, overlay: [eeprom, path.join(enable, 'on.dtso')] });
    expect(await enabled('i2c read 1 0x56 0 2')).toBe('ff ff\n');
  });

  test('line names, LEDs and keys name the pins', async (context) => {
    const pi = await shellOn({ board: needsPublic(context, 'devicetree/bcm2711-rpi-4-b.dtb') });
    expect(await pi('sim probe GPIO17 ACT')).toBe('gpio0_17  floating\ngpio0_42  floating\n');
    const zynq = await shellOn({ board: needsPublic(context, 'devicetree/zynqmp.dts') });
    expect(await zynq('gpio request sw19 in; gpio get sw19; sim press sw19; gpio get sw19')).toBe('0\n1\n');
  });
});

describe("an unknown vendor's tree", () => {
  test('has controllers by name or by compatible, and none for look-alikes', async () => {
    const run = await shellOnSource(`
      twi@1000 { compatible = "acme,two-wire"; reg = <0x1000 4>; };
      serial@2000 { compatible = "acme,z9-lpi2c"; reg = <0x2000 4>; };
      ssp@3000 { compatible = "arm,pl022"; reg = <0x3000 4>; ${CHIPS}
        ctrl@0 { compatible = "microchip,mcp2515"; reg = <0>; }; };
      port@4000 { compatible = "acme,port"; reg = <0x4000 4>; ${BANK} };
      spinlock@5000 { compatible = "acme,hwspinlock"; reg = <0x5000 4>; };
      can0 { compatible = "fixed-clock"; #clock-cells = <0>; };
      pinctrl { i2c0 { pins = <1 2>; }; };
      off { status = "disabled"; i2c@6000 { compatible = "acme,i2c"; }; };`);
    expect(await controllers(run)).toEqual(['i2c-0', 'i2c-1', 'spi-0', 'gpio0']);
    expect(await run('board')).toMatch(/\/dev\/can0 +microchip,mcp2515/);
  });

  test('numbers by aliases first, and keeps the number of a disabled bus free', async () => {
    const run = await shellOnSource(`
      aliases { i2c0 = &off; i2c1 = &last; };
      i2c@1 { compatible = "acme,first"; };
      off: i2c@2 { compatible = "acme,off"; status = "disabled"; };
      last: i2c@3 { compatible = "acme,last"; };`);
    expect(await run('board')).toMatch(/i2c-1 +acme,last.*\n.*i2c-2 +acme,first/);
  });

  test('marks a chip with no model, and says why another is left out', async () => {
    const run = await shellOnSource(`i2c@1 { compatible = "acme,i2c"; ${CHIPS}
      a@10 { compatible = "acme,widget"; reg = <0x10>; };
      b@10 { compatible = "lm75"; reg = <0x10>; }; };`);
    expect(await run('board')).toMatch(
      /acme,widget +no model.*\n.*lm75 +not attached: address 0x10 is taken/,
    );
  });

  test('boots with references that lead nowhere and sizes that make no sense', async () => {
    const run = await shellOnSource(`
      bank: gpio@1 { compatible = "acme,gpio"; ${BANK} ngpios = <0xffffffff>; gpio-line-names = "__proto__", "\\x1b[2J"; };
      gpio@2 { compatible = "acme,gpio"; ${BANK} ngpios = <0>; };
      leds { compatible = "gpio-leds"; a { gpios = <&bank 9999 0>; }; b { gpios = <77 1 0>; }; c { }; };`);
    expect(await run('gpio request __proto__ out --high; gpio get 0')).toBe('1\n');
    expect(await run('gpio; board')).not.toMatch(/\x1b|LED/);
  });
});
