import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { limits } from '../../src/base/limits.js';
import { writeBlob } from '../../src/fdt/index.js';
import { needsPrograms } from '../support/programs.js';
import { check } from '../support/property.js';
import { compile, decompile, overlaid, read, sourceOf, treeOf } from './trees.js';

const EVERYTHING = String.raw`/dts-v1/;
kept: /memreserve/ 0x1000 (4 * 1024);
/memreserve/ 0x100000000 0x10;
/ {
	#address-cells = <1>; // a comment
	#size-cells = /* another */ <1>;
	text = "a\tb\"c\\d\x41\101\0e", "", "é";
	mixed = start: "s", <1 in: 2> end:, [0a0B mid: 0c], &{/bus/late@2}, &early;
	sized = /bits/ 8 <1 0xff (-1) 'a' '\n'>, /bits/ 16 <0x1234>, /bits/ 64 <0x123456789abcdef0 (-2)>;
	sums = <(1 + 2 * 3) ((1 + 2) * 3) (1 << 4 | 1) (7 / 2) (7 % 4) (~0) (!5) (-1 > 0) (1 ? 2 : 3) (0 ? 2 : 0 ? 3 : 4)>;
	logic = <(1 && 0) (1 || 0) (5 ^ 1) (6 & 3) (1 <= 1) (2 >= 3) (1 == 1) (1 != 1) (1 << 64) (8 - 2 - 1)>;
	suffixed = <1U 2UL 3ULL 010 0X1F 4294967295>;
	links = <&late 1 &early &{/bus}>;
	gone = <1>;
	back = <1>;
	last;
	bus {
		name = "bus";
		early: first: early@1 { phandle = <2>; };
		late: late@2 { };
		self: self { phandle = <&self>; };
		doomed: doomed { x; inner { }; };
		again { old; };
		/omit-if-no-ref/ unused: unused { };
		/omit-if-no-ref/ used: used { };
	};
};
/ {
	/delete-property/ gone;
	/delete-property/ back;
	back = <&used>;
	bus { /delete-node/ again; };
};
extra: &late { added = <&extra>; child { }; };
&{/bus} { again { new; }; };
/delete-node/ &doomed;
`;

describe('beside dtc', () => {
  beforeEach((context) => needsPrograms(context, 'dtc'));

  test('every construct gives the same tree', () => {
    expect(decompile(writeBlob(read(EVERYTHING)))).toBe(decompile(compile(EVERYTHING)));
  });

  test.for([
    '/ { p; l: a { }; }; /delete-node/ &{/}; / { q; l: b { }; };',
    '/ { a { }; }; /delete-node/ &{/}; / { b { }; }; /delete-node/ &{/}; &{/} { c { }; };',
    '/ { p; /delete-property/ p; }; / { a { q; /delete-property/ q; }; };',
    '/ { /delete-property/ q; p; /delete-node/ b; a { }; }; / { q; b { }; };',
    '/ { a { }; }; / { /omit-if-no-ref/ a { }; /omit-if-no-ref/ b { }; };',
    '/ { }; / { p = <1>; p = <2>; };',
    '/ { a { }; }; /delete-node/ &{/a}; / { a { p = <1>; p = <2>; }; };',
    '/ { p = <&l>; l: a { }; }; / { l: b { }; }; /delete-node/ &{/a};',
    '/ { p = &l; l: a { }; l: b { }; }; /delete-node/ &l;',
  ])('%s', (body) => {
    const source = `/dts-v1/; ${body}`;
    expect(decompile(writeBlob(read(source)))).toBe(decompile(compile(source)));
  });

  test.for([
    '/delete-node/ &{/}; / { q; b { }; };',
    '/delete-node/ &l; / { a { q; }; };',
    '&l { p = <2>; }; / { a { p = <3>; }; };',
  ])('an overlay with no /plugin/ applies in order: %s', (overlay) => {
    const base = '/dts-v1/; / { r; l: a { p = <1>; }; };';
    expect(decompile(writeBlob(overlaid(read(base), overlay)))).toBe(decompile(compile(base + overlay)));
  });

  test('a dump compiles to the same tree', () => {
    expect(compile(sourceOf(read(EVERYTHING)))).toEqual(compile(EVERYTHING));
  });
});

test('includes work anywhere, and /incbin/ takes part of a file', () => {
  const tree = read(
    '/dts-v1/; /include/ "soc.dtsi" &uart { /include/ "speed" key = /incbin/("key", 1, 2); };',
    {
      'soc.dtsi': '/dts-v1/; / { uart: serial { }; };',
      speed: 'speed = <9600>;',
      key: Uint8Array.of(1, 2, 3, 4),
    },
  );
  expect(tree.find('&uart')?.cell('speed')).toBe(9600);
  expect(tree.find('/serial')?.properties.get('key')).toEqual(Uint8Array.of(2, 3));
});

test('a file reads the same with a byte-order mark, CR LF or UTF-16', () => {
  const saved = `\ufeff${EVERYTHING.replaceAll('\n', '\r\n')}`;
  for (const encoding of ['utf8', 'utf16le'] as const) {
    expect(sourceOf(read(Buffer.from(saved, encoding)))).toBe(sourceOf(read(EVERYTHING)));
  }
});

test('names from JavaScript are ordinary names', () => {
  const tree = treeOf('__proto__ = <&constructor>; constructor: __proto__ { };');
  expect(tree.root.target('__proto__')?.path).toBe('/__proto__');
});

