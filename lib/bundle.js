// Bundles the source into one CommonJS script.
import { build } from 'esbuild';

/**
 * Packages that are large and seldom needed, or that read files of their own. The others are bundled: each
 * is either needed at every start, or an ES module, which early versions of Node 20 cannot `require`.
 */
const EXTERNAL = ['@xterm/headless', 'blessed', 'esbuild', 'node-pty', 'picomatch', 'wavefile'];

/** Gives the script, which ends in `lastLine`, its source map, and the files that it was made from. */
export async function bundle({ root, lastLine, keepsNames }) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    tsconfig: 'tsconfig.json',
    // Nothing is written here. It makes the map name each file from the package's root.
    outfile: 'virtems.cjs',
    write: false,
    bundle: true,
    external: EXTERNAL,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // A cached script cannot call Node's `import()`, so esbuild uses `require`.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    // The wrapper that Node puts around a CommonJS module. Adding it at each start would copy the text.
    banner: {
      js: `(module, require, __filename) => { "use strict";
        const importMetaUrl = require("node:url").pathToFileURL(__filename).href;`,
    },
    footer: { js: `}\n${lastLine}` },
    minify: !keepsNames,
    lineLimit: 200,
    legalComments: 'none',
    sourcemap: 'external',
    sourcesContent: false,
    metafile: true,
  });
  const [map, source] = outputFiles.map(({ text }) => text);
  const sources = Object.keys(metafile.inputs).filter((input) => !input.includes('node_modules'));
  return { source, map, inputs: [...sources, 'package.json', 'tsconfig.json', 'lib/bundle.js'] };
}
