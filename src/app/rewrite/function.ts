// Rewrites one function so that it counts its steps, checks its stack, and can be suspended.
//
// To suspend a thread, the host sets the word `switching` and returns. Each function then saves its locals
// and the number of its site, and returns too. To resume, the host calls the outermost function again with
// `switching` set: each restores its frame and branches to its site, until the host is called once more.
import { FormatError, Writer } from '../wasm/bytes.js';
import type { Body, Instruction } from '../wasm/decode.js';
import type { FunctionType } from '../wasm/module.js';
import { arithmetic, divisions, F32, F64, I32, I64, op, valueTypes } from '../wasm/opcodes.js';
import { AccessWriter } from './accesses.js';
import { CodeWriter, type Label } from './emitter.js';
import { CALL_FRAME_BYTES, words } from './layout.js';
import { Locals, type Slot } from './locals.js';
import { type Plan, planFunction, type Region, type Site } from './plan.js';
import type { Surroundings } from './surroundings.js';

export interface RewrittenFunction {
  readonly bytes: Uint8Array;
  readonly siteOffsets: readonly number[];
  readonly siteKinds: readonly number[];
  /** What a saved frame holds after the function's own locals. */
  readonly operands: readonly Slot[];
  /** The size of a saved frame, whose last word is the number of its site. */
  readonly frameBytes: number;
  /** Pairs of a position in `bytes` and the offset in the old code that it stands for. */
  readonly positions: readonly number[];
  /** Ascending positions in `bytes`. */
  readonly rareBranches: readonly number[];
}

/** A value on the operand stack. */
interface Value {
  readonly type: number;
  readonly constant?: number;
}

const CONSTANT_TYPES: Readonly<Record<number, number>> = {
  [op.i64Const]: I64,
  [op.f32Const]: F32,
  [op.f64Const]: F64,
};

/** On a processor with registers, these would be no instructions of their own. */
const FREE: ReadonlySet<number> = new Set([
  ...[op.nop, op.block, op.loop, op.end, op.drop],
  ...[op.localGet, op.localSet, op.localTee, op.i32Const, op.i64Const],
]);

const isCall = ({ opcode }: Instruction): boolean => opcode === op.call || opcode === op.callIndirect;

/** One that has neither a loop nor a call ends soon, and so needs no site. */
function checksFuel({ instructions }: Body, isObserved: Surroundings['isObserved']): boolean {
  return instructions.some((each) => isCall(each) || each.opcode === op.loop || isObserved(each));
}

export function needsSites(body: Body, module: Pick<Surroundings, 'isObserved' | 'isStop'>): boolean {
  return checksFuel(body, module.isObserved) || body.instructions.some(module.isStop);
}

class FunctionRewriter {
  private readonly out = new CodeWriter();
  private readonly locals: Locals;
  private readonly plan: Plan;
  private readonly accesses: AccessWriter;
  private readonly hasSites: boolean;
  private readonly checksFuel: boolean;
  private readonly makesCalls: boolean;
  private readonly stack: Value[] = [];
  /** The blocks and loops of the old code that are open. */
  private readonly open: Instruction[] = [];
  private readonly positions: number[] = [];
  private readonly exit: Label = {};
  private readonly suspension: Label = {};
  /** The locals for the fuel, and for 1 more than the site that is being resumed. */
  private readonly fuel: number;
  private readonly wanted: number;
  private uncountedSteps = 0;

  constructor(
    private readonly body: Body,
    private readonly type: FunctionType,
    private readonly firstSite: number,
    private readonly module: Surroundings,
  ) {
    this.locals = new Locals(type.parameters, body.locals);
    this.fuel = this.locals.temporary('fuel', I32);
    this.wanted = this.locals.temporary('wanted', I32);
    this.accesses = new AccessWriter(this.out, this.locals, this.fuel, module);
    this.plan = planFunction(
      body,
      ({ operand }) => module.maySuspend(operand),
      module.isObserved,
      module.isStop,
    );
    this.hasSites = needsSites(body, module);
    this.checksFuel = checksFuel(body, module.isObserved);
    this.makesCalls = body.instructions.some(isCall);
  }

