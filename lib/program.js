// Loads the program from a bundle with V8's compiled code beside it, which starts about ten times sooner
// than the source would. Both are made at first use, and again whenever the source is newer.
import { createRequire } from 'node:module';

// Importing these would also load all that they offer lazily.
const require = createRequire(import.meta.url);
const fs = require('node:fs');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

export const root = fileURLToPath(new URL('..', import.meta.url));

/** dist/, or the user's cache when the package belongs to someone else. */
function chooseFolder() {
  try {
    fs.accessSync(root, fs.constants.W_OK);
    return `${root}dist`;
  } catch {
    const { ino, ctimeMs } = fs.statSync(`${root}package.json`);
    return `${process.env.XDG_CACHE_HOME || `${require('node:os').homedir()}/.cache`}/virtems/${ino}-${ctimeMs}`;
  }
}

const folder = chooseFolder();
export const bundleFile = `${folder}/program.js`;
export const codeFile = `${folder}/program.v8`;
/** Lists the bundle's sources, and is written last. */
export const inputsFile = `${folder}/program.inputs`;

function isCurrent() {
  const builtMs = fs.statSync(inputsFile, { throwIfNoEntry: false })?.mtimeMs;
  // Nobody edits an installed package.
  if (builtMs === undefined || root.includes('node_modules')) return builtMs !== undefined;
  const inputs = fs.readFileSync(inputsFile, 'utf8').split('\n');
  return inputs.every((input) => fs.statSync(root + input, { throwIfNoEntry: false })?.ctimeMs <= builtMs);
}

/** The bundle is one function, because a script from V8's cache can neither `require` nor `import`. */
export function evaluate(source, cachedData) {
  const script = new Script(source, { filename: bundleFile, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(
    module,
    require,
    (name) => import(name),
    pathToFileURL(`${root}lib/program.js`).href,
  );
  return { script, program: module.exports };
}

export async function loadProgram() {
  if (!isCurrent()) return (await import('./bundle.js')).rebuildProgram();
  const { script, program } = evaluate(fs.readFileSync(bundleFile, 'latin1'), fs.readFileSync(codeFile));
  // Compiled code suits only the Node that made it.
  if (script.cachedDataRejected) await (await import('./bundle.js')).saveCode(script, program);
  return program;
}
