import { setTimeout as delay } from 'node:timers/promises';
import { UserError } from '../../base/errors.js';
import type { TargetOptions } from '../../system/options.js';
import { startSystem, type System } from '../../system/system.js';
import type { Address } from '../../transports/listener.js';
import { connect } from '../connect.js';
import { type LocalSession, openLocalSession } from '../local-session.js';
import type { RunResult, SessionOptions } from '../session.js';
import { targetOptionsOf } from './options.js';
import type { Command, Step, Transcript } from './parser.js';
import { linesMatch, outputLines } from './patterns.js';

export interface Mismatch {
  readonly command: Command;
  readonly actual: readonly string[];
  readonly status: number | undefined;
}

export interface TranscriptResult {
  readonly mismatches: readonly Mismatch[];
  /** Why the run could not go on. */
  readonly stopped?: { readonly command: Command; readonly reason: string };
}

export interface RunSetup extends SessionOptions {
  /** A board or a server to run on, in place of a fresh target. */
  readonly address?: Address;
  readonly target?: TargetOptions;
}

/** A far end does not tell when a command has come to its wait, so it gets this long. */
const REMOTE_SETTLE_MS = 200;

class TranscriptRun {
  readonly mismatches: Mismatch[] = [];
  private readonly sessions = new Map<string, LocalSession>();
  private readonly waiting = new Map<string, { command: Command; finish: () => Promise<RunResult> }>();

  constructor(
    private readonly setup: RunSetup,
    private readonly system?: System,
  ) {}

  async take({ action, session: name, command }: Step): Promise<void> {
    const local = await this.sessionNamed(name, action === 'type');
    const finish = this.waiting.get(name)?.finish ?? local.session.start(command.text);
    this.waiting.delete(name);
    if (action === 'type' && command.waits) {
      this.waiting.set(name, { command, finish });
      return this.system ? this.system.machine.idle() : delay(REMOTE_SETTLE_MS);
    }
    if (action === 'interrupt' && !local.session.atPrompt) local.session.interrupt();
    const { output, status } = await this.unlessStuck(local, finish());
    this.compare(command, output, status);
  }

  /** Of a command that is left waiting, what it has printed so far counts. */
  checkWaiting(): void {
    for (const [name, { command }] of this.waiting) {
      this.compare(command, this.sessions.get(name)?.session.buffer.replace(/^.*\n/, '') ?? '', undefined);
    }
  }

  async close(): Promise<void> {
    for (const { session } of this.sessions.values()) await session.close();
    this.system?.machine.close();
  }

  private compare(command: Command, output: string, status: number | undefined): void {
    const actual = outputLines(output);
    const statusHolds = status === undefined || status === (command.status?.value ?? status);
    if (!statusHolds || !linesMatch(command.expected, actual))
      this.mismatches.push({ command, actual, status });
  }

  /** A session that has ended, by `exit` or `reset`, opens again for its next command. */
  private async sessionNamed(name: string, reopen: boolean): Promise<LocalSession> {
    const known = this.sessions.get(name);
    if (known && !(reopen && known.session.closed)) return known;
    const opened = this.system
      ? await openLocalSession(this.system, this.setup)
      : { session: await connect({ ...this.setup, ...this.setup.address }), waitsFor: () => undefined };
    this.sessions.set(name, opened);
    return opened;
  }

  /** In this process a wait that cannot end is known at once, with no need for the timeout. */
  private async unlessStuck(local: LocalSession, result: Promise<RunResult>): Promise<RunResult> {
    const machine = this.system?.machine;
    const failIfStuck = async (): Promise<RunResult> => {
      await machine?.idle();
      const wait = local.waitsFor();
      const manual = machine?.pacer.mode === 'manual';
      if (wait === undefined || (!manual && machine?.target.clock.nextDeadlineNs !== undefined))
        return result;
      throw new UserError(
        `it waits for ${wait}${manual ? ', on the manual clock' : ''}; put @waits under it if another session is to end that`,
      );
    };
    return Promise.race([result, failIfStuck()]);
  }
}

/** Runs a transcript on a fresh target, or at `setup.address`. Bad options throw. */
export async function runTranscript(transcript: Transcript, setup: RunSetup = {}): Promise<TranscriptResult> {
  const options = targetOptionsOf(transcript, setup.target ?? {});
  const run = new TranscriptRun(setup, setup.address ? undefined : await startSystem(options));
  let step: Step | undefined;
  try {
    for (step of transcript.steps) await run.take(step);
    run.checkWaiting();
    return { mismatches: run.mismatches };
  } catch (error) {
    if (!(error instanceof UserError) || !step) throw error;
    return { mismatches: run.mismatches, stopped: { command: step.command, reason: error.message } };
  } finally {
    await run.close();
  }
}
