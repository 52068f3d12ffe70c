// What `--schedule` adds to a system. It is loaded only then.
import type { Observation } from '../../app/load.js';
import { DEFAULT_STEPS_PER_SECOND } from '../../app/meter.js';
import type { Program } from '../../app/program.js';
import { sectionIds } from '../../app/wasm/module.js';
import { op } from '../../app/wasm/opcodes.js';
import { UserError } from '../../base/errors.js';
import { eachLine } from '../../base/text.js';
import type { Machine } from '../../target/machine.js';
import type { Installation } from '../application.js';
import { asList, parseSpeed, type TargetOptions } from '../options.js';
import { Director } from './director.js';
import { Referee } from './referee.js';
import { digestOf, parseToken, type Token } from './token.js';

/** Only an access or a call to the kernel can tell that something else has run before it. */
export const preemptible: Observation = {
  name: 'preemptible',
  choose({ module }) {
    const imports = module.imports().length;
    const others: readonly number[] = [op.callIndirect, op.memoryCopy, op.memoryFill];
    return ({ opcode, operand, access }) =>
      access !== undefined || (opcode === op.call ? operand < imports : others.includes(opcode));
  },
};

export function stepsPerSecondOf({ speed }: TargetOptions): number {
  return parseSpeed(speed ?? DEFAULT_STEPS_PER_SECOND);
}

/** What a token is good for. The debugging information is left out, since it names the host's folders. */
export function identify(
  options: TargetOptions,
  program: Program | undefined,
): Pick<Token, 'build' | 'setting'> {
  const { scheduledScript: script, bootargs = '', strict = false } = options;
  const code = [sectionIds.code, sectionIds.data].map((id) => program?.built.module.content(id) ?? '');
  const lines = script === undefined ? undefined : [...eachLine(script)].filter((line) => line.trim() !== '');
  const setting = [
    lines,
    stepsPerSecondOf(options),
    program?.image.ram,
    asList(options.overlay).length,
    bootargs,
    strict,
  ];
  return { build: digestOf(8, ...code), setting: digestOf(4, JSON.stringify(setting)) };
}

export class Replay {
  readonly observation = preemptible;
  /** The run has come to its failure. An application's own ending says so too. */
  hasFailed = false;
  private readonly token: Token;

  constructor(
    private readonly options: TargetOptions,
    private readonly warn: (message: string) => void,
  ) {
    this.token = parseToken(String(options.schedule));
  }

  /** Refuses a token that was made for something else. */
  check(installation: Installation | undefined): void {
    const { build, setting } = identify(this.options, installation?.loaded.program);
    if (build !== this.token.build) {
      throw new UserError(
        'the schedule is for another build: give the same --app, -D, --cflags and --sanitize, or explore again',
      );
    }
    if (setting !== this.token.setting) {
      throw new UserError(
        'the schedule is for another script, or for another --board, --overlay, --speed, --bootargs or --strict',
      );
    }
  }

  /** Comes before the first boot's first step. An application that runs alone follows it after each reset too. */
  attach(machine: Machine, installation: Installation | undefined): void {
    const { options, token } = this;
    const isAlone = options.scheduledScript === undefined;
    const program = installation?.loaded.program;
    const begin = (): void => {
      const director = new Director(machine.target.kernel, token.schedule, stepsPerSecondOf(options));
      const referee = new Referee(machine, director, { isAlone, hangNs: token.hangNs });
      referee.app = installation?.app;
      if (referee.app) director.direct(referee.app);
      referee.halted.on((lines) => {
        this.hasFailed = true;
        this.warn(lines.join('\n'));
      });
    };
    if (!installation) return begin();
    const unsubscribe = installation.starting.on((app) => {
      if (app.program === program) begin();
      if (!isAlone) unsubscribe();
    });
  }
}
