import { expect, test } from 'vitest';
import { attachI2c, boot, RegisterMap } from '../../src/index.js';
import { loadBoard } from '../../src/system/boards.js';
import { checkRowsAgainstTree } from '../../src/system/plugin-rows.js';

const row = { name: 'LUX1', compatible: ['acme,lux1'], bus: 'i2c', attach() {} };
const bootWith = (changes: object) => boot({ plugin: [{ drivers: [{ ...row, ...changes } as never] }] });

test.for([
  [{ bus: undefined, attach: (chip: never) => attachI2c(chip, new RegisterMap({})) }, "add bus: 'i2c'"],
  [{ bus: 'I2C' }, `has the bus "I2C"; give 'i2c' or 'spi'`],
  [{ controller: 'uart' }, 'has the controller "uart"'],
  [{ compatible: 'acme,lux1' }, 'needs an array of strings'],
  [{ compatible: [] }, "has an empty 'compatible'"],
  [{ compatible: undefined }, "has no 'compatible'"],
  [{ attach: {} }, 'not a function'],
  [{ attach: undefined, create() {} }, "nothing calls its 'create'"],
] as const)('a row that cannot work is refused by name: %j', async ([changes, reason]) => {
  const failure = bootWith(changes);
  await expect(failure).rejects.toThrow('drivers[0] (LUX1) ');
  await expect(failure).rejects.toThrow(reason);
});

test.for([{ bus: undefined }, { note: 'mine' }, { compatible: [], fallback: true }, { attach: undefined }])(
  'a row with %j is accepted',
  async (changes) => {
    const target = await bootWith(changes);
    expect((await (await target.session()).run('board')).status).toBe(0);
    await target.close();
  },
);

test('a missing overlay has the built-in ones as its hint', async () => {
  await expect(boot({ overlay: 'nothing' })).rejects.toMatchObject({
    message: 'nothing: No such file or directory',
    hint: expect.stringContaining('samv71q19, samv71q20'),
  });
});

test("a row with no bus is refused when the board's nodes for it are chips", async () => {
  const tree = await loadBoard('samv71');
  const rowFor = (compatible: string) => [{ name: 'Mine', compatible: [compatible] }];
  expect(() => checkRowsAgainstTree(rowFor('national,lm75'), tree)).toThrow(
    /Mine .*sensor@48; add bus: 'i2c'/,
  );
  expect(() => checkRowsAgainstTree(rowFor(tree.find('&twihs0')!.compatible[0]), tree)).not.toThrow();
});
