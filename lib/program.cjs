// Loads the program from a pack, which starts about ten times sooner than the source would. A pack is one
// file: a header, then parts, each as JavaScript and as V8's compiled code. The first part is what a server
// needs up to its first prompt, and the others are read when something asks for them.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const root = path.join(__dirname, '../');
const HEADER_SIZE_BYTES = 4;
const hasFlags = process.execArgv.length > 0 || Boolean(process.env.NODE_OPTIONS);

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

/** Compiled code suits only the Node that made it. */
const packFile = `${chooseFolder()}/program-${process.version}.pack`;

function compilePart(source, cachedData) {
  return new Script(source, { filename: 'virtems', cachedData });
}

/** A part is a table of chunks. They are handed `require` and `import`, which cached scripts lack. */
function link(entry, partAt) {
  const factories = {};
  const chunks = {};
  let parts = 0;
  const host = {
    require,
    packages: {},
    importPackage: (name) => import(name),
    async importChunk(name, packages) {
      for (const each of packages) host.packages[each] ??= await import(each);
      return host.loadChunk(name);
    },
    loadChunk(name) {
      while (!factories[name]) Object.assign(factories, partAt(parts++).runInThisContext()(host));
      return (chunks[name] ??= factories[name]());
    },
    programUrl: pathToFileURL(__filename).href,
  };
  return host.loadChunk(entry);
}

function readAt(descriptor, position, length, buffer = Buffer.allocUnsafe(length)) {
  return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, position));
}

function isCurrent({ builtMs, inputs }) {
  // Nobody edits an installed package.
  if (root.includes('node_modules')) return true;
  const options = { throwIfNoEntry: false };
  return inputs.every((input) => fs.statSync(root + input, options)?.ctimeMs <= builtMs);
}

/** The file stays open, so that all parts are of one build even if another program replaces it. */
function openPack() {
  try {
    const descriptor = fs.openSync(packFile);
    const headerBytes = readAt(descriptor, 0, HEADER_SIZE_BYTES).readUInt32LE();
    const header = JSON.parse(readAt(descriptor, HEADER_SIZE_BYTES, headerBytes));
    const bodyAt = HEADER_SIZE_BYTES + headerBytes;
    if (fs.fstatSync(descriptor).size === bodyAt + header.bodyBytes && isCurrent(header)) {
      return { ...header, read: (offset, ...rest) => readAt(descriptor, bodyAt + offset, ...rest) };
    }
    fs.closeSync(descriptor);
  } catch {
    // One that is missing or damaged is made again.
  }
  return undefined;
}

function partOf(pack, index) {
  const { offset, sourceBytes, codeBytes } = pack.parts[index];
  // Touching fresh memory is much of a start's cost. One buffer serves twice, and V8 copies no aligned code.
  const buffer = Buffer.allocUnsafeSlow(Math.max(sourceBytes, codeBytes));
  const source = pack.read(offset, sourceBytes, buffer).toString('latin1');
  return compilePart(source, pack.read(offset + sourceBytes, codeBytes, buffer));
}

async function loadProgram() {
  const pack = openPack();
  const first = pack && partOf(pack, 0);
  // V8 rejects code that it compiled under other flags. The pack is made to suit a start with none.
  const unsuited = first?.cachedDataRejected && pack.hadFlags && !hasFlags;
  if (!pack || unsuited) return (await import('./pack.js')).rebuildProgram();
  return link(pack.entry, (index) => (index === 0 ? first : partOf(pack, index)));
}

module.exports = { HEADER_SIZE_BYTES, compilePart, hasFlags, link, loadProgram, packFile, root };
