// Tells a failing run in a few lines: where each task was when it was preempted, and what the others did then.
import type { Application } from '../app/application.js';
import { formatFrame, framesAt } from '../app/debug/frames.js';
import { sourcesOf } from '../app/debug/sources.js';
import { describeThread } from '../app/report.js';
import { decodeBody } from '../app/wasm/decode.js';
import { sectionIds } from '../app/wasm/module.js';
import { op } from '../app/wasm/opcodes.js';
import { columns, hex32 } from '../base/format.js';
import { printable } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import { COMMAND, type Track, type Witness } from '../system/schedule/director.js';
import type { Hold } from '../system/schedule/hold.js';
import { ownFrames } from '../system/schedule/referee.js';
import { Footprint } from './footprint.js';
import type { Scene } from './stage.js';

/** How many of a task's points before and after its preemption are looked at, and how many of the others' places. */
const NEAR_POINTS = 48;
const PLACES_MEANWHILE = 1000;
/** How many are told: accesses before it, the others' accesses to the same, and the calls of those with none. */
const TOLD = { before: 2, shared: 4, threads: 3, calls: 2 };

interface Step {
  readonly order: number;
  readonly thread: Thread;
  readonly tick: number;
  /** In the code, the innermost first. */
  readonly offsets: readonly number[];
  readonly address: number;
  readonly bytes: number;
  /** The place in `trace calls` of the next command to be finished. */
  readonly callIndex: number;
}

interface Episode {
  readonly hold: Hold;
  readonly at: Step;
  readonly before: readonly Step[];
  /** The first time that each thread is at each place. */
  readonly meanwhile: Map<string, Step>;
  readonly after: Step[];
  isOver: boolean;
}

function conflicting(steps: readonly Step[], others: readonly Step[]): Step[] {
  const footprint = new Footprint();
  for (const { address, bytes } of others) footprint.add(address, bytes);
  return steps.filter(({ address, bytes }) => bytes !== 0 && footprint.conflictsWith(address, bytes));
}

/** By its offset, the name of each call to the host. */
function hostCallsOf({ program: { built } }: Application): Map<number, string> {
  const { module } = built;
  const imports = module.imports();
  const bodies = module.bodies(module.content(sectionIds.code) as Uint8Array).map(decodeBody);
  const calls = bodies.flatMap(({ instructions }) =>
    instructions.filter(({ opcode, operand }) => opcode === op.call && operand < imports.length),
  );
  return new Map(calls.map(({ offset, operand }) => [offset, imports[operand].name]));
}

export class Narrator implements Witness {
  private readonly episodes: Episode[] = [];
  private readonly recent = new Map<Thread, Step[]>();
  private readonly hostCalls: ReadonlyMap<number, string>;
  private steps = 0;

  constructor(private readonly scene: Scene) {
    scene.director.witness = this;
    this.hostCalls = scene.app ? hostCallsOf(scene.app) : new Map();
  }

  passes(thread: Thread, track: Track | undefined, offset: number, address: number, bytes: number): void {
    let known: Step | undefined;
    const step = (): Step => (known ??= this.stepOf(thread, offset, address, bytes));
    if (track && track.nextPoint - track.points <= NEAR_POINTS)
      this.recent.set(thread, [...(this.recent.get(thread) ?? []), step()]);
    for (const { hold, isOver, meanwhile, after } of this.episodes) {
      if (isOver && thread === hold.task && after.length < NEAR_POINTS) after.push(step());
      if (isOver || meanwhile.size >= PLACES_MEANWHILE) continue;
      const place = `${thread.label} ${offset === COMMAND ? track?.points : offset} ${address}`;
      if (!meanwhile.has(place)) meanwhile.set(place, step());
    }
  }

  holdBegins(hold: Hold, offset: number, address: number, bytes: number): void {
    const at = this.stepOf(hold.task, offset, address, bytes);
    const before = this.recent.get(hold.task) ?? [];
    this.episodes.push({ hold, at, before, meanwhile: new Map(), after: [], isOver: false });
    this.recent.delete(hold.task);
  }

  holdEnds(hold: Hold): void {
    for (const episode of this.episodes) episode.isOver ||= episode.hold === hold;
  }

  tell(): string[] {
    const texts = new Map(this.episodes.flatMap((episode) => this.chooseSteps(episode)));
    const rows = [...texts]
      .sort(([one], [other]) => one.order - other.order)
      .map(([step, text]) => [`tick ${step.tick}`, describeThread(step.thread), text, this.placeOf(step)]);
    return columns(rows.filter((row, index) => String(row) !== String(rows[index - 1]))).map(printable);
  }

