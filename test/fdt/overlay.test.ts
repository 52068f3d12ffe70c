import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DeviceTree, FdtError } from '../../src/fdt/index.js';
import { needsPrograms } from '../support/programs.js';
import { check } from '../support/property.js';
import { compile, overlaid, read, sourceOf } from './trees.js';

const BASE = `/dts-v1/; / {
  compatible = "board";
  aliases { i2c0 = &bus; };
  pins: gpio { #gpio-cells = <1>; };
  bus: i2c { status = "disabled"; reset = <&pins 1>; old { }; };
};`;

const CHANGES = `status = "okay";
  expander: gpio@20 { #gpio-cells = <1>; };
  sensor@48 { gpios = <&expander 3>, <&pins 4>; };`;

const FORMS = {
  'a label': `/dts-v1/; /plugin/; &bus { ${CHANGES} };`,
  'a path': `/dts-v1/; /plugin/; &{/i2c} { ${CHANGES} };`,
  target: `/dts-v1/; /plugin/; / { compatible = "cape"; fragment@0 { target = <&bus>; __overlay__ { ${CHANGES} }; }; };`,
  'target-path': `/dts-v1/; /plugin/; / { fragment@0 { target-path = "i2c0"; __overlay__ { ${CHANGES} }; }; };`,
};

function expectApplied(tree: DeviceTree): void {
  const sensor = tree.find('/i2c/sensor@48');
  const gpios = sensor?.references('gpios', '#gpio-cells').map((gpio) => `${gpio?.node.path} ${gpio?.args}`);
  expect(sensor?.enabled).toBe(true);
  expect(gpios).toEqual(['/i2c/gpio@20 3', '/gpio 4']);
  expect(tree.find('/i2c')?.target('reset')?.path).toBe('/gpio');
  expect(tree.root.compatible).toEqual(['board']);
  expect(tree.root.children.map(({ name }) => name).filter((name) => /fragment|fixups/.test(name))).toEqual(
    [],
  );
  expect(overlaid(tree, '&expander { later; };').find('/i2c/gpio@20')?.has('later')).toBe(true);
}

describe.each(Object.entries(FORMS))('an overlay with %s', (_, overlay) => {
  test('applies to source', () => expectApplied(overlaid(read(BASE), overlay)));

  test('applies when either or both are compiled', (context) => {
    needsPrograms(context, 'dtc');
    expectApplied(overlaid(read(compile(BASE, '-@')), overlay));
    expectApplied(overlaid(read(BASE), compile(overlay, '-@')));
    expectApplied(overlaid(read(compile(BASE, '-@')), compile(overlay, '-@')));
  });
});

test('an overlay leaves the tree under it as it was', () => {
  const base = read(BASE);
  const before = sourceOf(base);
  overlaid(base, FORMS.target);
  expect(sourceOf(base)).toBe(before);
});

test('an overlay in source may leave out the header, add to the root and delete', () => {
  const tree = overlaid(
    read(BASE),
    '/ { model = "m"; new { }; }; &bus { /delete-property/ status; /delete-node/ old; };',
  );
  expect(tree.nodes.map(({ path }) => path)).toEqual(['/', '/aliases', '/gpio', '/i2c', '/new']);
  expect([tree.root.string('model'), tree.find('/i2c')?.enabled]).toEqual(['m', true]);
});

test('a missing label is named where it is used, with the alias that may be meant', () => {
  expect(() => overlaid(read(BASE), '/dts-v1/;\n/plugin/;\n&i2c0 { };')).toThrow(
    'extra.dtso:3:1: no node has the label i2c0; the alias i2c0 is &{/i2c}',
  );
});

test('a blob with no symbols gets the advice to compile with -@', (context) => {
  needsPrograms(context, 'dtc');
  expect(() => overlaid(read(compile(BASE)), compile(FORMS.target))).toThrow(/FDT_ERR_NOTFOUND.*dtc -@/);
});

test('a node that the base refers to keeps its phandle when an overlay labels it again', (context) => {
  needsPrograms(context, 'dtc');
  const overlay = '/dts-v1/; /plugin/; &{/} { again: gpio { }; user { pins = <&again>; }; };';
  const tree = overlaid(read(BASE), compile(overlay, '-@'));
  expect(tree.find('/i2c')?.target('reset')?.path).toBe('/gpio');
  expect(tree.find('/user')?.target('pins')?.path).toBe('/gpio');
});

test('a fixup outside the overlay is refused', () => {
  const overlay = '/ { a { p = <0>; }; __fixups__ { bus = "/a:p:4"; }; };';
  expect(() => overlaid(read(BASE), overlay)).toThrow('FDT_ERR_BADOVERLAY');
});

test('a damaged overlay blob applies or is refused', (context) => {
  needsPrograms(context, 'dtc');
  const [base, blob] = [read(BASE), compile(FORMS.target, '-@')];
  check(
    fc.property(fc.array(fc.tuple(fc.nat(blob.length - 1), fc.nat(127)), { maxLength: 2 }), (changes) => {
      const damaged = Buffer.from(blob);
      for (const [at, byte] of changes) damaged[at] = byte;
      try {
        overlaid(base, damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(FdtError);
      }
    }),
  );
});
