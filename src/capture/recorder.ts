// The target is deterministic, so a run is fixed by what reaches it from outside: input, the moves that the
// pacer makes by the wall clock, and the host's answers. This takes note of each, in their order.
import fs from 'node:fs';
import type { Socket } from 'node:net';
import path from 'node:path';
import type { Job } from '../base/job.js';
import { onHostFile } from '../base/host-files.js';
import { asBuffer, toBytes } from '../base/text.js';
import { version } from '../base/version.js';
import type { Kernel } from '../kernel/kernel.js';
import { directHost, type InputTaker, type SessionInput, type ShellHost } from '../shell/host.js';
import type { Session } from '../shell/session.js';
import type { Data } from '../shell/streams.js';
import type { TargetOptions } from '../system/options.js';
import { type System, warnOnStandardError } from '../system/system.js';
import { directMoves, type Moves } from '../target/pacer.js';
import type { BridgeTap } from '../transports/can/connection.js';
import { type DetailsOf, type Event, FORMAT, FORMAT_VERSION, type Kind, Move } from './format.js';
import { LoginGate } from './login-gate.js';
import { keptOptions, saveStores } from './options.js';
import { CONSOLE_STREAM, OutputDigest } from './output-digest.js';
import { CaptureWriter } from './writer.js';

export function buildOf({ installation }: System): string | undefined {
  return installation?.loaded.program.built.digest;
}

class Recorder implements Moves, ShellHost {
  private readonly writer: CaptureWriter;
  private readonly digest = new OutputDigest();
  private readonly sessions = new Map<InputTaker, { readonly stream: number; readonly gate: LoginGate }>();
  private readonly closedGates = new Set<LoginGate>();
  private readonly counts = { streams: 0, timers: 0, answers: 0, checks: 0 };
  private isOpeningGates = false;

  /** The target must not have taken a step yet. */
  constructor(
    private readonly system: System,
    file: string,
    options: TargetOptions,
    warn: (message: string) => void,
  ) {
    const { machine, shells } = system;
    const folders = [process.cwd(), path.relative(path.dirname(path.resolve(file)), '.') || '.'];
    const header = { virtems: version, folders, options: keptOptions(options), build: buildOf(system) };
    this.writer = new CaptureWriter(file, { format: FORMAT, version: FORMAT_VERSION, ...header }, warn);
    machine.pacer.moves = shells.host = this;
    this.watchAnswers(machine.target.kernel);
    machine.booted.on(({ kernel }) => this.watchAnswers(kernel));
    shells.opened.on((session) => this.watchSession(session));
    shells.consoleOutput.on((data) => this.digest.add(CONSOLE_STREAM, data));
    // Whatever a client has seen is in the file already.
    shells.aboutToFlush.on(() => {
      this.writer.move(Move.flush);
      this.writer.write();
    });
    machine.pacer.flushing.on(() => this.afterSlice());
    machine.halting.on(() => (machine.isOpen ? this.note('reset', 0) : this.note('stop', 0)));
    machine.closed.on(() => this.writer.close());
  }

  runBatch(kernel: Kernel, isLate: () => boolean): boolean {
    let [looks, wasCut] = [0, false];
    try {
      return directMoves.runBatch(kernel, () => (looks++, (wasCut = isLate())));
    } finally {
      this.writer.move(wasCut ? `${Move.cutBatch}${looks}` : Move.batch);
    }
  }

  advanceTo(kernel: Kernel, timeNs: number): void {
    const { nowNs, nextDeadlineNs } = kernel.clock;
    try {
      directMoves.advanceTo(kernel, timeNs);
    } finally {
      if (timeNs === nextDeadlineNs) this.writer.move(Move.nextAlarm);
      else if (timeNs > nowNs) this.writer.move(`${Move.time}${BigInt(Math.round(timeNs - nowNs))}`);
    }
  }

  releaseLineEnds(kernel: Kernel): void {
    directMoves.releaseLineEnds(kernel);
    this.writer.move(Move.releasePrompts);
  }

  pass(session: InputTaker, input: SessionInput): void {
    const gate = this.sessions.get(session)?.gate;
    if (!gate) return;
    if (input[0] === 'interrupt') gate.clear();
    if (input[0] === 'keys') gate.add(asBuffer(toBytes(input[1])));
    else if (input[0] === 'end') gate.end();
    else return this.deliver(session, input);
    this.closedGates.add(gate);
    this.openGates();
  }

