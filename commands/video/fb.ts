import { InputError, UserError } from '../../src/base/errors.js';
import { columns, hex32 } from '../../src/base/format.js';
import { CHANNEL_BITS } from '../../src/drivers/video/pixels.js';
import { refusals, selectMode } from '../../src/drivers/video/selection.js';
import { FRAME_BUFFER_PATH } from '../../src/drivers/video/vesa-card.js';
import { type Monitor, readEdid } from '../../src/hardware/video/edid.js';
import { formatMode, formatResolution, lineBytes } from '../../src/hardware/video/modes.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { cardOf, screenOf } from './card.js';
import { bars, fill, save, show } from './drawing.js';

/** Far more than the 32 KB of the longest EDID, even as edid-decode's text. */
const MAX_EDID_FILE_BYTES = 1024 * 1024;

function printMode(shell: Shell): void {
  shell.println(formatMode(screenOf(shell).mode));
}

function describeMonitor({ id, name, version, checksumIsRight, resolutions }: Monitor): string[] {
  return columns([
    ['monitor', name ? `${id} ${name}` : id],
    ['EDID', checksumIsRight ? version : `${version}, checksum failed`],
    ['sizes', [...new Set(resolutions.map(formatResolution))].join(' ')],
  ]);
}

const info: Action = {
  name: 'info',
  summary: 'show the layout of the frame buffer, and who chose its mode',
  run(shell) {
    const { mode, base, size } = screenOf(shell);
    const { request } = cardOf(shell);
    const outcome = request.text === 'auto' ? 'AUTO_SELECT: ' : '';
    const rows = [
      ['mode', `${formatMode(mode)} (${outcome}${request.text} from ${request.origin})`],
      ['device', FRAME_BUFFER_PATH],
      ['memory', `${size} bytes at ${hex32(base)}`],
      ['line', `${lineBytes(mode)} bytes`],
      ['pixel', `RGB ${CHANNEL_BITS[mode.depth].join(':')}, little-endian, blue in the lowest bits`],
    ];
    shell.printLines(columns(rows));
  },
};

const modes: Action = {
  name: 'modes',
  summary: 'list the sizes that the card offers, each with its depths',
  run(shell) {
    const rows = new Map<string, (string | number)[]>();
    for (const offered of cardOf(shell).modes) {
      const size = formatResolution(offered);
      rows.set(size, [...(rows.get(size) ?? [size]), offered.depth]);
    }
    shell.printLines(columns([...rows.values()]));
  },
};

const mode: Action = {
  name: 'mode',
  summary: 'start the driver again, as a boot with --video=REQUEST would',
  usage: 'REQUEST',
  details:
    'REQUEST is WIDTHxHEIGHT, WIDTHxHEIGHT-DEPTH, auto, none or off. One that cannot be met changes nothing.',
  complete: { REQUEST: (shell) => ['auto', 'off', ...cardOf(shell).modes.map(formatMode)] },
  *run(shell, args) {
    const card = cardOf(shell);
    const text = args.text('REQUEST');
    const outcome = selectMode(text, card.modes, card.monitor);
    if (typeof outcome === 'string' && outcome !== 'DONT_INIT') {
      throw new UserError(`${outcome}: ${refusals[outcome]} ('${text}'); see fb modes`);
    }
    yield* card.restart({ text, origin: 'fb mode' });
    if (outcome !== 'DONT_INIT') printMode(shell);
  },
};

const edid: Action = {
  name: 'edid',
  summary: "show the monitor's EDID, or plug in the monitor that a file describes",
  usage: '[FILE]',
  details: 'FILE holds the raw bytes or a hex dump. If the request was auto, the mode is chosen again.',
  *run(shell, args) {
    const card = cardOf(shell);
    const file = args.optional('FILE');
    if (file !== undefined) {
      const bytes = yield* shell.files.readFile(file, MAX_EDID_FILE_BYTES);
      try {
        card.monitor = readEdid(bytes);
      } catch (error) {
        throw error instanceof UserError ? new InputError({ file }, error.message) : error;
      }
      if (card.request.text === 'auto') yield* card.restart();
    }
    if (!card.monitor) throw new UserError(card.edidProblem);
    shell.printLines(describeMonitor(card.monitor));
  },
};

export const fb: Command = {
  name: 'fb',
  topic: 'hardware',
  summary: 'the video mode, or why there is none; draw, preview and save the screen',
  examples: ['fb', 'fb mode 800x600-32', 'fb bars; fb show', 'fb save screen.png'],
  subcommands: [info, modes, mode, edid, fill, bars, show, save],
  run: printMode,
};
