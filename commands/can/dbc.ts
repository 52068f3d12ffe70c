import { UserError } from '../../src/base/errors.js';
import { columns, plural } from '../../src/base/format.js';
import { limits } from '../../src/base/limits.js';
import { printable } from '../../src/base/text.js';
import {
  decodeMessage,
  encodeMessage,
  formatDecoded,
  isOutOfRange,
} from '../../src/hardware/buses/can/dbc/codec.js';
import type { Database, DbcMessage, DbcSignal } from '../../src/hardware/buses/can/dbc/database.js';
import { parseDbc } from '../../src/hardware/buses/can/dbc/parser.js';
import type { CanFrame } from '../../src/hardware/buses/can/frame.js';
import { formatFrame, formatId, parseFrame } from '../../src/hardware/buses/can/frame-text.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { FaultReport, libraryOf } from './operands.js';

export const completeMessage: Completer = (shell) => libraryOf(shell).messages.map(({ name }) => name);

export const completeSignal: Completer = (shell, earlier) => {
  const message = libraryOf(shell).messages.find(({ name }) => earlier.includes(name));
  return Array.from(message?.signals.values() ?? [], ({ name }) => `${name}=`);
};

/** A value outside its signal's stated range is only warned of: files often state it wrongly, and tests want such values. */
export function frameFromSignals(shell: Shell, name: string, assignments: readonly string[]): CanFrame {
  const message = libraryOf(shell).messageNamed(name);
  const frame = encodeMessage(message, assignments);
  const given = new Set(assignments.map((assignment) => assignment.split('=', 1)[0]));
  for (const { signal, value } of decodeMessage(message, frame.data).signals.filter(isOutOfRange)) {
    if (!given.has(signal.name) && !given.has(signal.shortName ?? '')) continue;
    shell.warn(
      `can: warning: ${signal.name}=${value} is outside its range, ${signal.minimum} to ${signal.maximum}`,
    );
  }
  return frame;
}

function summaryOf(path: string, { messages, signalCount }: Database): string {
  return `${path}: ${plural(messages.length, 'message')}, ${plural(signalCount, 'signal')}`;
}

export const dbc: Action = {
  name: 'dbc',
  summary: 'load a DBC file, or list those loaded',
  usage: '[FILE]',
  options: { '--clear': 'first forget the files loaded before' },
  details:
    'The files are shared by all sessions. Where two have a message with the same id or name, the later one counts.',
  examples: ['can dbc /examples/can/car.dbc'],
  *run(shell, args) {
    const library = libraryOf(shell);
    const name = args.optional('FILE');
    if (name === undefined) {
      if (args.has('--clear')) library.clear();
      return shell.printLines(library.files.map(({ path, database }) => summaryOf(path, database)).reverse());
    }
    const warnings = new FaultReport(shell, 'can dbc');
    const text = yield* shell.readText(name, limits.dbcFileBytes);
    const database = yield* parseDbc(text, name, warnings.add);
    if (args.has('--clear')) library.clear();
    library.add(shell.files.realPath(name), database, text.length);
    if (warnings.count > limits.reportedFaults)
      shell.warn(`can dbc: ${name}: ${plural(warnings.count, 'warning')}`);
  },
};

function signalRow(signal: DbcSignal): (string | number)[] {
  const { multiplexing, minimum, maximum } = signal;
  const ranges = multiplexing?.ranges.map(([first, last]) =>
    first === last ? `${first}` : `${first}-${last}`,
  );
  return [
    signal.name,
    `${signal.startBit}|${signal.bitCount}`,
    `${signal.type} ${signal.littleEndian ? 'LE' : 'BE'}`,
    signal.factor,
    signal.offset,
    minimum < maximum ? `${minimum} to ${maximum}` : '-',
    printable(signal.unit) || '-',
    multiplexing ? `${multiplexing.multiplexer.name}=${ranges?.join(',')}` : '-',
  ];
}

function* describeMessage(message: DbcMessage): Iterable<string> {
  const commentLines = (comment = ''): string[] =>
    comment.split('\n').flatMap((line) => (line.trim() ? `  ${printable(line.trim())}` : []));
  const signals = [...message.signals.values()];
  const headings = ['SIGNAL', 'BITS', 'TYPE', 'FACTOR', 'OFFSET', 'RANGE', 'UNIT', 'WHEN'];
  const [header, ...rows] = columns([headings, ...signals.map(signalRow)]);
  yield `${message.name}: id ${formatId(message)}, ${plural(message.byteCount, 'byte')}${message.fd ? ', CAN FD' : ''}`;
  yield* commentLines(message.comment);
  yield header;
  for (const [index, { comment, labels }] of signals.entries()) {
    yield rows[index];
    yield* commentLines(comment);
    if (labels?.size)
      yield `  ${Array.from(labels, ([raw, label]) => `${raw}=${printable(label)}`).join(', ')}`;
  }
}

export const messages: Action = {
  name: 'messages',
  summary: 'list the loaded messages, or the signals of one',
  usage: '[MESSAGE]',
  complete: { MESSAGE: completeMessage },
  *run(shell, args) {
    const library = libraryOf(shell);
    library.requireLoaded();
    const rows = library.messages.map((message) => [
      formatId(message),
      message.name,
      message.byteCount,
      message.signals.size,
    ]);
    const lines = args.has('MESSAGE')
      ? describeMessage(library.messageNamed(args.text('MESSAGE')))
      : columns([['ID', 'MESSAGE', 'BYTES', 'SIGNALS'], ...rows]);
    for (const line of lines) yield* shell.write(`${line}\n`);
  },
};

export const decode: Action = {
  name: 'decode',
  summary: "show a frame's message and signals",
  usage: 'FRAME',
  options: {
    '-n, --numeric': 'give numbers in place of the names from value tables',
    '-l, --long': 'one signal a line, with its unit and raw value',
  },
  examples: ['can decode 100#401F5A0300000000'],
  run(shell, args) {
    const frame = parseFrame(args.text('FRAME'));
    const library = libraryOf(shell);
    library.requireLoaded();
    if (frame.remote) throw new UserError('a remote frame has no signals');
    const message = library.messageFor(frame);
    if (!message)
      throw new UserError(`no message has the ${frame.extended ? 'extended ' : ''}id ${formatId(frame)}`);
    const decoded = decodeMessage(message, frame.data);
    if (decoded.missing.length > 0) {
      const lengths = `${message.name} has ${plural(message.byteCount, 'byte')} and the frame ${frame.data.length}`;
      throw new UserError(`the frame is too short for ${decoded.missing[0].name}: ${lengths}`);
    }
    if (!args.has('-l')) return shell.value(formatDecoded(decoded, { labels: !args.has('-n') }));
    const rows = decoded.signals.map(({ signal, value, raw, label = '' }) =>
      ['', signal.name, `${value} ${signal.unit}`.trim(), `raw ${raw}`, label].map(printable),
    );
    shell.printLines([message.name, ...columns(rows)]);
  },
};

export const encode: Action = {
  name: 'encode',
  summary: "make a frame from a message's signals",
  usage: 'MESSAGE [SIGNAL=VALUE...]',
  details:
    'VALUE is a physical value or a name from the value table. A signal that is left out has its start value, or raw ' +
    '0, and a multiplexer that is left out selects the signals given.',
  examples: ['can encode Engine Speed=2000 Gear=Drive'],
  complete: { MESSAGE: completeMessage, 'SIGNAL=VALUE': completeSignal },
  run: (shell, args) =>
    shell.value(formatFrame(frameFromSignals(shell, args.text('MESSAGE'), args.list('SIGNAL=VALUE')))),
};
