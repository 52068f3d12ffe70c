import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { needsPrograms, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { noise, start } from './targets.js';

/** Runs commands here and on the host, on one input, and expects the same bytes. */
async function comparer(): Promise<
  (input: string | Uint8Array, program: string, ...args: string[]) => Promise<void>
> {
  const folder = scratch();
  const { target, shell } = await start({ mount: `${folder}:/host` });
  await shell.run('cd /host');
  return async (input, program, ...args) => {
    fs.writeFileSync(path.join(folder, 'in'), input);
    const host = spawnSync(program, args, { cwd: folder, env: { ...process.env, LC_ALL: 'C' } });
    const line = [program, ...args.map((word) => `"${word.replaceAll('"', '\\"')}"`)].join(' ');
    const { status } = await shell.run(`${line} > /out`);
    const output = Buffer.from(await target.files.read('/out'));
    expect({ line, status, text: output.toString('latin1') }).toEqual({
      line,
      status: host.status,
      text: host.stdout.toString('latin1'),
    });
  };
}

const lines = fc.array(fc.stringMatching(/^[abAB _]{0,8}$/), { maxLength: 12 }).map((all) => all.join('\n'));

test('grep agrees with the host on random patterns', { timeout: 60_000 }, async (context) => {
  needsPrograms(context, 'grep');
  const compare = await comparer();
  const { choice } = fc.letrec<{ atom: string; choice: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '[[:upper:]]', '\\w', ' '),
      tie('choice').map((inner) => `(${inner})`),
    ),
    choice: fc
      .array(
        fc.array(fc.tuple(tie('atom'), fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}')), {
          minLength: 1,
          maxLength: 3,
        }),
        { minLength: 1, maxLength: 2 },
      )
      .map((branches) => branches.map((branch) => branch.flat().join('')).join('|')),
  }));
  const anchored = fc
    .tuple(fc.constantFrom('', '^'), choice, fc.constantFrom('', '$'))
    .map((parts) => parts.join(''));
  const option = fc.constantFrom('-n', '-i', '-v', '-c', '-o', '-x', '-nC1', '-m2');
  await check(
    fc.asyncProperty(lines, anchored, option, fc.boolean(), (input, pattern, flags, extended) =>
      compare(
        input,
        'grep',
        flags,
        ...(extended ? ['-E', pattern] : [pattern.replace(/[(){}|+?]/g, '\\$&')]),
        'in',
      ),
    ),
    { numRuns: 150 },
  );
});

test('head and tail agree with the host', { timeout: 60_000 }, async (context) => {
  needsPrograms(context, 'head', 'tail');
  const compare = await comparer();
  for (const input of ['', 'a', 'a\n\nb\nc', noise(200_000)]) {
    for (const count of ['0', '2', '700', '70000']) {
      for (const unit of ['-n', '-c']) {
        await compare(input, 'head', unit, count, 'in');
        await compare(input, 'tail', unit, count, 'in');
        await compare(input, 'tail', unit, `+${count}`, 'in');
      }
    }
  }
});

test('hexdump agrees with the host', { timeout: 60_000 }, async (context) => {
  needsPrograms(context, 'hexdump');
  const compare = await comparer();
  const formats = [
    '"%06_ao: " 4/2 "%6d " "\\n"',
    '2/4 "%#010x|" 1/8 " %-22u" "\\n"',
    '8/1 "%-4_u" "\\n"',
    '1/4 "%12.3e" 1/8 " %g" 1/4 " %.2f\\n"',
    '"%_Ad bytes\\n"',
  ];
  const options = [
    [],
    ['-C'],
    ['-bc'],
    ['-dox'],
    ['-Cv', '-s', '3', '-n', '70'],
    ...formats.map((format) => ['-C', '-e', format]),
  ];
  const inputs = [
    Buffer.concat([noise(48), Buffer.alloc(75)]),
    Buffer.from(Array.from({ length: 256 }, (_, byte) => byte % 127)),
  ];
  for (const input of inputs)
    for (const words of options) await compare(input, 'hexdump', ...words, 'in', 'in');
});

test('dd agrees with the host', { timeout: 60_000 }, async (context) => {
  needsPrograms(context, 'dd');
  const compare = await comparer();
  const operands = [
    'bs=7 skip=2 count=3',
    'ibs=2x5 obs=3 conv=sync',
    'conv=swab,lcase',
    'conv=ebcdic',
    'conv=ibm',
    'conv=ascii',
    'cbs=6 conv=block,ucase',
    'cbs=6 conv=unblock',
    'cbs=6 conv=ebcdic',
  ];
  for (const input of ['One two  \n\nthree and more\nfour', noise(3000)]) {
    for (const words of operands) await compare(input, 'dd', 'if=in', ...words.split(' '));
  }
});

test('no pattern, format or operand is an internal error', { timeout: 60_000 }, async () => {
  const { shell } = await start();
  const word = (pieces: string) =>
    fc.array(fc.constantFrom(...pieces.split(',')), { maxLength: 8 }).map((all) => all.join(''));
  const line = fc.oneof(
    word('a,(,),[,],^,$,*,{,},1,\\w,|,-,[:,:]').map((pattern) => `grep -Eo -e "${pattern}" /etc/group`),
    word('\\",\\"%,%,_a,_A,_,x,s,f,g,.,3,99999999,/, ,8').map(
      (format) => `hexdump -e "${format}" /etc/group`,
    ),
    word(' bs=, cbs=, skip=, seek=, conv=,block,sync,1,0,k,x,-').map(
      (rest) => `dd if=/etc/group of=/dev/null${rest}`,
    ),
  );
  await check(
    fc.asyncProperty(line, async (typed) => {
      expect((await shell.run(typed)).output).not.toContain('internal error');
    }),
    { numRuns: 600 },
  );
});
