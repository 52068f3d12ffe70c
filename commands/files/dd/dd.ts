import { VerbatimError } from '../../../src/base/errors.js';
import type { Job } from '../../../src/base/job.js';
import { limits } from '../../../src/base/limits.js';
import { asBuffer } from '../../../src/base/text.js';
import { CHUNK_BYTES, type OpenFile } from '../../../src/fs/open-file.js';
import type { Command } from '../../../src/shell/command.js';
import type { Shell } from '../../../src/shell/shell.js';
import { posixError } from '../failures.js';
import { inChunks } from '../input.js';
import { parseOperands, type Plan } from './operands.js';
import { linesToRecords, recordsToLines, regroup, SPACE, type Stage, translate } from './stages.js';
import { translationTable } from './translation.js';

function paddingOf({ fill, records }: Plan): number {
  return fill ?? (records ? SPACE : 0);
}

function isAllZeros(bytes: Uint8Array): boolean {
  return !bytes[0] && Buffer.compare(bytes.subarray(1), bytes.subarray(0, -1)) === 0;
}

/** With `conv=sparse` a block of zeros is stepped over, and the last is marked by its final byte. */
function fileWriter(file: OpenFile, sparse: boolean): Stage {
  let endsInHole = false;
  return {
    *put(bytes) {
      endsInHole = sparse && isAllZeros(bytes);
      if (endsInHole) file.seek(file.position + bytes.length);
      else yield* file.write(bytes);
    },
    *end() {
      if (!endsInHole) return;
      file.seek(file.position - 1);
      yield* file.write(new Uint8Array(1));
    },
  };
}

function terminalWriter(shell: Shell): Stage {
  return {
    put: (bytes) => inChunks(bytes, (chunk) => shell.write(Buffer.from(chunk))),
    *end() {},
  };
}

/** Lines are found in ASCII: before a translation that makes records, and after one that undoes them. */
function converter(shell: Shell, plan: Plan, writer: Stage): Stage {
  const { conversions, records } = plan;
  const table = translationTable(conversions);
  const padding = conversions.has('osync') ? paddingOf(plan) : undefined;
  let stage = plan.keepsBlocks ? writer : regroup(plan.outputBytes, writer, padding);
  if (records?.direction === 'unblock') {
    stage = recordsToLines(records.bytes, stage, () =>
      shell.warn(`${plan.input ?? 'stdin'}: short input record`),
    );
  }
  if (table) stage = translate(table, stage);
  return records?.direction === 'block' ? linesToRecords(records.bytes, stage) : stage;
}

function* readBlock(shell: Shell, plan: Plan, input: OpenFile | undefined): Job<Uint8Array | undefined> {
  try {
    const block = yield* (input ?? shell).read(plan.inputBytes);
    return block.length > 0 ? block : undefined;
  } catch (error) {
    if (!input || !plan.conversions.has('noerror')) throw error;
    shell.warn(posixError(error).message);
    input.seek(input.position + plan.inputBytes);
    // A device that always fails has no end but its size.
    return input.position - plan.inputBytes < (input.size ?? 0) ? new Uint8Array(0) : undefined;
  }
}

function* skipInput(shell: Shell, bytes: number): Job {
  while (bytes > 0) {
    const { length } = yield* shell.read(Math.min(bytes, CHUNK_BYTES));
    if (length === 0) throw new VerbatimError('skip reached end of input');
    bytes -= length;
  }
}

function* copy(shell: Shell, plan: Plan, input: OpenFile | undefined, output: Stage): Job {
  const { conversions, inputBytes } = plan;
  if (input) input.seek(plan.skip * inputBytes);
  else yield* skipInput(shell, plan.skip * inputBytes);
  for (let blocks = 0; blocks < plan.count; blocks++) {
    let block = yield* readBlock(shell, plan, input);
    if (!block) break;
    if (conversions.has('sync'))
      block = Buffer.concat([block], inputBytes).fill(paddingOf(plan), block.length);
    if (conversions.has('swab')) asBuffer(block.subarray(0, block.length & ~1)).swap16();
    yield* inChunks(block, (chunk) => output.put(chunk));
  }
  yield* output.end();
}

export const dd: Command = {
  name: 'dd',
  topic: 'files',
  summary: 'copy and convert blocks of a file or a device',
  usage: '[NAME=VALUE...]',
  details: `Operands:
  if=FILE of=FILE    what to read and write, in place of standard input and output
  bs=N ibs=N obs=N   the bytes in a block: both ways, in, out (512)
  count=N            copy only N input blocks
  skip=N seek=N      start N blocks into the input, into the output (also iseek, oseek)
  cbs=N              the bytes in a record, for block and unblock
  fillchar=C         what sync and osync pad with
  conv=WORD,...      notrunc noerror sync osync sparse swab lcase ucase block unblock
                     ascii ebcdic ibm oldascii oldebcdic oldibm pareven parodd parnone parset
A number may end in b (512), k, m, g or w (4), and numbers multiply with x.`,
  examples: ['dd if=/dev/zero of=/blank bs=1k count=4', 'dd if=/dev/rda count=1 | hexdump -C'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const plan = parseOperands(words);
    const sizes = [plan.inputBytes, plan.keepsBlocks ? 0 : plan.outputBytes, plan.records?.bytes ?? 0];
    const totalBytes = sizes.reduce((sum, bytes) => sum + bytes);
    if (Math.max(...sizes) > limits.inputFileBytes || !shell.buffers.lease().tryResize(totalBytes)) {
      throw new VerbatimError('input buffer: Not enough space');
    }
    let input: OpenFile | undefined;
    let output: OpenFile | undefined;
    try {
      if (plan.input) input = yield* shell.files.openWaiting(plan.input);
      if (plan.output) output = yield* shell.files.openWaiting(plan.output, 'c');
      output?.seek(plan.seek * plan.outputBytes);
      if (output && !plan.conversions.has('notrunc')) yield* output.truncateWaiting(output.position);
      const writer = output ? fileWriter(output, plan.conversions.has('sparse')) : terminalWriter(shell);
      yield* copy(shell, plan, input, converter(shell, plan, writer));
    } catch (error) {
      throw new VerbatimError(posixError(error).message);
    } finally {
      input?.close();
      output?.close();
    }
  },
};
