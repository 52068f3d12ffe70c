#!/usr/bin/env node
import { loadProgram } from '../lib/program.js';

process.exitCode = await (await loadProgram()).main(process.argv.slice(2));
