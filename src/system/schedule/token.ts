// A schedule, and the word that stands for it on a command line.
import { createHash } from 'node:crypto';
import { UserError } from '../../base/errors.js';

const FORMAT_VERSION = 1;

/** A task takes longer than usual before one of its instructions, and so lets something else come first. */
export interface Preemption {
  /** Its id. */
  readonly task: number;
  /** Counts the task's accesses and calls, or the commands of a shell task, from 1. */
  readonly point: number;
  /** It waits for that many ticks and interrupts, or turns of the other processors, or nanoseconds. */
  readonly kind: 'events' | 'turns' | 'time';
  readonly amount: number;
}

export type Schedule = readonly Preemption[];

export interface Token {
  /** Digests of the application's code, and of the script and the options. */
  readonly build: string;
  readonly setting: string;
  readonly schedule: Schedule;
  /** The failure is that the run is still going at this time. */
  readonly hangNs?: number;
}

const LETTERS = { events: 'e', turns: 'p', time: 'n' } as const;
const KINDS: Readonly<Record<string, Preemption['kind']>> = { e: 'events', p: 'turns', n: 'time' };
const TOKEN = /^\d+-([\da-f]{8})([\da-f]{4})((?:-[\da-f]{1,8}\.\d{1,15}[epn]\d{1,15})*)(?:-h(\d{1,15}))?$/;

export function digestOf(digits: number, ...parts: readonly (string | Uint8Array)[]): string {
  const hash = parts.reduce((sum, part) => sum.update(part), createHash('sha256'));
  return hash.digest('hex').slice(0, digits);
}

export function formatSchedule(schedule: Schedule): string {
  return schedule
    .map(({ task, point, kind, amount }) => `-${task.toString(16)}.${point}${LETTERS[kind]}${amount}`)
    .join('');
}

export function formatToken({ build, setting, schedule, hangNs }: Token): string {
  return `${FORMAT_VERSION}-${build}${setting}${formatSchedule(schedule)}${hangNs === undefined ? '' : `-h${hangNs}`}`;
}

export function parseToken(text: string): Token {
  const version = /^(\d+)-/.exec(text)?.[1];
  if (version !== undefined && Number(version) !== FORMAT_VERSION) {
    throw new UserError(
      `the schedule has format ${version}, and this virtems reads format ${FORMAT_VERSION}; explore again`,
    );
  }
  const [, build, setting, preemptions, hangNs] = TOKEN.exec(text) ?? [];
  if (!build) throw new UserError(`'${text}' is not a schedule that 'virtems explore' has printed`);
  const schedule = Array.from(
    preemptions.matchAll(/-(\w+)\.(\d+)(\D)(\d+)/g),
    ([, task, point, letter, amount]) => ({
      task: parseInt(task, 16),
      point: Number(point),
      kind: KINDS[letter],
      amount: Number(amount),
    }),
  );
  return { build, setting, schedule, hangNs: hangNs === undefined ? undefined : Number(hangNs) };
}
