#!/usr/bin/env node
// CommonJS, because starting Node's module loader would add a tenth to the start.
require('../lib/program.cjs')
  .loadProgram()
  .then(async (program) => {
    process.exitCode = await program.main(process.argv.slice(2));
  });
