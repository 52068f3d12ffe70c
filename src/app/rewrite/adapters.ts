// Where one file declares a function with other parameters than another defines it, the linker calls a stub
// that traps. A board forgives that, so each such stub gets a body that calls the function as well as it can.
import { Reader } from '../wasm/bytes.js';
import { type Body, decodeBody } from '../wasm/decode.js';
import type { FunctionType } from '../wasm/module.js';
import { I32, I64, op, valueTypes } from '../wasm/opcodes.js';
import { CodeWriter } from './emitter.js';

export const STUB_PREFIX = 'signature_mismatch:';

/** The value on the stack becomes one of the wanted type. Only an integer keeps its meaning. */
function convert(out: CodeWriter, given: number | undefined, wanted: number | undefined): void {
  if (given === wanted) return;
  if (given === I32 && wanted === I64) out.byte(op.i64Extend);
  else if (given === I64 && wanted === I32) out.byte(op.i32Wrap);
  else out.append(given ? [op.drop] : []).append(wanted ? valueTypes[wanted].zero : []);
}

export function adapterBody(stub: Body, own: FunctionType, callee: number, wanted: FunctionType): Body {
  const out = new CodeWriter().unsigned(0);
  wanted.parameters.forEach((type, index) => {
    if (index < own.parameters.length) out.get(index);
    convert(out, own.parameters[index], type);
  });
  convert(out.call(callee), wanted.result, own.result);
  const body = decodeBody(new Reader(out.byte(op.end).bytes));
  // A backtrace finds a frame by the offset of its call.
  const instructions = body.instructions.map((each) =>
    each.opcode === op.call ? { ...each, offset: stub.offset + 1 } : each,
  );
  return { ...body, offset: stub.offset, instructions };
}
