// Stops one boot of an application at its breakpoints and watches.
//
// The running application moves to a new image, which calls a hook before the chosen instructions and no others.
// The hook takes no steps and no time, so a run with it is the run without it.
import type { Job } from '../../../base/job.js';
import type { Application } from '../../application.js';
import { importsFor } from '../../bindings.js';
import type { Activation } from '../../context.js';
import { rewrite } from '../../rewrite/index.js';
import { HOOKS_MODULE, STOP_HOOK, words } from '../../rewrite/layout.js';
import type { Instruction } from '../../wasm/decode.js';
import { op } from '../../wasm/opcodes.js';
import { describeThread } from '../../report.js';
import { formatFrame, framesAt } from '../frames.js';
import { type Inspector, inspectorOf } from '../inspector.js';
import { converterTo } from './convert.js';
import { stopAndTell } from './halt.js';
import type { Place } from './places.js';
import type { Watched } from './watched.js';

export interface Point {
  readonly number: number;
  hits: number;
  readonly place?: Place;
  readonly watched?: Watched;
}

/** Why an instruction has the hook. */
const roles = { breakpoint: 1, store: 2, afterStore: 4, afterCall: 8, held: 16 } as const;

export class Stopper {
  private readonly inspector: Inspector;
  private points: readonly Point[] = [];
  private watches: readonly Watched[] = [];
  /** By offset in the code. */
  private roles: Uint8Array;
  /** By the offset of the instruction after it: one that may have written. */
  private readonly writers = new Map<number, Instruction>();
  /** The store that has just run reached something that is watched. */
  private isTouched = false;
  /** Each waits in the hook at that offset. */
  private readonly held = new Map<Activation, { readonly offset: number; readonly restore: () => void }>();

  constructor(private readonly app: Application) {
    this.inspector = inspectorOf(app);
    this.roles = new Uint8Array(this.inspector.code.end);
  }

  /** No C may be on the host's stack. */
  use(points: readonly Point[]): void {
    const { app } = this;
    const { built, observed } = app.program;
    this.points = points;
    this.watches = points.flatMap(({ watched }) => watched ?? []);
    const [before, wanted] = [this.roles, this.chooseRoles()];
    this.roles = wanted;
    if (wanted.every((role, offset) => (role === 0) === (before[offset] === 0))) return;
    const replaced = app.instance.image;
    const image = rewrite(built, replaced.ram, observed?.(), {
      replaced,
      isStop: ({ offset }) => wanted[offset] !== 0,
    });
    const imports = importsFor(app);
    imports[HOOKS_MODULE][STOP_HOOK] = this.reach;
    app.instance.replaceCode(image, imports, converterTo(image));
  }

  /** A change that someone has made on purpose is no news. */
  acceptChanges(): void {
    for (const watched of this.watches) watched.accept();
  }

  private chooseRoles(): Uint8Array {
    const { code } = this.inspector;
    const chosen = new Uint8Array(code.end);
    for (const { offset } of this.held.values()) chosen[offset] |= roles.held;
    for (const offset of this.points.flatMap(({ place }) => place?.offsets ?? []))
      chosen[offset] |= roles.breakpoint;
    for (const { instructions } of this.watches.length > 0 ? code.bodies : []) {
      for (const instruction of instructions) {
        const { opcode, operand, access, offset, end } = instruction;
        const callsHost = opcode === op.callIndirect || (opcode === op.call && operand < code.imports.length);
        if (access?.store) chosen[offset] |= roles.store;
        else if (!callsHost && opcode !== op.memoryCopy && opcode !== op.memoryFill) continue;
        chosen[end] |= access ? roles.afterStore : roles.afterCall;
        this.writers.set(end, instruction);
      }
    }
    return chosen;
  }