test.each([
  ['/ { };', "1:1: expected '/dts-v1/', found '/'"],
  ['/dts-v1/;\n/ {\n\ta = <1>\n};', "4:1: expected ';', found '}'"],
  ['/dts-v1/;\n/ { a = <&nosuch>; };', '2:10: no node has the label nosuch'],
  ['/dts-v1/;\n/ { };\n&{/no/such} { };', '3:1: no node has the path /no/such'],
  ['/dts-v1/;\n/ { a = "open; };', '2:9: this string never ends'],
  ['/dts-v1/;\n/* open', '2:1: this comment never ends'],
  ['/dts-v1/;\n/ { a {', "2:8: expected a property, a node or '}', found the end of the file"],
  ['/dts-v1/;\n/ { a = <(1 / 0)>; };', '2:13: division by zero'],
  ['/dts-v1/;\n/ { a = <0x100000000>; };', '2:10: 0x100000000 does not fit in 32 bits'],
  ['/dts-v1/;\n/ { a = <09>; };', "2:10: '09' is not a number"],
  ['/dts-v1/;\n/ { a = /bits/ 7 <1>; };', '2:16: /bits/ must be 8, 16, 32 or 64'],
  ['/dts-v1/;\n/ { a; a; };', '2:8: property a is defined twice'],
  ['/dts-v1/;\n/ { a { }; a { }; };', '2:12: node a is defined twice'],
  ['/dts-v1/;\n/ { a { }; b; };', '2:12: property b must come before the child nodes'],
  ['/dts-v1/;\n/ { l: a { }; l: b { }; };', '2:15: label l already belongs to /a'],
  ['/dts-v1/;\n/ { a { phandle = <1>; }; b { phandle = <1>; }; };', '2:31: phandle 1 already belongs to /a'],
  ['/dts-v1/;\n/plugin/;', '2:1: this is an overlay, not a whole tree; give it to --overlay'],
  ['/dts-v1/;\n/include/ "lost.dtsi"', '2:1: cannot include lost.dtsi: No such file or directory'],
])('bad source gets its line and column: %j', (source, message) => {
  expect(() => read(source)).toThrow(`board.dts:${message}`);
});

test.each(['#include <a.h>\n/dts-v1/;', '/dts-v1/;\n#define A 1', '/dts-v1/; / { a = <GPIO_ACTIVE_LOW>; };'])(
  'source for the C preprocessor says how to run it: %j',
  (source) => expect(() => read(source)).toThrow(/^board.dts:\d:\d+: .*cpp -nostdinc .* board.dts/),
);

test('a fault in preprocessed source is reported in the original file', () => {
  expect(() => read('/dts-v1/;\n# 40 "soc.dtsi" 1\n/ {\n ! };')).toThrow('soc.dtsi:41:2: expected');
});

test('nesting and includes are bounded', () => {
  expect(() => treeOf('a {'.repeat(100_000))).toThrow(`nested more than ${limits.deviceTreeDepth} deep`);
  expect(() => treeOf(`a = <${'(-'.repeat(100_000)}`)).toThrow(
    `nested more than ${limits.expressionDepth} deep`,
  );
  expect(() => read('/include/ "a"', { a: '/include/ "a"' })).toThrow('does a file include itself?');
  const doubling = Array.from({ length: 30 }, (_, n) => [`f${n}`, `/include/ "f${n + 1}"`.repeat(2)]);
  expect(() => read('/include/ "f0"', { ...Object.fromEntries(doubling), f30: '' })).toThrow(
    'with its includes',
  );
});

test('damaged source either reads or gets a position', () => {
  const place = fc.nat(EVERYTHING.length);
  check(
    fc.property(place, fc.nat(8), place, fc.nat(8), (at, cut, from, count) => {
      try {
        read(EVERYTHING.slice(0, at) + EVERYTHING.slice(from, from + count) + EVERYTHING.slice(at + cut));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as InputError).position.column).toBeGreaterThan(0);
      }
    }),
  );
});

test('any value survives a dump', () => {
  const byte = fc.oneof(fc.constantFrom(0, 9, 10, 0x22, 0x30, 0x5c, 0x61, 0xc3, 0xa9), fc.nat(255));
  check(
    fc.property(fc.constantFrom('a', 'reg', 'pin-names'), fc.array(byte), (name, bytes) => {
      const tree = treeOf(`${name} = /bits/ 8 <${bytes.join(' ')} 0>;`);
      expect([...(read(sourceOf(tree)).root.properties.get(name) ?? [])]).toEqual([...bytes, 0]);
    }),
  );
});

test('a property reads the same, and fails at the same place, however it is spaced', () => {
  const cell = fc.constantFrom(
    '0',
    '7',
    '010',
    '09',
    '0xffffffff',
    '0x100000000',
    '4294967295',
    '&n',
    '&lost',
    '(1)',
  );
  const text = fc.constantFrom('', 'okay', 'a, b', 'a\\0b', 'a\\01', '\\\\0', '\\", \\"', 'é', ';');
  const value = fc.oneof(
    fc.array(cell).map((cells) => `<${cells.join(' ')}>`),
    fc.array(text, { minLength: 1 }).map((texts) => `"${texts.join('", "')}"`),
  );
  const outcome = (property: string): string => {
    try {
      return sourceOf(treeOf(`n: n { ${property} };`));
    } catch (error) {
      return (error as InputError).message;
    }
  };
  check(
    fc.property(fc.constantFrom('a', 'phandle', 'name'), value, (name, written) => {
      expect(outcome(`${name} = ${written};`)).toBe(outcome(`${name} =\t${written};`));
    }),
  );
});