  rewrite(): RewrittenFunction {
    const { out, locals, type } = this;
    out.open(op.block, this.suspension, I32).open(op.block, this.exit);
    this.beginRegion(this.plan.whole);
    for (const instruction of this.body.instructions) this.instruction(instruction);
    this.leave();
    out.close();
    if (this.hasSites) this.saveFrame();
    else out.byte(op.drop);
    out.append(type.result ? valueTypes[type.result].zero : []).byte(op.end);

    // Only now is it known which locals there are.
    const entry = this.entry();
    const whole = new Writer();
    locals.declare(whole);
    const entryShift = whole.length;
    whole.append(entry.bytes);
    const shift = whole.length;
    return {
      bytes: whole.append(out.bytes).bytes,
      siteOffsets: this.hasSites ? this.plan.siteOffsets : [],
      siteKinds: this.hasSites ? this.plan.kinds : [],
      operands: locals.saved.filter(({ key }) => key !== undefined),
      frameBytes: locals.savedBytes + 4,
      rareBranches: [
        ...entry.rareBranches.map((position) => position + entryShift),
        ...out.rareBranches.map((position) => position + shift),
      ],
      positions: [
        0,
        this.body.offset,
        ...this.positions.map((value, index) => (index % 2 ? value : value + shift)),
      ],
    };
  }

  private entry(): CodeWriter {
    const { fuel, wanted, locals } = this;
    const out = new CodeWriter();
    if (this.hasSites) {
      const frame = locals.temporary('frame', I32);
      out.getWord(words.switching).rarely().open(op.if);
      out
        .getWord(words.frameTop)
        .add(-locals.savedBytes - 4)
        .set(frame)
        .setWord(words.frameTop, frame);
      for (const { local, type, offset } of locals.saved)
        out.get(frame).memory(valueTypes[type].load, offset).set(local);
      out
        .get(frame)
        .memory(op.i32Load, locals.savedBytes)
        .add(1 - this.firstSite)
        .set(wanted);
      // With no fuel, every region on the way looks at `wanted`. So no other turn of a loop has to.
      out.constant(-1).set(fuel).byte(op.else);
    }
    if (this.makesCalls) this.setStackPointer(out.getWord(words.stackPointer).add(-CALL_FRAME_BYTES));
    out.getWord(words.fuel).set(fuel);
    return this.hasSites ? out.close() : out;
  }

  private leave(): void {
    const { out, locals, type } = this;
    out.setWord(words.fuel, this.fuel);
    if (this.makesCalls) {
      out
        .constant(0)
        .getWord(words.stackPointer)
        .add(CALL_FRAME_BYTES)
        .memory(op.i32Store, 4 * words.stackPointer);
    }
    if (type.result) out.get(locals.temporary('result', type.result));
    out.byte(op.return);
  }

  /** The number of the site is on the stack. */
  private saveFrame(): void {
    const { out, locals, wanted } = this;
    const frame = locals.temporary('frame', I32);
    out.set(wanted).getWord(words.frameTop).set(frame);
    for (const { local, type, offset } of locals.saved)
      out.get(frame).get(local).memory(valueTypes[type].store, offset);
    out.get(frame).get(wanted).memory(op.i32Store, locals.savedBytes);
    out
      .get(frame)
      .add(locals.savedBytes + 4)
      .set(frame)
      .setWord(words.frameTop, frame);
  }

  /** The new value is on the stack. */
  private setStackPointer(out: CodeWriter): void {
    const pointer = this.locals.temporary('stack pointer', I32);
    out.tee(pointer).getWord(words.stackMark).byte(op.i32Less).rarely().open(op.if);
    out.get(pointer).call(this.module.hooks.growStack).close().setWord(words.stackPointer, pointer);
  }