  after(delayMs: number, fire: () => void): () => void {
    const timer = ++this.counts.timers;
    let isCancelled = false;
    const cancel = directHost.after(delayMs, () =>
      this.system.machine.enter(() => isCancelled || (this.note('timer', timer), fire())),
    );
    return () => ((isCancelled = true), cancel());
  }

  /** A replay has no password to check, so it needs the verdict, and how many steps that took. */
  *judge(check: Job<boolean>): Job<boolean> {
    const number = ++this.counts.checks;
    for (let steps = 0; ; steps++) {
      const { done, value } = check.next();
      if (done) return (this.note('verdict', number, value, steps), value);
      yield;
    }
  }

  tapBridge(name: string, { remoteAddress, remotePort }: Socket): BridgeTap {
    const stream = ++this.counts.streams;
    const sent = this.outputOf(stream);
    this.note('bridge', stream, name, `${remoteAddress}:${remotePort}`);
    return {
      took: (bytes) => this.note('keys', stream, bytes.toString('latin1')),
      closed: () => this.note('close', stream),
      sent: (message, fits) => sent(Buffer.from(message, 'latin1'), fits),
    };
  }

  private note<Name extends Kind>(name: Name, subject: number, ...details: DetailsOf<Name>): void {
    this.writer.event([
      name,
      subject,
      this.system.machine.target.clock.nowNs,
      ...details,
    ] as unknown as Event);
  }

  /** Takes a stream's writes, each with whether the far end had room. */
  private outputOf(stream: number): (data: Data, hadRoom: boolean) => boolean {
    let writes = 0;
    return (data, hadRoom) => {
      this.digest.add(stream, data);
      writes++;
      if (!hadRoom) this.note('full', stream, writes);
      return hadRoom;
    };
  }

  private watchAnswers({ loop }: Kernel): void {
    loop.hostGate = (answer) => {
      const number = ++this.counts.answers;
      return answer.finally(() => this.note('answer', number));
    };
  }

  private watchSession(session: Session): void {
    const stream = ++this.counts.streams;
    const { kind, peer = '', address = '' } = session.options;
    const gate = new LoginGate(session, {
      keys: (bytes, noted) => this.deliver(session, ['keys', bytes], noted),
      end: () => this.deliver(session, ['end']),
    });
    this.note('session', stream, kind, peer, address);
    session.terminal.sent = this.outputOf(stream);
    this.sessions.set(session, { stream, gate });
    session.closed.on(() => {
      this.sessions.delete(session);
      this.closedGates.delete(gate);
    });
  }

  /** The note is made inside `enter`, after the clock has caught up. */
  private deliver(session: InputTaker, input: SessionInput, notedKeys = ''): void {
    this.system.machine.enter(() => {
      const stream = this.sessions.get(session)?.stream;
      if (stream === undefined) return;
      if (input[0] === 'keys') this.note('keys', stream, notedKeys);
      else if (input[0] === 'resize') this.note('resize', stream, input[1], input[2]);
      else if (input[0] === 'terminal') this.note('terminal', stream, input[1]);
      else this.note(input[0], stream);
      session.take(input);
    });
  }

  private openGates(): void {
    if (this.isOpeningGates) return;
    this.isOpeningGates = true;
    try {
      for (const gate of this.closedGates) {
        gate.open();
        if (gate.isEmpty) this.closedGates.delete(gate);
      }
    } finally {
      this.isOpeningGates = false;
    }
  }

  private afterSlice(): void {
    if (this.digest.hasGrown) {
      this.note('check', 0, this.digest.take());
      this.writer.write();
    }
    this.openGates();
  }
}

export interface CaptureHooks {
  /** For the moment before the target's first step. */
  readonly start: (system: System) => void;
  readonly tapBridge: (name: string, socket: Socket) => BridgeTap;
}

/** Comes before the target is built. */
export function captureTo(file: string, options: TargetOptions): CaptureHooks {
  onHostFile(file, () => fs.accessSync(path.dirname(file), fs.constants.W_OK));
  saveStores(file, options);
  let recorder: Recorder;
  return {
    start: (system) => (recorder = new Recorder(system, file, options, options.warn ?? warnOnStandardError)),
    tapBridge: (name, socket) => recorder.tapBridge(name, socket),
  };
}
