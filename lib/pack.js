// Writes the pack that program.cjs reads.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from './bundle.js';
import { compilePart, hasFlags, HEADER_SIZE_BYTES, link, packFile } from './program.cjs';

function encode(header, sources, scripts) {
  const body = [];
  let bodyBytes = 0;
  const parts = sources.map((source, index) => {
    const code = scripts[index].createCachedData();
    const part = { offset: bodyBytes, sourceBytes: source.length, codeBytes: code.length };
    body.push(Buffer.from(source, 'latin1'), code);
    bodyBytes += source.length + code.length;
    return part;
  });
  const text = Buffer.from(JSON.stringify({ ...header, parts, bodyBytes }));
  const size = Buffer.alloc(HEADER_SIZE_BYTES);
  size.writeUInt32LE(text.length);
  return Buffer.concat([size, text, ...body]);
}

/** Several programs may start at once, so the file appears whole or not at all. */
function tryToSave(bytes) {
  try {
    fs.mkdirSync(path.dirname(packFile), { recursive: true });
    fs.writeFileSync(`${packFile}.${process.pid}`, bytes);
    fs.renameSync(`${packFile}.${process.pid}`, packFile);
  } catch {
    // A read-only folder only costs time.
  }
}

export async function rebuildProgram() {
  const builtMs = Date.now();
  const { entry, parts: sources, inputs } = await bundle();
  const scripts = sources.map((source) => compilePart(source));
  const program = link(entry, (index) => scripts[index]);
  // V8 saves only the functions that have run.
  await program.rehearse();
  tryToSave(encode({ builtMs, entry, inputs, hadFlags: hasFlags }, sources, scripts));
  return program;
}
