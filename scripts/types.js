// `npm run types` writes the library's entry and its declarations from src/index.ts. With --check it only
// says whether they are current. They are committed because an install from git can run no script.
import fs from 'node:fs';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

const ENTRY = 'src/index.ts';
const NOTICE = `// Written by \`npm run types\` from ${ENTRY}. Do not edit.`;
/** Users cannot reach these, and without them the file stays the same while the inside changes. */
const PRIVATE_MEMBER = /^(?: +\/\*\*(?:(?!\*\/)[^])*\*\/\n)? +private (?!constructor).*;\n/gm;
/** These add nothing to a type, and a user's compiler would check them again under its own flags. */
const IMPLEMENTS_CLAUSE = /^(declare (?:abstract )?class .*) implements .* \{$/gm;

async function entry() {
  const { metafile } = await build({
    entryPoints: [ENTRY],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const [{ exports }] = Object.values(metafile.outputs);
  return `${NOTICE}
import { loadProgram } from './program.cjs';

export const {
${exports.map((name) => `  ${name},\n`).join('')}} = await (await loadProgram()).library();
`;
}

/** TypeScript orders a union by when it met each member, so the files must not be read in a race. */
const inOrder = { name: 'read-in-order', load: (file) => fs.readFileSync(file, 'utf8') };

async function declarations() {
  const compilerOptions = { stripInternal: true, incremental: false, tsBuildInfoFile: undefined };
  const graph = await rollup({
    input: ENTRY,
    external: /^node:/,
    plugins: [inOrder, dts({ compilerOptions })],
  });
  const [{ code }] = (await graph.generate({ format: 'es' })).output;
  return `${NOTICE}
/// <reference lib="es2023" />
/// <reference types="node" />
${code.replace(PRIVATE_MEMBER, '').replace(IMPLEMENTS_CLAUSE, '$1 {')}`;
}

for (const [file, make] of Object.entries({ 'lib/index.js': entry, 'lib/index.d.ts': declarations })) {
  const text = await make();
  if (!process.argv.includes('--check')) {
    fs.writeFileSync(file, text);
  } else if (fs.readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is out of date; run 'npm run types'`);
    process.exitCode = 1;
  }
}
