// Node maps stack traces only for the modules that it loads itself, and reads each map at the start.
const fs = require('node:fs');

const plainTrace = (error, frames) => [Error.prototype.toString.call(error), ...frames].join('\n    at ');

function readMap(mapFile) {
  try {
    const { SourceMap } = require('node:module');
    return new SourceMap(JSON.parse(fs.readFileSync(mapFile, 'utf8')));
  } catch {
    return undefined;
  }
}

/** Node reads the stack of a stream's every error, as when a client drops. Reading the map takes 45 MB. */
const isRoutine = (error) => 'syscall' in error || /^(ERR_STREAM_|ERR_SOCKET_|ECONN|EPIPE)/.test(error.code);

/** Makes the bundle's frames name source files. All other frames stay as they were. */
function nameSourceFiles({ bundleFile, mapFile, root }) {
  const format = Error.prepareStackTrace ?? plainTrace;
  const place = new RegExp(`${bundleFile.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}:(\\d+):(\\d+)`, 'g');
  let map;
  const inSource = (inBundle, line, column) => {
    map ??= readMap(mapFile);
    // The map counts from 0.
    const { originalSource, originalLine, originalColumn } = map?.findEntry(line - 1, column - 1) ?? {};
    return originalSource ? `${root}${originalSource}:${originalLine + 1}:${originalColumn + 1}` : inBundle;
  };
  Error.prepareStackTrace = (error, frames) => {
    const trace = format(error, frames);
    return typeof trace === 'string' && !isRoutine(error) ? trace.replace(place, inSource) : trace;
  };
}

module.exports = { nameSourceFiles };