  /** `bytes` is negative before a store. */
  private readonly reach = (offset: number, address: number, bytes: number): void => {
    const { app } = this;
    if (app.instance.state[words.switching] !== 0) return this.comeBack();
    if (app.kernel.loop.standstill) return;
    const role = this.roles[offset];
    let news: string[] | undefined;
    if (role & roles.afterCall || (role & roles.afterStore && this.isTouched))
      news = this.changes(this.writers.get(offset));
    this.isTouched = (role & roles.store) !== 0 && this.isWatched(address >>> 0, -bytes);
    // What has changed before this store is not its doing.
    if (this.isTouched) news = [...(news ?? []), ...this.changes(undefined)];
    if (role & roles.breakpoint) news = [...(news ?? []), ...this.arrivals(offset)];
    if (news?.length) this.stop(offset, news, role & roles.breakpoint ? undefined : this.writers.get(offset));
  };

  private isWatched(address: number, count: number): boolean {
    for (const watched of this.watches)
      if (address < watched.end && address + count > watched.address) return true;
    return false;
  }

  private changes(writer: Instruction | undefined): string[] {
    return this.points.flatMap((point) => {
      const change = point.watched?.takeChange(this.inspector.style());
      if (change === undefined) return [];
      point.hits++;
      return `watch ${point.number}: ${this.describeChange(change, writer)}`;
    });
  }

  private describeChange(change: string, writer: Instruction | undefined): string {
    if (!writer) return `a controller, a command or the kernel changed ${change}`;
    const [who, where] = [describeThread(this.app.kernel.executing), this.describeOffset(writer.offset)];
    if (writer.opcode !== op.call && writer.opcode !== op.callIndirect)
      return `${who} changed ${change} in ${where}`;
    const callee = writer.opcode === op.call ? this.inspector.code.imports[writer.operand] : 'a call';
    return `${change.replace(' from ', ' changed from ')} while ${who} was in ${callee}, in ${where}`;
  }

  private arrivals(offset: number): string[] {
    const who = describeThread(this.app.kernel.executing);
    return this.points.flatMap((point) => {
      if (!point.place?.offsets.includes(offset)) return [];
      point.hits++;
      const { description, isOneLine } = point.place;
      return `breakpoint ${point.number}: ${who} is in ${isOneLine ? description : this.describeOffset(offset)}`;
    });
  }

  /** In a library, the application's own line says more. */
  private describeOffset(offset: number): string {
    const { app } = this;
    const frames = framesAt(app.program.built, [offset, ...app.offsetsOf(app.kernel.executing).slice(1)]);
    const own = frames.find(({ inLibrary }) => !inLibrary) ?? frames[0];
    return own === frames[0] || /^(std::|__)/.test(frames[0].function)
      ? formatFrame(own)
      : `${frames[0].function}, called by ${formatFrame(own)}`;
  }

  private stop(offset: number, news: readonly string[], writer?: Instruction): void {
    const { app, isTouched } = this;
    const activation = app.engine.active as Activation;
    const wait = stopAndTell(app, activation, news, () => this.acceptChanges());
    if (!wait) return;
    const restoreMeter = app.meter.checkpoint();
    const restore = (): void => {
      restoreMeter();
      this.isTouched = isTouched;
    };
    this.held.set(activation, { offset, restore });
    activation.stackPointer = app.instance.state[words.stackPointer] >>> 0;
    app.engine.interlude = this.hold(activation, wait, writer?.offset ?? offset);
    app.instance.beginSuspending();
  }

  /** A backtrace shows the instruction that has written, and not the one after it, which may be of any line. */
  private *hold(activation: Activation, wait: Job, shownOffset: number): Job {
    const { context } = activation;
    if (context.activations.length === 1)
      context.faultOffsets = this.app.offsetsOf(context.thread).with(0, shownOffset);
    let goesOn = false;
    try {
      yield* wait;
      goesOn = true;
    } finally {
      if (!this.app.ending) context.faultOffsets = undefined;
      if (!goesOn) this.held.delete(activation);
    }
  }

  private comeBack(): void {
    const activation = this.app.engine.active as Activation;
    this.app.instance.state[words.switching] = 0;
    const { offset = 0, restore } = this.held.get(activation) ?? {};
    restore?.();
    this.held.delete(activation);
    // The hook of a deleted breakpoint was kept for this thread. Its going makes no difference to the run.
    if (this.roles[offset] === roles.held) setImmediate(() => this.use(this.points)).unref();
  }
}
