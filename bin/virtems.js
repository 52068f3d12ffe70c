#!/usr/bin/env node
// CommonJS, because starting Node's module loader would add a tenth to the start.
const args = process.argv.slice(2);
require('../lib/program.cjs')
  .loadProgram(args)
  .then(async (program) => {
    process.exitCode = await program.main(args);
  });
