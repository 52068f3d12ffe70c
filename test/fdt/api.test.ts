import { expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { FdtRegistry } from '../../src/fdt/index.js';
import { virtems } from '../support/programs.js';
import { treeOf } from './trees.js';

const tree = treeOf(`#address-cells = <2>; #size-cells = <2>; interrupt-parent = <&intc>;
  aliases { uart = &uart; loop = "loop"; };
  intc: intc { #interrupt-cells = <2>; };
  soc {
    #address-cells = <1>; #size-cells = <1>;
    ranges = <0x7e000000 0 0xfe000000 0x1000000>, <0 4 0 0x10000>;
    uart: serial@7e201000 { compatible = "a,uart", "uart"; reg = <0x7e201000 0x200>; interrupts = <5 4>; };
    bridge@1000 {
      #address-cells = <2>; #size-cells = <1>;
      reg = <0x1000 0x10>, <0x2000 0x10>;
      ranges = <1 0 0x8000 0x100>;
      inner@1,10 { reg = <1 0x10 4>; };
      outside@2,0 { reg = <2 0 4>; };
    };
    i2c { #address-cells = <1>; #size-cells = <0>; status = "disabled"; chip@48 { reg = <0x48>; }; };
  };`);

test("a node's reg is read with its parent's cell counts, not its own", () => {
  expect(tree.find('/soc/bridge')?.reg).toEqual([
    { address: 0x1000n, size: 0x10n },
    { address: 0x2000n, size: 0x10n },
  ]);
});

test('addresses are translated through every ranges', () => {
  expect(tree.find('uart')?.baseAddress).toBe(0xfe201000);
  expect(tree.find('/soc/bridge/inner')?.regions).toEqual([{ address: 0x400008010n, size: 4n }]);
  expect(tree.find('/soc/bridge/outside')?.regions).toEqual([]);
  expect(tree.find('/soc/i2c/chip')?.regions).toEqual([]);
});

test('nodes inherit their interrupt parent and a disabled status', () => {
  expect(tree.find('uart')?.interrupts.map(({ node, args }) => [node.path, args])).toEqual([
    ['/intc', [5, 4]],
  ]);
  expect(tree.find('/soc/i2c/chip')?.enabled).toBe(false);
});

test('an alias of itself leads nowhere', () => {
  expect(tree.find('loop')).toBeUndefined();
});

test('a tree cannot be unloaded while another handle holds it', () => {
  const registry = new FdtRegistry();
  const handle = registry.register(tree, 'a');
  const copy = handle.duplicate();
  expect(() => handle.unload()).toThrow('(-104) blob has references');
  copy.release();
  handle.unload();
  expect([handle.valid, registry.trees]).toEqual([false, []]);
  expect(() => handle.node('/')).toThrow('(-100) invalid handle');
});

test('a path is looked for in every tree', () => {
  const registry = new FdtRegistry();
  registry.register(tree, 'a').release();
  registry.register(treeOf('only { };'), 'b').release();
  expect(registry.findPath('/only').name).toBe('b');
  expect(registry.trees.map(({ references }) => references)).toEqual([0, 1]);
  expect(() => registry.findPath('/nowhere')).toThrow(expect.objectContaining({ code: -1 }));
});

test('the number of trees is bounded, and a reload takes no room', () => {
  const registry = new FdtRegistry();
  for (let n = 0; n < limits.loadedDeviceTrees; n++) registry.register(tree, `tree${n}`).release();
  expect(registry.register(tree, 'tree0').valid).toBe(true);
  expect(() => registry.register(tree, 'more')).toThrow('(-101) no memory');
});

test("lookups fail with RTEMS's codes", () => {
  const handle = new FdtRegistry().register(tree, 'a');
  expect(handle.addressMap('/soc/i2c/chip@48')).toEqual({ address: 0x48n, size: 4n });
  expect(() => handle.addressMap('/soc/bridge@1000')).toThrow('(-105) bad length');
  expect(() => handle.property('/soc', 'reg')).toThrow('(-1) FDT_ERR_NOTFOUND');
  expect(() => handle.byPhandle(0)).toThrow('(-6) FDT_ERR_BADPHANDLE');
});

test('the command names the limit on loaded trees', () => {
  const loads = Array.from({ length: limits.loadedDeviceTrees }, (_, n) => `fdt save /${n}; fdt ld /${n}`);
  expect(virtems(['run', '--board', 'pc', '-c', loads.join('\n')]).stdout).toContain(
    `no memory: the limit is ${limits.loadedDeviceTrees} loaded trees`,
  );
});
