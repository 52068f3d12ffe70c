import { InputError } from '../../src/base/errors.js';
import { plural } from '../../src/base/format.js';
import { LogPlayer } from '../../src/drivers/can/log-player.js';
import type { Action } from '../../src/shell/command.js';
import { completeDevice, controllerOf, FaultReport } from './operands.js';

const PIECE_BYTES = 16 * 1024;

export const play: Action = {
  name: 'play',
  summary: 'replay a candump, ASC, BLF or TRC log with its timing',
  usage: 'DEV FILE',
  options: {
    '-s, --speed RATIO': 'play this many times as fast',
    '-t, --no-timing': 'send the frames back to back',
    '-c, --channel NAME': 'play only this interface or channel',
    '--delta': "each time counts from the frame before, as in 'candump -t d'",
    '-v, --verbose': 'tell how many frames were played',
  },
  details:
    'The first frame goes at once, and the command returns when the last is on the bus. A bad line is reported and ' +
    "skipped. FILE '-' is standard input.",
  examples: ['can play can0 /examples/can/drive.log'],
  complete: completeDevice,
  *run(shell, args) {
    const name = args.text('FILE');
    const channel = args.optional('-c');
    const badLines = new FaultReport(shell, 'can play');
    const player = new LogPlayer(controllerOf(shell, args), {
      speed: args.has('-t') ? Infinity : args.real('-s', { min: 0.001, fallback: 1 }),
      channel,
      delta: args.has('--delta'),
      onBadLine: badLines.add,
    });
    const file = name === '-' ? undefined : shell.files.open(name);
    try {
      yield* player.play(name, () => (file ?? shell).read(PIECE_BYTES));
    } finally {
      file?.close();
    }

    const totals = [`${plural(player.frames, 'frame')} played`];
    if (player.errorFrames > 0) totals.push(plural(player.errorFrames, 'error frame'));
    if (badLines.count > 0) totals.push(`${plural(badLines.count, 'bad line')} skipped`);
    const isEmpty = player.frames + player.errorFrames === 0;
    if (isEmpty && (badLines.count > 0 || channel !== undefined)) {
      throw new InputError(
        { file: name },
        badLines.count > 0 ? totals.join(', ') : `no frame on channel ${channel}`,
      );
    }
    if (isEmpty || badLines.count > 0) shell.warn(`can play: ${name}: ${totals.join(', ')}`);
    else if (args.has('-v')) shell.println(totals.join(', '));
  },
};
