import { once } from 'node:events';
import { InputError, UserError } from '../base/errors.js';
import { hostErrorCode, readHostText } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { decodeText, detectUtf16, splitLines } from '../base/text.js';
import { loadConfiguration } from '../config/load.js';
import { findAlgorithm } from '../kernel/schedulers/index.js';
import { checkScenario, findScenarios } from '../schedsim/scenarios.js';
import { runScript, type Script } from '../schedsim/script.js';
import type { SimulatorSetup } from '../schedsim/simulator.js';
import { loadPlugins } from '../system/plugins.js';

export interface SchedsimOptions {
  readonly verbose?: boolean;
  readonly scheduler?: string;
  readonly config?: string;
  /** A folder of scenarios. */
  readonly check?: string;
  readonly plugin?: string[];
}

const STDIN = '/dev/stdin';

async function println(line: string): Promise<void> {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}

/** Gives each line as it arrives, so that a person or a program can answer what it sees. */
async function* linesOf(stream: AsyncIterable<Buffer>): AsyncIterable<string> {
  let pending = Buffer.alloc(0);
  for await (const chunk of stream) {
    pending = Buffer.concat([pending, chunk]);
    if (pending.length > limits.pendingInputBytes)
      throw new InputError({ file: STDIN }, 'a line is too long');
    // UTF-16 cannot be cut at a byte, so it is read whole.
    const end = detectUtf16(pending) ? 0 : pending.lastIndexOf('\n') + 1;
    yield* splitLines(decodeText(pending.subarray(0, end)));
    pending = pending.subarray(end);
  }
  yield* splitLines(decodeText(pending));
}

function openScript(file = '-'): Script {
  if (file !== '-' && file !== STDIN) return { file, lines: splitLines(readHostText(file)) };
  return { file: STDIN, lines: linesOf(process.stdin), interactive: process.stdin.isTTY };
}

async function simulate(script: Script, setup: SimulatorSetup): Promise<number> {
  let status = 0;
  for await (const item of runScript(script, setup)) {
    if (typeof item === 'string') await println(item);
    else {
      process.stderr.write(`${item.message}\n`);
      status = 1;
    }
  }
  return status;
}

async function checkFolder(folder: string, setup: SimulatorSetup): Promise<number> {
  const files = findScenarios(folder);
  let failures = 0;
  for (const file of files) {
    const differences = await checkScenario(file, setup);
    await println(`${differences.length > 0 ? 'FAIL' : 'PASS'} - ${file}`);
    for (const line of differences) await println(line);
    if (differences.length > 0) failures++;
  }
  await println(`${files.length - failures} passed, ${failures} failed`);
  return failures > 0 ? 1 : 0;
}

/** Runs a script, or standard input when there is none, and returns the exit status. */
export async function schedsim(script: string | undefined, options: SchedsimOptions): Promise<number> {
  const { verbose, scheduler, config, check } = options;
  if (script !== undefined && check !== undefined)
    throw new UserError('give a script or --check, not both', 2);
  const { schedulers, extensions } = await loadPlugins(options.plugin ?? []);
  // A bad argument is reported as one, and not as the fault of the script's rtems_init.
  if (scheduler !== undefined) findAlgorithm(scheduler, schedulers);
  await loadConfiguration({ file: config }, (warning) => process.stderr.write(`${warning}\n`));
  const setup = { verbose, scheduler, config, schedulers, extensions };
  try {
    return await (check === undefined ? simulate(openScript(script), setup) : checkFolder(check, setup));
  } catch (error) {
    // As with `| head`: the reader has all it wants.
    if (hostErrorCode(error) === 'EPIPE') return 0;
    throw error;
  }
}
