// Does to a fresh target what a capture says was done, in place of the pacer and the transports.
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { setImmediate as turnOfHost } from 'node:timers/promises';
import { Emitter } from '../base/emitter.js';
import { InputError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import type { Kernel } from '../kernel/kernel.js';
import { directHost, type InputTaker, type SessionInput, type ShellHost } from '../shell/host.js';
import type { SessionOptions } from '../shell/session.js';
import type { Data } from '../shell/streams.js';
import type { System } from '../system/system.js';
import { directMoves } from '../target/pacer.js';
import { slcanHandler, socketcandHandler } from '../transports/can/index.js';
import { type Capture, type Event, type Line, Move, unpackMoves } from './format.js';
import { CONSOLE_STREAM, OutputDigest } from './output-digest.js';

const BRIDGES = new Map([
  ['slcan', slcanHandler],
  ['socketcand', socketcandHandler],
]);

export interface Output {
  readonly stream: number;
  /** Such as `telnet 127.0.0.1:40122`. */
  readonly source: string;
  readonly data: Data;
}

/** `stopped`: at the end of a whole capture. `cut`: at the end of one that a kill cut short. */
export type Ending = 'stopped' | 'cut' | 'until';

/** The target did not do what it did when the capture was made. */
export class Divergence extends InputError {}

export function formatTime(ns: number): string {
  return `${Number((ns / NS_PER_SECOND).toFixed(6))} s`;
}

export class Player implements ShellHost {
  readonly output = new Emitter<Output>();
  private readonly digest = new OutputDigest();
  private readonly streams = new Map<number, InputTaker>();
  /** Each a stream and the number of a write for which its client had no room. */
  private readonly fullWrites = new Set<string>();
  private readonly timers = new Map<number, { readonly delayMs: number; readonly fire: () => void }>();
  private readonly answers = new Map<number, () => Promise<unknown>>();
  private readonly verdicts = new Map<number, { readonly passes: boolean; readonly steps: number }>();
  private readonly counts = { timers: 0, answers: 0, checks: 0 };
  private readonly resumePacer: () => void;
  private request?: 'reset' | 'close';
  private earlierBootsNs = 0;
  private isReleased = false;

  /** The target must not have taken a step yet. */
  constructor(private readonly system: System) {
    const { machine, shells } = system;
    this.resumePacer = machine.pacer.handOver();
    machine.takeRequest = (what) => (this.request ??= what);
    shells.host = this;
    this.holdAnswers(machine.target.kernel);
    machine.booted.on(({ kernel }) => this.isReleased || this.holdAnswers(kernel));
    shells.consoleOutput.on((data) => this.show({ stream: CONSOLE_STREAM, source: 'console', data }));
  }

  /** The target's time since the capture began, over any resets. */
  get timeNs(): number {
    return this.earlierBootsNs + this.kernel.clock.nowNs;
  }

  async play({ file, lines }: Capture, untilNs = Infinity): Promise<Ending> {
    for await (const { number, record } of this.withOutcomesKnown(lines)) {
      if (typeof record === 'string') {
        if (!this.makeMoves(record, untilNs)) return 'until';
      } else if (!(await this.apply(record))) {
        const reason = `at ${formatTime(this.timeNs)} the replay differs from the capture`;
        throw new Divergence({ file, line: number }, reason);
      } else if (record[0] === 'stop') return 'stopped';
    }
    return 'cut';
  }

  /** Lets the target go on by itself. The capture's sessions stay, with nobody at them. */
  release(): void {
    const { machine, shells } = this.system;
    this.isReleased = true;
    shells.host = directHost;
    machine.takeRequest = this.kernel.loop.hostGate = undefined;
    for (const answer of this.answers.values()) void answer();
    for (const [timer, { delayMs, fire }] of this.timers)
      setTimeout(() => this.timers.has(timer) && fire(), delayMs).unref();
    for (const session of shells.sessions) session.drained();
    // A target that was shut down stays, to be looked at.
    if (this.request === 'reset') machine.requestSoon('reset');
    this.resumePacer();
  }

  pass(session: InputTaker, input: SessionInput): void {
    session.take(input);
  }

  after(delayMs: number, fire: () => void): () => void {
    const timer = ++this.counts.timers;
    this.timers.set(timer, { delayMs, fire });
    return () => void this.timers.delete(timer);
  }

  /** The verdict's record comes just before the batch in which the check ended. */
  *judge(): Job<boolean> {
    const number = ++this.counts.checks;
    for (let steps = 0; !this.isReleased; steps++) {
      const verdict = this.verdicts.get(number);
      if (verdict && steps >= verdict.steps) return verdict.passes;
      yield;
    }
    return false;
  }

  private get kernel(): Kernel {
    return this.system.machine.target.kernel;
  }

  /** `full` and `verdict` tell how something beside them turned out, so they are taken in before it is done. */
  private async *withOutcomesKnown(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
    let last: Line | undefined;
    for await (const line of lines) {
      const event = typeof line.record === 'string' ? undefined : line.record;
      if (event?.[0] === 'full') this.fullWrites.add(`${event[1]} ${event[3]}`);
      else if (event?.[0] === 'verdict') this.verdicts.set(event[1], { passes: event[3], steps: event[4] });
      else {
        if (last) yield last;
        last = line;
      }
    }
    if (last) yield last;
  }

  private holdAnswers({ loop }: Kernel): void {
    loop.hostGate = (answer) =>
      new Promise((resolve) => {
        const settled = Promise.allSettled([answer]);
        this.answers.set(++this.counts.answers, () => (resolve(answer), settled));
      });
  }

  /** False once time has reached `untilNs`. */
  private makeMoves(moves: string, untilNs: number): boolean {
    const { machine, shells } = this.system;
    const { kernel } = this;
    const lastNs = untilNs - this.earlierBootsNs;
    for (const [move, amount] of unpackMoves(moves)) {
      const { nowNs, nextDeadlineNs = nowNs } = kernel.clock;
      const toNs = move === Move.nextAlarm ? nextDeadlineNs : nowNs + (move === Move.time ? amount : 0);
      let looks = 0;
      try {
        if (toNs > lastNs) {
          directMoves.advanceTo(kernel, lastNs);
          shells.flush();
          return false;
        }
        if (move === Move.flush) shells.flush();
        else if (move === Move.releasePrompts) directMoves.releaseLineEnds(kernel);
        else if (move === Move.nextAlarm || move === Move.time) directMoves.advanceTo(kernel, toNs);
        else directMoves.runBatch(kernel, () => ++looks === amount);
      } catch (error) {
        machine.pacer.failed.emit(error);
      }
    }
    return true;
  }

  /** False if it does not fit what the target has done. */
  private async apply(event: Event): Promise<boolean> {
    const [, subject, timeNs] = event;
    const stream = this.streams.get(subject);
    if (timeNs !== this.kernel.clock.nowNs) return false;
    switch (event[0]) {
      case 'full':
      case 'verdict':
      case 'stop':
        return true;
      case 'check':
        return this.digest.take() === event[3];
      case 'session':
        return this.openSession(subject, {
          kind: event[3] as SessionOptions['kind'],
          peer: event[4],
          address: event[5] || undefined,
        });
      case 'bridge':
        return this.openBridge(subject, event[3], event[4]);
      case 'reset':
        this.earlierBootsNs += timeNs;
        this.request = undefined;
        this.system.machine.reset();
        return true;
      case 'timer': {
        const timer = this.timers.get(subject);
        this.timers.delete(subject);
        timer?.fire();
        return timer !== undefined;
      }
      case 'answer': {
        const answer = this.answers.get(subject);
        this.answers.delete(subject);
        await answer?.();
        await turnOfHost();
        return answer !== undefined;
      }
      case 'keys':
        stream?.take(['keys', Buffer.from(event[3], 'latin1')]);
        break;
      case 'resize':
        stream?.take(['resize', event[3], event[4]]);
        break;
      case 'terminal':
        stream?.take(['terminal', event[3]]);
        break;
      default:
        stream?.take([event[0]]);
    }
    return stream !== undefined;
  }

  private show(output: Output): void {
    if (this.isReleased) return;
    this.digest.add(output.stream, output.data);
    this.output.emit(output);
  }

  /** Returns what takes its writes, and says whether there was room for each. */
  private addStream(stream: number, source: string, take: InputTaker['take']): (data: Data) => boolean {
    let writes = 0;
    this.streams.set(stream, { take });
    return (data) => {
      this.show({ stream, source, data });
      return !this.fullWrites.delete(`${stream} ${++writes}`);
    };
  }

  private openSession(stream: number, options: SessionOptions): boolean {
    const write = this.addStream(stream, `${options.kind} ${options.peer}`, (input) => session.take(input));
    const session = this.system.shells.open({ write, close() {} }, options);
    session.closed.on(() => this.streams.delete(stream));
    return true;
  }

  private openBridge(stream: number, name: string, peer: string): boolean {
    const socket = Object.assign(new Duplex({ read() {}, write: (_data, _encoding, done) => done() }), {
      setNoDelay() {},
    });
    const write = this.addStream(stream, `${name} ${peer}`, ([kind, bytes]) =>
      socket.emit(kind === 'keys' ? 'data' : 'close', bytes),
    );
    const tap = { took() {}, closed() {}, sent: (message: string) => write(Buffer.from(message, 'latin1')) };
    BRIDGES.get(name)?.(this.system.machine)(socket as unknown as Socket, tap);
    return BRIDGES.has(name);
  }
}