  private beginRegion({ labels, ways, firstSite }: Region): void {
    const { out, fuel, wanted } = this;
    for (const label of labels.toReversed()) out.open(op.block, label);
    if (!this.hasSites) return;
    const ownSite: Label = {};
    out.get(fuel).constant(0).byte(op.i32LessSigned).rarely().open(op.if).open(op.block, ownSite);
    out
      .get(wanted)
      .open(op.if)
      .get(wanted)
      .add(-1 - firstSite)
      .branchTable([ownSite, ...ways])
      .close();
    this.reachSite();
    if (this.checksFuel) out.call(this.module.hooks.refuel);
    this.leaveSite(firstSite);
    out.close();
  }

  /** Ends the block whose end is a site. */
  private reachSite(): void {
    this.out.setWord(words.fuel, this.fuel).close().constant(0).set(this.wanted);
  }

  private leaveSite(number: number): void {
    const { out } = this;
    out
      .constant(this.firstSite + number)
      .getWord(words.switching)
      .rarely()
      .branch(op.brIf, this.suspension)
      .byte(op.drop);
    out.getWord(words.fuel).set(this.fuel);
  }

  /** Moves the stack into locals, since a branch to the site brings no values. The last `unkept` need not be saved. */
  private spill(unkept: number): number[] {
    const { stack, locals, out } = this;
    const spilled = stack.map(({ type }, depth) => {
      const kept = depth < stack.length - unkept;
      return locals.temporary(`${kept ? 'operand' : 'argument'} ${depth}`, type, kept);
    });
    for (const local of spilled.toReversed()) out.set(local);
    return spilled;
  }

  private call(instruction: Instruction): void {
    const { out, module, stack } = this;
    const { opcode, operand } = instruction;
    const isDirect = opcode === op.call;
    const { parameters, result } = isDirect ? module.typeOf(operand) : module.types[operand];
    const site = this.plan.calls.get(instruction);
    this.countSteps();
    if (site) {
      // A function that is resumed restores its own arguments, but the pointer to it has to be kept.
      const spilled = this.spill(isDirect ? parameters.length : 0);
      this.reachSite();
      for (const local of spilled) out.get(local);
    } else out.setWord(words.fuel, this.fuel);
    out.call(isDirect ? module.newIndexOf(operand) : module.callerThrough(operand));
    if (site) this.leaveSite(site.number);
    else out.getWord(words.fuel).set(this.fuel);
    stack.length -= parameters.length + Number(!isDirect);
    if (result) stack.push({ type: result });
  }

  private observe(instruction: Instruction, site: Site, hook: number): void {
    const { out } = this;
    const { access, operand, offset } = instruction;
    const spilled = this.spill(0);
    this.reachSite();
    out.constant(offset);
    if (access) out.get(spilled[spilled.length - operandsOf(instruction)]).add(operand);
    else out.constant(0);
    out.constant(access ? access.bytes * (access.store ? -1 : 1) : 0).call(hook);
    this.leaveSite(site.number);
    for (const local of spilled) out.get(local);
  }

  private instruction(instruction: Instruction): void {
    const { out, stack } = this;
    const { opcode, operand, access } = instruction;
    const observation = this.plan.observations.get(instruction);
    const stop = this.plan.stops.get(instruction);
    const formula = arithmetic.get(opcode);
    const isFree = FREE.has(opcode);
    if (stop || observation || opcode === op.loop || (!isFree && (!formula || divisions.has(opcode)))) {
      this.positions.push(out.length, instruction.offset);
    }
    if (stop) this.observe(instruction, stop, this.module.hooks.stop);
    if (observation) {
      this.countSteps();
      this.observe(instruction, observation, this.module.hooks.observe);
    }
    if (!isFree) this.uncountedSteps++;
    if (formula) this.copy(instruction, formula.operands, formula.result);
    else if (access) {
      const [base] = stack.splice(-operandsOf(instruction));
      this.accesses.write(access, operand, base.constant);
      if (access.load) stack.push({ type: access.type });
    } else if (isCall(instruction)) this.call(instruction);
    else if (opcode <= op.return) this.control(instruction);
    else this.other(instruction);
  }

