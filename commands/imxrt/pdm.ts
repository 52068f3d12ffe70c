import { InputError, UserError } from '../../src/base/errors.js';
import { columns, hex } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { DEFAULT_SETTINGS, PdmDriver } from '../../src/drivers/imxrt/pdm/driver.js';
import { FIRST_BLOCK_CHANNEL } from '../../src/drivers/imxrt/pdm/format.js';
import { MAX_DESCRIPTORS } from '../../src/drivers/imxrt/pdm/queue.js';
import { type Capture, decodeWav, encodeWav } from '../../src/drivers/imxrt/pdm/wav.js';
import { PdmController } from '../../src/hardware/controllers/imxrt/pdm/controller.js';
import { type Pdm, PDM_CHANNELS } from '../../src/hardware/controllers/imxrt/pdm/pdm.js';
import { playback, silence, tones } from '../../src/hardware/controllers/imxrt/pdm/sound.js';
import { type Arguments, realArgument } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { soleModel } from '../board/models.js';

const BITS_OPTION = { '-b, --bits BITS': 'the size of a sample in the file: 16 (default), 24 or 32' };

function driverOf(shell: Shell): PdmDriver {
  return soleModel(shell.board, PdmDriver, 'PDM microphone', 'imxrt');
}

/** Sound comes from outside, so it needs no driver. */
function microphones(shell: Shell): Pdm {
  return shell.board.all(PdmController)[0]?.block.model ?? driverOf(shell).pdm;
}

/** Checks the options before `capture` spends any time. */
function* saveWav(shell: Shell, args: Arguments, capture: () => Job<Capture>): Job {
  const bits = args.integer('-b', { fallback: 16 });
  if (![16, 24, 32].includes(bits)) throw new UserError('BITS is 16, 24 or 32');
  yield* shell.files.writeFile(args.text('FILE'), yield* encodeWav(shell.kernel, yield* capture(), bits));
}

const sounds: Action[] = [
  {
    name: 'tone',
    summary: 'sound a sine at the microphones, one frequency for each',
    usage: 'HZ...',
    options: { '-l, --level LEVEL': 'from 0 to 1 of full scale; 0.5 by default' },
    examples: ['pdm tone 440 1000'],
    run(shell, args) {
      const frequencies = args.list('HZ').map((word) => realArgument('HZ', word, { min: 0, max: 1e6 }));
      microphones(shell).hear(tones(frequencies, args.real('-l', { min: 0, max: 1, fallback: 0.5 })));
    },
  },
  {
    name: 'play',
    summary: 'play a WAV file at the microphones, one channel for each',
    usage: 'FILE',
    options: { '--loop': 'start again at its end' },
    *run(shell, args) {
      const pdm = microphones(shell);
      const file = args.text('FILE');
      if (shell.files.stat(file).size > limits.soundBytes) {
        throw new InputError({ file }, `larger than the limit of ${limits.soundBytes} bytes`);
      }
      const recording = decodeWav(file, yield* shell.readFile(file));
      pdm.hear(playback(recording, args.has('--loop')));
    },
  },
  { name: 'silence', summary: 'end the sound', run: (shell) => microphones(shell).hear(silence) },
];

const setup: Action = {
  name: 'setup',
  summary: 'choose the rate, the channels and their layout in memory',
  options: {
    '-r, --rate HZ': `samples a second; ${DEFAULT_SETTINGS.rateHz} by default`,
    '-c, --channels COUNT': 'how many channels; 1 by default',
    '-f, --first CHANNEL': `the first of them; 0, or ${FIRST_BLOCK_CHANNEL} with --block`,
    '--block': 'interleave by block, not by sample',
    '-d, --descriptors COUNT': `how many buffers can be queued; ${DEFAULT_SETTINGS.descriptors} by default`,
  },
  examples: ['pdm setup -r 48000 -c 2'],
  run(shell, args) {
    const byBlock = args.has('--block');
    driverOf(shell).setUp({
      rateHz: args.integer('-r', { min: 1, fallback: DEFAULT_SETTINGS.rateHz }),
      channels: args.integer('-c', { min: 1, max: PDM_CHANNELS, fallback: DEFAULT_SETTINGS.channels }),
      firstChannel: args.integer('-f', {
        max: PDM_CHANNELS - 1,
        fallback: byBlock ? FIRST_BLOCK_CHANNEL : 0,
      }),
      interleave: byBlock ? 'block' : 'sample',
      descriptors: args.integer('-d', {
        min: 1,
        max: MAX_DESCRIPTORS,
        fallback: DEFAULT_SETTINGS.descriptors,
      }),
    });
  },
};

