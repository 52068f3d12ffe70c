import fs from 'node:fs';
import path from 'node:path';
import { InputError, UserError } from '../base/errors.js';
import { writeHostFileAtomically } from '../base/host-files.js';
import { printable } from '../base/text.js';
import { version } from '../base/version.js';
import { type Capture, openCapture } from '../capture/format.js';
import { restoreOptions } from '../capture/options.js';
import { Divergence, formatTime, type Output, Player } from '../capture/player.js';
import { buildOf } from '../capture/recorder.js';
import { CommandLog } from '../capture/transcript.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import { parseDuration } from '../hardware/outside/duration.js';
import type { TargetOptions } from '../system/options.js';
import { startSystem, type System, warnOnStandardError } from '../system/system.js';
import { parseClockMode } from '../target/pacer.js';
import { parseTranscript } from '../testing/transcript/parser.js';
import { optionsLine } from '../testing/transcript/recorder.js';
import { describeFailures } from '../testing/transcript/report.js';
import { runTranscript } from '../testing/transcript/runner.js';
import { DEFAULT_PORT, openPorts, type PortOptions } from '../transports/ports.js';
import { serveUntilStopped } from './serve.js';

export interface ReplayOptions extends PortOptions {
  readonly until?: string;
  /** The one stream to print. */
  readonly session?: string;
  readonly transcript?: string;
  /** Where the application is now, if it has moved. */
  readonly app?: readonly string[];
  readonly clock?: string;
  readonly vcd?: string;
}

const FAILURE_STATUS = 1;

/** Prints each stream's bytes as they are, with a line of its own wherever another stream takes over. */
function printer(only?: string): { print(output: Output): void; endLine(): void } {
  let last: number | undefined;
  let endsLine = true;
  const endLine = (): void => {
    if (!endsLine) process.stdout.write('\n');
    endsLine = true;
  };
  const print = ({ stream, source, data }: Output): void => {
    if (data.length === 0 || (only !== undefined && Number(only) !== stream)) return;
    if (last !== undefined && last !== stream) {
      endLine();
      process.stdout.write(`==> ${stream}: ${printable(source)} <==\n`);
    }
    process.stdout.write(data);
    [last, endsLine] = [stream, data.at(-1) === '\n' || data.at(-1) === 0x0a];
  };
  return { print, endLine };
}

/** Paths count from where the capture was made, and a build has that folder in it. */
function enterFolderOf({ file, header }: Capture): void {
  const folders = header.folders.map((folder) => path.resolve(path.dirname(file), folder));
  const found = folders.find((folder) => fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (found !== undefined) process.chdir(found);
}

/** Resolves once the target is built. It takes no step but those that the player gives it. */
function startHeld<Held>(options: TargetOptions, hold: (system: System) => Held): Promise<Held> {
  return new Promise((resolve, reject) => {
    startSystem(options, undefined, (system) => resolve(hold(system))).catch(reject);
  });
}

/** Writes the plainest form that passes, or else the one that is nearest to the capture. */
async function saveTranscript(file: string, log: CommandLog, options: TargetOptions): Promise<number> {
  if (log.isEmpty) throw new UserError('no session of the capture ran a command');
  const mayMoveClock = options.clock !== 'manual' && !options.strict;
  let failures: string[] = [];
  for (const movesClock of mayMoveClock ? [false, true] : [false]) {
    const header = optionsLine(movesClock ? { ...options, clock: 'manual' } : options, path.dirname(file));
    const text = `${header}${log.lines(movesClock).join('\n')}\n`;
    writeHostFileAtomically(file, text);
    failures = describeFailures(
      file,
      await runTranscript(parseTranscript(text, file), { target: { warn() {} } }),
    );
    if (failures.length === 0) return 0;
  }
  const advice = "the transcript does not pass as it is; put patterns in it, or use 'virtems test --update'";
  warnOnStandardError([advice, ...failures].join('\n'));
  return FAILURE_STATUS;
}

function parseUntil(until: string | undefined): number | undefined {
  const untilNs = until === undefined ? undefined : parseDuration(until, NS_PER_SECOND);
  if (until !== undefined && untilNs === undefined)
    throw new UserError(`--until '${until}' is not a time such as 90, 1.5s or 250ms`);
  return untilNs;
}

/** `virtems replay`. Returns 1 if the replay differs from the capture, or its transcript fails. */
export async function replay(file: string, given: ReplayOptions): Promise<number> {
  const untilNs = parseUntil(given.until);
  const clock = given.clock === undefined ? undefined : parseClockMode(given.clock);
  if (given.session !== undefined && !/^\d+$/.test(given.session))
    throw new UserError(`--session '${given.session}' is not a number`);
  const [transcript, vcd] = [given.transcript, given.vcd].map((each) => each && path.resolve(each));
  const capture = await openCapture(file);
  const { options: captured, remove } = restoreOptions(capture);
  const app = given.app?.map((each) => path.resolve(each));
  enterFolderOf(capture);
  const options = { ...captured, vcd, ...(app && { app: app.map((each) => path.relative('.', each)) }) };
  const { print, endLine } = printer(given.session);
  process.stdout.on('error', () => {});
  let opened: System | undefined;
  try {
    const { system, player, log } = await startHeld(options, (system) => {
      opened = system;
      const player = new Player(system);
      player.output.on(print);
      return { system, player, log: transcript ? new CommandLog(system) : undefined };
    });
    if (buildOf(system) !== capture.header.build)
      throw new InputError({ file }, 'it was captured with another build of the application');
    if ((await player.play(capture, untilNs)) === 'cut')
      warnOnStandardError(`${file} was cut short, at ${formatTime(player.timeNs)}`);
    const status = transcript && log ? await saveTranscript(transcript, log, options) : 0;
    const { port, rawPort, pty, socketcand, slcan, host } = given;
    if ([port, rawPort, pty, socketcand, slcan, host].every((each) => each === undefined)) return status;
    endLine();
    if (clock ?? untilNs !== undefined) system.machine.pacer.mode = clock ?? 'manual';
    player.release();
    system.shells.consoleOutput.on((data) => process.stdout.writableNeedDrain || process.stdout.write(data));
    return await serveUntilStopped({
      ...system,
      ports: await openPorts(system, { ...given, port: port ?? DEFAULT_PORT }),
    });
  } catch (error) {
    if (!(error instanceof Divergence)) throw error;
    const { virtems } = capture.header;
    const cause =
      virtems === version ? 'has a file that its options name changed?' : `it is from virtems ${virtems}`;
    endLine();
    warnOnStandardError(`${error.message}; ${cause}`);
    return FAILURE_STATUS;
  } finally {
    opened?.machine.close();
    remove();
  }
}
