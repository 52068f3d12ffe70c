// Loads the program from its bundle, which is made at first use and again after each edit of the source.
const { isAscii } = require('node:buffer');
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');
const { nameSourceFiles } = require('./stack-traces.cjs');

const root = path.join(__dirname, '../');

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

/** A profiler or a debugger gets a bundle of its own, which is not minified. */
const keepsNames = process.execArgv.some((flag) => /prof|inspect/.test(flag));
const folder = `${chooseFolder()}${keepsNames ? '/named' : ''}`;
const bundleFile = `${folder}/virtems.cjs`;
const mapFile = `${bundleFile}.map`;
const recordFile = `${folder}/build.json`;
const codeFolder = `${folder}/code-cache`;

/** The bundle's last line. It tells a whole bundle from one that is cut short, or is of another build. */
const stampOf = (builtMs) => `// Built at ${builtMs}`;

/** Several programs may start at once, so a file appears whole or not at all. */
function tryToSave(file, content) {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, content);
    fs.renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A read-only folder only costs time.
  }
}

function isUnchanged(inputs, builtMs) {
  // Nobody edits an installed package.
  return root.includes('node_modules') || inputs.every((file) => fs.statSync(root + file).ctimeMs <= builtMs);
}

function readBundle() {
  try {
    const { builtMs, inputs } = JSON.parse(fs.readFileSync(recordFile, 'utf8'));
    const bytes = fs.readFileSync(bundleFile);
    // Node 20 is slow to decode UTF-8.
    const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    if (source.endsWith(`${stampOf(builtMs)}\n`) && isUnchanged(inputs, builtMs)) return { source, builtMs };
  } catch {
    // One that is missing or damaged is made again.
  }
  return undefined;
}

async function makeBundle() {
  const builtMs = Date.now();
  const { bundle } = await import('./bundle.js');
  const { source, map, inputs } = await bundle({ root, lastLine: stampOf(builtMs), keepsNames });
  await fs.promises.rm(codeFolder, { recursive: true }).catch(() => {});
  tryToSave(mapFile, map);
  tryToSave(bundleFile, source);
  tryToSave(recordFile, JSON.stringify({ builtMs, inputs }));
  return { source, builtMs };
}

function tryToRead(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Runs the bundle with V8's compiled code, which suits only one build, one Node and one set of flags. */
async function runCached({ source, builtMs }, args) {
  const hasFlags = process.execArgv.length > 0 || process.env.NODE_OPTIONS;
  const codeFile = `${codeFolder}/${builtMs}-${process.version}${hasFlags ? '-flags' : ''}`;
  // Applications need half as much code again, which other starts should not have to read.
  const hasApplication = args.some((word) => /^--app(=|$)/.test(word));
  const applicationCode = hasApplication ? tryToRead(`${codeFile}-app`) : undefined;
  const cachedData = applicationCode ?? tryToRead(codeFile);
  const script = new Script(source, { filename: bundleFile, cachedData });
  const program = {};
  // It finds packages and the package's files from here, wherever the bundle is kept.
  script.runInThisContext()(program, require, __filename);
  // V8 saves only the functions that have run.
  if (!cachedData || script.cachedDataRejected) {
    await program.exports.rehearse();
    tryToSave(codeFile, script.createCachedData());
  }
  if (hasApplication && (!applicationCode || script.cachedDataRejected))
    process.once('exit', (status) => status === 0 && tryToSave(`${codeFile}-app`, script.createCachedData()));
  return program.exports;
}

/** Gives the exports of src/cli/main.ts. */
async function loadProgram(args = []) {
  nameSourceFiles({ bundleFile, mapFile, root });
  return runCached(readBundle() ?? (await makeBundle()), args);
}

module.exports = { loadProgram };