const transfers: Action[] = [
  {
    name: 'receive',
    summary: 'queue buffers in memory, one after another, for the eDMA to fill',
    usage: 'ADDRESS BYTES [COUNT]',
    options: { '--loop': 'fill them again and again' },
    details: 'A sample is 4 bytes, with its 24 bits at the top. The command returns at once.',
    examples: ['pdm receive 0x80000000 6400 2'],
    run(shell, args) {
      const [first, bytes] = [args.integer('ADDRESS', { max: 0xffffffff }), args.integer('BYTES')];
      const length = args.integer('COUNT', { min: 1, max: MAX_DESCRIPTORS, fallback: 1 });
      const buffers = Array.from({ length }, (_, index) => ({ address: first + index * bytes, bytes }));
      driverOf(shell).receive(buffers, args.has('--loop'));
    },
  },
  {
    name: 'count',
    summary: 'print how many bytes have been received',
    run: (shell) => shell.value(driverOf(shell).receivedBytes),
  },
  {
    name: 'wait',
    summary: 'wait until the queue is done, or in a loop for one buffer',
    run: (shell) => driverOf(shell).wait(),
  },
  {
    name: 'abort',
    summary: 'stop, and give up the buffer that is being filled',
    run: (shell) => driverOf(shell).abort(),
  },
  {
    name: 'resume',
    summary: 'go on with the buffers that an abort left in the queue',
    run: (shell) => driverOf(shell).receive([]),
  },
  { name: 'terminate', summary: 'stop, and empty the queue', run: (shell) => driverOf(shell).terminate() },
];

const files: Action[] = [
  {
    name: 'save',
    summary: 'write the buffers filled since the last setup as a WAV file',
    usage: 'FILE',
    options: BITS_OPTION,
    run: (shell, args) =>
      saveWav(shell, args, function* () {
        return driverOf(shell).capture();
      }),
  },
  {
    name: 'record',
    summary: 'capture for a time, straight to a WAV file',
    usage: 'FILE SECONDS',
    options: BITS_OPTION,
    examples: ['pdm record /take.wav 0.5'],
    run: (shell, args) =>
      saveWav(shell, args, () => driverOf(shell).record(args.real('SECONDS', { min: 0.001 }))),
  },
];

function showStatus(shell: Shell): void {
  const { queue, pdm, settings, rateHz, receivedBytes } = driverOf(shell);
  const { firstChannel, channels, interleave } = settings;
  const range =
    channels > 1 ? `${firstChannel} to ${firstChannel + channels - 1}, by ${interleave}` : firstChannel;
  shell.printLines(
    columns([
      ['state', queue.isRunning ? 'receiving' : 'idle'],
      ['rate', `${Math.round(rateHz)} Hz`],
      ['channels', range],
      ['queue', `${queue.length} of ${queue.capacity}${queue.loops ? ', in a loop' : ''}`],
      ['received', `${receivedBytes} bytes`],
      ['overflow', pdm.overflowed ? `yes (FIFO_STAT 0x${hex(pdm.FIFO_STAT.value, 4)})` : 'no'],
    ]),
  );
}

export const pdm: Command = {
  name: 'pdm',
  topic: 'hardware',
  summary: "capture sound from an i.MX RT's PDM microphones with eDMA",
  details: 'With no subcommand it shows the state. "reg PDM" and "reg DMA0" show the registers behind it.',
  subcommands: [...sounds, setup, ...transfers, ...files],
  run: showStatus,
};