  private stepOf(thread: Thread, offset: number, address: number, bytes: number): Step {
    const { app, director } = this.scene;
    const { ticks: tick, calls } = director.kernel;
    const inLibrary = app && offset !== COMMAND && sourcesOf(app.program.built).symbolAt(offset)?.[3];
    // The first is that of the instruction too, but only while it is the host's innermost frame.
    const offsets = [offset, ...(inLibrary ? app.offsetsOf(thread).slice(1) : [])];
    return {
      order: this.steps++,
      thread,
      tick,
      offsets,
      address,
      bytes,
      callIndex: calls.dropped + calls.length,
    };
  }

  private chooseSteps({ hold, at, before, meanwhile, after }: Episode): [Step, string][] {
    const theirs = [...meanwhile.values()];
    const calls = (steps: readonly Step[]): Step[] =>
      steps.filter((step) => step.bytes === 0 && this.objectOf(step));
    const shared = conflicting(theirs, [at, ...before, ...after]).slice(0, TOLD.shared);
    const bystanders = new Set(theirs.map(({ thread }) => thread));
    for (const { thread } of shared) bystanders.delete(thread);
    const told = [
      ...shared,
      ...[...bystanders]
        .slice(0, TOLD.threads)
        .flatMap((each) => calls(theirs.filter(({ thread }) => thread === each)).slice(-TOLD.calls)),
    ];
    if (at.offsets[0] !== COMMAND) {
      const led = conflicting(before, shared).slice(-TOLD.before);
      told.push(...(led.length > 0 ? led : calls(before).slice(-1)));
      told.push(...[...conflicting(after, theirs), ...calls(after)].slice(0, 1));
    }
    return [
      ...told.map((step): [Step, string] => [step, this.deedOf(step)]),
      [at, this.preemptionOf(hold, at)],
    ];
  }

  private preemptionOf({ preemption: { kind, amount }, untilNs }: Hold, at: Step): string {
    const { tickNs } = this.scene.director.kernel;
    const event = untilNs % tickNs === 0 ? `tick ${untilNs / tickNs}` : 'an interrupt';
    const what =
      kind === 'turns'
        ? 'FALLS BEHIND the other processors'
        : `is ${amount > 1 ? 'HELD UP until' : 'INTERRUPTED by'} ${event}`;
    const command = at.offsets[0] === COMMAND && this.objectOf(at);
    return command ? `${what} after ${command}` : what;
  }

  private deedOf(step: Step): string {
    const verb =
      step.bytes !== 0
        ? step.bytes < 0
          ? 'writes'
          : 'reads'
        : step.offsets[0] === COMMAND
          ? 'has run'
          : 'calls';
    return `${verb} ${this.objectOf(step)}`;
  }

  /** A variable, a function or a command. The library's own business has no name. */
  private objectOf({ offsets, address, bytes, thread, callIndex }: Step): string | undefined {
    const { app, director } = this.scene;
    if (!app || offsets[0] === COMMAND) {
      const { calls } = director.kernel;
      const call = [...calls]
        .slice(Math.max(callIndex - calls.dropped, 0))
        .find(({ taskId }) => taskId === thread.id);
      return call && `'${call.command}'`;
    }
    const { built, shift } = app.program;
    if (bytes !== 0) {
      const linked = address - shift;
      const [name, start = 0] =
        built.layout.variables.find(([, at, size]) => at <= linked && linked < at + size) ?? [];
      if (name === undefined)
        return `${app.memory.inRam(address, 1) ? 'memory' : 'the register'} at ${hex32(address)}`;
      return linked === start ? name : `${name}+${linked - start}`;
    }
    const frames = framesAt(built, offsets);
    const own = frames.findIndex(({ inLibrary }) => !inLibrary);
    const name = own > 0 ? frames[own - 1].function : own === 0 ? this.hostCalls.get(offsets[0]) : undefined;
    return name?.startsWith('_') ? undefined : name;
  }

  private placeOf({ offsets }: Step): string {
    const { app } = this.scene;
    if (!app || offsets[0] === COMMAND) return '';
    const frames = framesAt(app.program.built, offsets);
    return `in ${formatFrame(ownFrames(frames).at(0) ?? frames[0])}`;
  }
}