  private control(instruction: Instruction): void {
    const { out, stack, open } = this;
    const { opcode, operand, depths } = instruction;
    if (opcode === op.nop) return;
    if (opcode === op.block) return void open.push(instruction);
    this.countSteps();
    if (opcode === op.brIf) {
      out.branch(op.brIf, this.labelAt(operand));
      stack.pop();
      return;
    }
    if (opcode === op.br) out.branch(op.br, this.labelAt(operand));
    else if (depths) out.branchTable(depths.map((depth) => this.labelAt(depth)));
    else if (opcode === op.unreachable) out.byte(opcode);
    else if (opcode === op.return || (opcode === op.end && open.length === 0)) this.return(opcode === op.end);
    else if (stack.length > 0) throw new FormatError('a value is left on the stack at a block');
    else if (opcode === op.end) {
      open.pop();
      out.close();
    } else {
      open.push(instruction);
      out.close().open(op.loop, instruction);
      this.beginRegion(this.plan.loops.get(instruction) as Region);
    }
    stack.length = 0;
  }

  private return(isLast: boolean): void {
    const { out, type } = this;
    // A function that ends in a loop has no result to give there.
    if (type.result && this.stack.length === 0) out.byte(op.unreachable);
    else if (type.result) out.set(this.locals.temporary('result', type.result));
    if (isLast) out.close();
    else out.branch(op.br, this.exit);
  }

  private labelAt(depth: number): Label {
    const label = this.open.at(-1 - depth);
    if (!label && this.type.result) throw new FormatError('a branch carries a value');
    return label ?? this.exit;
  }

  private other(instruction: Instruction): void {
    const { out, stack, module, fuel } = this;
    const { opcode, operand } = instruction;
    switch (opcode) {
      case op.localGet:
        return this.copy(instruction, 0, this.locals.types[operand]);
      case op.localSet:
      case op.drop:
        return this.copy(instruction, 1);
      case op.localTee:
        return this.copy(instruction, 0);
      case op.select:
        return this.copy(instruction, 3, stack[stack.length - 2].type);
      case op.i32Const:
        out.constant(operand);
        return void stack.push({ type: I32, constant: operand });
      case op.globalGet:
        out.getWord(this.wordOf(operand));
        return void stack.push({ type: I32 });
      case op.globalSet:
        if (this.wordOf(operand) !== words.stackPointer) throw new FormatError('it sets an unknown global');
        this.setStackPointer(out);
        return void stack.pop();
      case op.memoryCopy:
      case op.memoryFill:
        out
          .get(fuel)
          .call(opcode === op.memoryCopy ? module.hooks.copy : module.hooks.fill)
          .set(fuel);
        return void stack.splice(-3);
      case op.fence:
        return;
      default:
        return this.copy(instruction, 0, CONSTANT_TYPES[opcode]);
    }
  }

  private wordOf(global: number): number {
    const word = this.module.globalWords[global];
    if (word === undefined) throw new FormatError('it uses an unknown global');
    return word;
  }

  private copy({ offset, end }: Instruction, operands: number, result?: number): void {
    for (let position = offset; position < end; position++) this.out.byte(this.body.code[position]);
    this.stack.length -= operands;
    if (result) this.stack.push({ type: result });
  }

  private countSteps(): void {
    if (this.uncountedSteps > 0) this.out.get(this.fuel).add(-this.uncountedSteps).set(this.fuel);
    this.uncountedSteps = 0;
  }
}

function operandsOf({ access }: Instruction): number {
  return access?.change === 'compare' ? 3 : access?.store ? 2 : 1;
}

/** Its sites are numbered from `firstSite` on. */
export function rewriteFunction(
  body: Body,
  type: FunctionType,
  firstSite: number,
  module: Surroundings,
): RewrittenFunction {
  return new FunctionRewriter(body, type, firstSite, module).rewrite();
}
