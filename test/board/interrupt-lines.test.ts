import { expect, test } from 'vitest';
import { InterruptLines, vectorsOf } from '../../src/hardware/interrupt-lines.js';
import { registerBlocks } from '../../src/hardware/registers/register-block.js';
import { startSystem } from '../../src/system/system.js';
import { treeOf } from '../fdt/trees.js';

async function watch(name) {
  const system = await startSystem({ board: name, clock: 'manual' });
  const { board } = system.machine.target;
  const changes = [];
  board.interrupts.changed.on(({ vector, asserted }) => changes.push(`${asserted ? '+' : '-'}${vector}`));
  const register = (block, register) =>
    registerBlocks(board.memory)
      .find(({ name }) => name === block)
      .bank.named(register);
  const set = (block, name, fields) => register(block, name).write(register(block, name).encode(fields));
  return { board, changes, register, set };
}

test('a shared line stays asserted until its last output lets go', () => {
  const lines = new InterruptLines();
  const changes = [];
  lines.changed.on(({ asserted }) => changes.push(asserted));
  const [a, b] = [lines.connect(7), lines.connect(7)];
  for (const output of [a, a, b]) output(true);
  a(false);
  expect([lines.isAsserted(7), lines.asserted]).toEqual([true, [7]]);
  b(false);
  expect([lines.isAsserted(7), changes]).toEqual([false, [true, false]]);
});

test("a GIC's types are offsets, and a pin is no vector", () => {
  const tree = treeOf(`
    gic: gic { compatible = "arm,cortex-a9-gic"; #interrupt-cells = <3>; };
    pins: pins { #interrupt-cells = <2>; #gpio-cells = <2>; };
    device { interrupts-extended = <&gic 0 25 4>, <&pins 3 8>, <&gic 1 13 4>; };`);
  expect(vectorsOf(tree.root.child('device'))).toEqual([57, 29]);
});

test("the SAM V71's controllers drive their vectors", async () => {
  const { board, changes, register, set } = await watch('samv71');
  set('TWIHS0', 'IER', { TXRDY: 1 });
  set('TWIHS0', 'IDR', { TXRDY: 1 });
  set('QSPI', 'IER', { TDRE: 1 });
  register('PIOB', 'IER').write(1);
  board.outside.drive('PB0', 0);
  board.outside.drive('PB0', 1);
  expect(board.interrupts.asserted).toEqual([11, 43]);
  register('PIOB', 'ISR').read();
  expect(changes).toEqual(['+19', '-19', '+43', '+11', '-11']);
});

test("the i.MX RT's controllers drive theirs, and eDMA channels 16 apart share one", async () => {
  const { changes, register, set } = await watch('imxrt');
  set('LPI2C1', 'MIER', { TDIE: 1 });
  register('DMA0', 'INT').value = 1 << 19;
  set('DMA0', 'CINT', { CINT: 19 });
  set('DMA0', 'SEEI', { SEEI: 2 });
  set('DMA0', 'SSRT', { SSRT: 2 });
  set('PDM', 'CTRL_1', { ERREN: 1 });
  register('PDM', 'DATACH0').read();
  expect(changes).toEqual(['+32', '+3', '-3', '+16', '+203']);
});
