import os from 'node:os';
import { UserError } from '../base/errors.js';
import { plural } from '../base/format.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import { isCrewMember, serveAsCrewMember } from '../explore/crew.js';
import { explore as exploreSubject } from '../explore/explore.js';
import type { Shard } from '../explore/frontier.js';
import type { Findings } from '../explore/search.js';
import { asList } from '../system/options.js';
import { warnOnStandardError } from '../system/system.js';
import { FAILURE_STATUS } from './run-application.js';
import { readScript, type RunOptions } from './run.js';

export interface ExploreOptions extends RunOptions {
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly seconds?: number;
  readonly seed?: number;
  readonly preemptions?: number;
  readonly horizon?: number;
  readonly late?: number;
}

const DEFAULT_PREEMPTIONS = 3;
const DEFAULT_LATE_TICKS = 1;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** The options that a replay has to be given again, by their names in `RunOptions`. */
const REPEATED = {
  ...{
    app: '--app',
    define: '-D',
    include: '-I',
    cflags: '--cflags',
    sanitize: '--sanitize',
    speed: '--speed',
  },
  ...{ board: '--board', overlay: '--overlay', image: '--image', mount: '--mount', config: '--config' },
  ...{ strict: '--strict', bootargs: '--bootargs', plugin: '--plugin', errexit: '-e', command: '-c' },
};

function quoted(word: string): string {
  return /^[\w./=:,+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function replayLine(file: string | undefined, options: ExploreOptions, token: string): string {
  const words = Object.entries(REPEATED).flatMap(([name, flag]) =>
    asList(options[name as keyof typeof REPEATED] as string | true | undefined).flatMap((value) =>
      value === true ? flag : [flag, value],
    ),
  );
  return ['virtems', 'run', ...words, '--schedule', token, ...asList(file)].map(quoted).join(' ');
}

function progressShower(): (findings: Findings) => void {
  let shownAtMs = Date.now();
  return ({ systematic, random, completeUpTo }) => {
    if (Date.now() - shownAtMs < PROGRESS_EVERY_MS) return;
    shownAtMs = Date.now();
    const phase = random > 0 ? 'at random' : `with ${plural(completeUpTo + 1, 'preemption')}`;
    process.stderr.write(`${CLEAR_LINE}${plural(systematic + random, 'schedule')}, now ${phase}`);
  };
}

/** `virtems explore`. Returns the exit status. */
export async function explore(file: string | undefined, options: ExploreOptions): Promise<number> {
  if (isCrewMember()) return serveAsCrewMember().then(() => 0);
  if (file !== undefined && options.command !== undefined)
    throw new UserError('explore takes a script or -c LINE, not both');
  const script = await readScript(file, options.command);
  if (!script && !options.app) throw new UserError('explore needs --app, a script, or both');
  const showsProgress = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const { lines, token } = await exploreSubject(
    { options, script, errexit: options.errexit },
    {
      jobs: options.jobs ?? os.availableParallelism(),
      shard: options.shard ?? { index: 1, count: 1 },
      seconds: options.seconds,
      seed: options.seed ?? 0,
      bound: options.preemptions ?? DEFAULT_PREEMPTIONS,
      lateTicks: options.late ?? DEFAULT_LATE_TICKS,
      horizonNs: options.horizon && Math.ceil(options.horizon * NS_PER_SECOND),
      warn: warnOnStandardError,
      onProgress: showsProgress ? progressShower() : undefined,
    },
  ).finally(() => showsProgress && process.stderr.write(CLEAR_LINE));
  const replay = token === undefined ? [] : ['', 'To see it again:', `  ${replayLine(file, options, token)}`];
  process.stdout.write([...lines, ...replay].map((line) => `${line}\n`).join(''));
  return token === undefined ? 0 : FAILURE_STATUS;
}
