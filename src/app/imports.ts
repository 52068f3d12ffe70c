// The way from C to a call's handler, and back.
import { errnoNumbers, isErrno, PosixError } from '../base/errno.js';
import { isJob, type Job } from '../base/job.js';
import { type Status, statusCode } from '../kernel/status.js';
import type { Application } from './application.js';
import type { Call, CallResult, Handler } from './call.js';
import type { Activation } from './context.js';
import { Fault } from './fault.js';
import { asWasm } from './instance.js';
import { isPointer, isSigned, parsePrototype } from './prototype.js';
import { describeCall } from './trace.js';
import type { WasmFunction, WasmValue } from './wasm/host.js';
import type { FunctionType } from './wasm/module.js';
import { F32, F64 } from './wasm/opcodes.js';

/** About what entering a directive, and doing its work, takes. */
const STEPS_PER_CALL = 100;

function asArgument(value: WasmValue, signed: boolean): number {
  if (typeof value === 'bigint') return Number(signed ? value : BigInt.asUintN(64, value));
  return signed ? (value ?? 0) : (value as number) >>> 0;
}

function asNumber(result: CallResult): WasmValue {
  if (typeof result === 'string') {
    return result === 'RTEMS_SUCCESSFUL' ? 0 : isErrno(result) ? errnoNumbers[result] : statusCode(result);
  }
  return typeof result === 'boolean' ? Number(result) : (result as WasmValue);
}

/** Spreading a short array costs as much as a quick directive. */
function callHandler(handler: Handler, app: Application, args: readonly number[]): ReturnType<Handler> {
  if (args.length === 1) return handler(app, args[0]);
  if (args.length === 2) return handler(app, args[0], args[1]);
  return args.length === 3 ? handler(app, args[0], args[1], args[2]) : handler(app, ...args);
}

/** A call as one program imports it. It is shared by every boot of that program. */
export class Binding {
  private readonly signs: readonly boolean[];
  private readonly failure: number;
  private readonly describe: ((args: readonly number[]) => string) | undefined;

  constructor(
    private readonly call: Call,
    private readonly type: FunctionType,
  ) {
    const prototype = parsePrototype(call.prototype);
    const { resultType, parameters } = prototype;
    this.signs = Array.from({ length: Math.max(parameters.length, type.parameters.length) }, (_, index) => {
      return [F32, F64].includes(type.parameters[index]) || isSigned(parameters[index] ?? '');
    });
    this.failure = isPointer(resultType) ? 0 : -1;
    const isDirective = resultType === 'rtems_status_code' && !call.name.startsWith('__');
    this.describe = isDirective ? (args) => describeCall(call.name, prototype, args) : undefined;
  }

  bind(app: Application): WasmFunction {
    return (...args) => this.arrive(app, args);
  }

  private arrive(app: Application, values: WasmValue[]): WasmValue {
    const { engine, meter } = app;
    const activation = engine.active as Activation;
    if (!engine.arrive(activation, STEPS_PER_CALL)) return asWasm(this.type.result, activation.result);
    const { signs } = this;
    for (let index = 0; index < signs.length; index++)
      values[index] = asArgument(values[index], signs[index]);
    const args = values as number[];
    activation.callName = this.call.name;
    meter.countCall();
    // The steps before a call are paid for first, so that it happens at the right time.
    if (!meter.pay(activation)) {
      const later = this.later(app, activation, args);
      later.next();
      engine.suspend(activation, undefined, later);
      return asWasm(this.type.result, 0);
    }

    const { thread } = activation.context;
    const heir = thread.processor?.heir;
    let result: CallResult;
    try {
      const outcome = callHandler(this.call.handler, app, args);
      if (!isJob(outcome)) result = outcome;
      else {
        const step = outcome.next();
        if (!step.done) {
          this.checkWait(activation, heir);
          engine.suspend(activation, undefined, new Rest(this, app, activation, args, outcome));
          return asWasm(this.type.result, 0);
        }
        result = step.value;
      }
    } catch (error) {
      result = this.fail(app, activation, error);
    }
    app.checkRunning();
    const value = this.finish(app, activation, args, result);
    letGoIfDisplaced(activation, heir);
    if (engine.mustYield(activation)) engine.suspend(activation, value);
    else {
      activation.callName = undefined;
      meter.grant(activation);
    }
    return asWasm(this.type.result, value);
  }

  /** Converts a handler's result, and puts a task's directive in the trace. */
  finish(app: Application, { context }: Activation, args: readonly number[], result: CallResult): WasmValue {
    const { thread } = context;
    if (this.describe && thread.kind === 'task' && typeof result === 'string') {
      app.kernel.calls.addDirective(app.kernel.ticks, thread, this.describe, args, result as Status);
    }
    return asNumber(result);
  }

  fail(app: Application, { context }: Activation, error: unknown): number {
    if (!(error instanceof PosixError)) throw error;
    app.setErrno(error.code, context);
    return this.failure;
  }

  /** The handler has yielded. */
  checkWait(activation: Activation, heir?: unknown): void {
    const { context, mayWait, callName } = activation;
    const { thread } = context;
    const blocks =
      thread.wait !== undefined && callName !== undefined && context.activations.at(-1) === activation;
    if (blocks && (thread.isInterrupt || !mayWait)) {
      const place = thread.isInterrupt ? "an interrupt or a timer's routine" : 'an extension';
      throw new Fault(
        `${this.call.name} would wait for ${thread.waitDescription} in ${place}, where nothing may wait`,
      );
    }
    if (heir) letGoIfDisplaced(activation, heir);
  }

  private *later(app: Application, activation: Activation, args: number[]): Job<WasmValue> {
    const payment = app.meter.wait(activation.context);
    if (payment) yield* payment;
    else yield;
    app.checkRunning();
    const { handler } = this.call;
    const heir = activation.context.thread.processor?.heir;
    function* whole(): Job<CallResult> {
      const outcome = handler(app, ...args);
      return isJob(outcome) ? yield* outcome : outcome;
    }
    const rest: Job<WasmValue> = new Rest(this, app, activation, args, whole());
    const value = yield* rest;
    letGoIfDisplaced(activation, heir);
    return value;
  }
}

/** A task with interrupts off keeps its processor, unless its own directive gave that to another. */
function letGoIfDisplaced({ context: { thread } }: Activation, heirBefore: unknown): void {
  if (thread.interruptLevel > 0) thread.holdsProcessor = thread.processor?.heir === heirBefore;
}

/** The rest of a handler that has yielded. It is no generator, because making one for each wait would show. */
class Rest implements Job<WasmValue> {
  constructor(
    private readonly binding: Binding,
    private readonly app: Application,
    private readonly activation: Activation,
    private readonly args: readonly number[],
    private readonly job: Job<CallResult>,
  ) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<void, WasmValue> {
    return this.step(false);
  }

  throw(error: unknown): IteratorResult<void, WasmValue> {
    return this.step(true, error);
  }

  return(): IteratorResult<void, WasmValue> {
    this.job.return();
    return { done: true, value: undefined };
  }

  private step(throws: boolean, thrown?: unknown): IteratorResult<void, WasmValue> {
    const { binding, app, activation } = this;
    let result: CallResult;
    try {
      const step = throws ? this.job.throw(thrown) : this.job.next();
      if (!step.done) {
        binding.checkWait(activation);
        return step;
      }
      result = step.value;
    } catch (error) {
      result = binding.fail(app, activation, error);
    }
    return { done: true, value: binding.finish(app, activation, this.args, result) };
  }
}
