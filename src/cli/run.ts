import { InputError } from '../base/errors.js';
import { readHostText } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { decodeText } from '../base/text.js';
import type { Installation } from '../system/application.js';
import type { TargetOptions } from '../system/options.js';
import { type Script, ScriptRun } from '../system/script-run.js';
import { startSystem, type System, warnOnStandardError } from '../system/system.js';
import { ApplicationRun, FAILURE_STATUS, statusOf } from './run-application.js';
import { closeOnSignals } from './signals.js';
import { StandardOutput } from './standard-output.js';

export interface RunOptions extends TargetOptions {
  readonly command?: string;
  readonly errexit?: boolean;
}

/** In real time. On the fast clock that is hours of the target's. */
const LONG_WAIT_MS = 3000;

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limits.inputFileBytes) {
      throw new InputError({ file: 'stdin' }, `larger than the limit of ${limits.inputFileBytes} bytes`);
    }
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

export async function readScript(file?: string, command?: string): Promise<Script | undefined> {
  if (command !== undefined) return { name: '-c', text: decodeText(Buffer.from(command)) };
  if (file === undefined) return undefined;
  if (file === '-') return { name: 'stdin', text: await readStandardInput() };
  return { name: file, text: readHostText(file) };
}

function startScript(system: System, script: Script, output: StandardOutput, errexit = false): ScriptRun {
  const running = new ScriptRun(system, script, output, errexit);
  const longWait = setTimeout(() => {
    const wait = running.describeOpenWait();
    if (wait) warnOnStandardError(`${wait}, and nothing has woken it so far; Ctrl-C gives up`);
  }, LONG_WAIT_MS).unref();
  running.lineBegan.on(() => longWait.refresh());
  return running;
}

/** `virtems run`. Returns the exit status. */
export async function run(file: string | undefined, options: RunOptions): Promise<number> {
  const script = await readScript(file, options.command);
  const output = new StandardOutput();
  if (options.app) output.holdUpEverything();
  // What the application has printed comes before the report of its fault.
  const warn = (message: string): void => {
    output.flush();
    warnOnStandardError(message);
  };
  const system = await startSystem({ ...options, scheduledScript: script?.text, warn }, (data) =>
    output.put(data),
  );
  const stopped = closeOnSignals(system.machine);
  const { installation } = system;
  const running = script
    ? startScript(system, script, output, options.errexit)
    : new ApplicationRun(system, installation as Installation);
  const signalStatus = await stopped;
  output.flush();
  if (system.replay?.hasFailed) return FAILURE_STATUS;
  return signalStatus ?? ((installation && statusOf(installation)) || running.status);
}
