// The host's side of the checks that rewriting put into the code.
import type { Job } from '../base/job.js';
import type { AccessWidth } from '../hardware/memory/memory-map.js';
import type { Application } from './application.js';
import type { Activation, Stack } from './context.js';
import { Fault } from './fault.js';
import { asWasm } from './instance.js';
import { type HookName, SCRATCH_OFFSET, words } from './rewrite/layout.js';
import type { WasmFunction, WasmValue } from './wasm/host.js';
import type { FunctionType } from './wasm/module.js';

/** A register is slower to reach than RAM. */
const STEPS_PER_BUS_ACCESS = 10;
/** Keeps a row of huge copies from wrapping the fuel round. */
const LOWEST_FUEL = -(2 ** 30);
const SCRATCH_WORD = SCRATCH_OFFSET / 4;

/** A word in each step. */
function stepsToMove(bytes: number): number {
  return bytes >>> 2;
}

/** Does something for C at a place where it cannot be suspended, and gives the new fuel. */
function between(app: Application, fuel: number, steps: number, action: () => void): number {
  const { engine, meter } = app;
  const activation = engine.active as Activation;
  app.instance.state[words.fuel] = fuel;
  engine.arrive(activation, steps);
  const isPaid = meter.pay(activation);
  action();
  // With no fuel, C yields at its next loop or function.
  return isPaid && !engine.mustYield(activation) ? meter.grant(activation) : meter.give(-1);
}

/** Carries out a job for C. Gives its result at once if it does not yield. */
function carryOut(app: Application, activation: Activation, job: Job<WasmValue> | undefined): WasmValue {
  const { engine, meter } = app;
  const step = job?.next();
  if (step && !step.done) engine.suspend(activation, undefined, job);
  else if (!meter.pay(activation) || engine.mustYield(activation)) engine.suspend(activation, step?.value);
  else meter.grant(activation);
  return step?.value ?? undefined;
}

export function createHooks(app: Application): Record<HookName, (...args: number[]) => number | void> {
  const widthOf = (bytes: number): AccessWidth => Math.min(bytes, 4) as AccessWidth;
  return {
    refuel() {
      const activation = app.engine.active as Activation;
      if (app.engine.arrive(activation, 0)) carryOut(app, activation, undefined);
    },

    growStack(pointer) {
      const { context } = app.engine.active as Activation;
      const { thread } = context;
      const stack = context.stack as Stack;
      if (pointer >>> 0 < stack.bottom) {
        const bytes = thread.kind === 'task' ? thread.stackBytes : stack.top - stack.bottom;
        throw new Fault(`stack overflow: it needs more than its ${bytes} bytes of stack`);
      }
      app.instance.state[words.stackMark] = stack.mark = pointer >>> 0;
      if (thread.kind === 'task') thread.stackUsedBytes = Math.min(stack.top - stack.mark, thread.stackBytes);
    },

    read: (address, bytes, fuel) =>
      between(app, fuel, STEPS_PER_BUS_ACCESS, () => {
        for (let at = 0; at < bytes; at += 4) {
          app.instance.state[SCRATCH_WORD + at / 4] = app.memory.readBus(
            (address >>> 0) + at,
            widthOf(bytes),
          );
        }
      }),

    write: (address, bytes, fuel) =>
      between(app, fuel, STEPS_PER_BUS_ACCESS, () => {
        for (let at = 0; at < bytes; at += 4) {
          app.memory.writeBus(
            (address >>> 0) + at,
            widthOf(bytes),
            app.instance.state[SCRATCH_WORD + at / 4],
          );
        }
      }),

    // A copy within the RAM sets no alarm and raises no interrupt, so it only has to burn fuel.
    copy(destination, source, count, fuel) {
      const { memory } = app;
      const [to, from, bytes] = [destination >>> 0, source >>> 0, count >>> 0];
      if (!memory.inRam(to, bytes) || !memory.inRam(from, bytes)) {
        return between(app, fuel, stepsToMove(bytes), () => memory.copy(to, from, bytes));
      }
      memory.copy(to, from, bytes);
      return Math.max(fuel - stepsToMove(bytes), LOWEST_FUEL);
    },

    fill(destination, byte, count, fuel) {
      const { memory } = app;
      const [to, bytes] = [destination >>> 0, count >>> 0];
      if (!memory.inRam(to, bytes))
        return between(app, fuel, stepsToMove(bytes), () => memory.fill(to, bytes, byte));
      memory.fill(to, bytes, byte);
      return Math.max(fuel - stepsToMove(bytes), LOWEST_FUEL);
    },

    observe(offset, address, bytes) {
      const activation = app.engine.active as Activation;
      if (!app.engine.arrive(activation, 0)) return;
      const job = app.observer?.(offset, address >>> 0, bytes);
      if (job) carryOut(app, activation, job as Job<undefined>);
    },
  };
}

/** Makes a call through a pointer of that type to a function of another, as a board would. */
export function createMismatchHook(app: Application, { result }: FunctionType): WasmFunction {
  return (...args) => {
    const { engine } = app;
    const activation = engine.active as Activation;
    if (!engine.arrive(activation, 0)) return asWasm(result, activation.result);
    const pointer = (args.pop() as number) >>> 0;
    return asWasm(
      result,
      carryOut(app, activation, engine.run(activation.context, pointer, args, activation.mayWait)),
    );
  };
}
