import { InputError, UserError } from '../../../../base/errors.js';
import { plural } from '../../../../base/format.js';
import type { Job } from '../../../../base/job.js';
import { limits } from '../../../../base/limits.js';
import { CLASSIC_BYTES, MAX_EXTENDED_ID, MAX_STANDARD_ID } from '../frame.js';
import { excerpt } from '../frame-text.js';
import { Attributes } from './attributes.js';
import { bytesSpanned } from './bits.js';
import { Database, type DbcMessage, type DbcSignal, type Multiplexing } from './database.js';
import { MultiplexerLinks } from './multiplexing.js';
import { hasStatement, isKeyword, type Statement, StatementScanner, type Warn } from './statements.js';
import { Tokens } from './tokens.js';

const EXTENDED_FLAG = 2 ** 31;
/** Vector's editors keep signals that belong to no message under this name. */
const ORPHANS = 'VECTOR__INDEPENDENT_SIG_MSG';
/** The longest J1939 transport message. */
const MAX_MESSAGE_BYTES = 1785;
/** One for each bit of that message. */
const MAX_SIGNALS = 8 * MAX_MESSAGE_BYTES;
const WORDS_PER_YIELD = 2000;

type Labels = Map<bigint, string>;

/** `7|12@0- (0.01,250) [229.52|270.47] "degK"` */
function readSignalLayout(name: string, tokens: Tokens): DbcSignal {
  const startBit = tokens.count('the start bit');
  tokens.expect('|');
  const bitCount = tokens.count('the length in bits');
  tokens.expect('@');
  const littleEndian = tokens.matching(/^[01]$/, 'the byte order, 0 or 1') === '1';
  const type = tokens.matching(/^[+-]$/, "'+' or '-'") === '-' ? 'signed' : 'unsigned';
  const pair = (marks: string, first: string, second: string): [number, number] => {
    tokens.expect(marks[0]);
    const left = tokens.real(first);
    tokens.expect(marks[1]);
    const right = tokens.real(second);
    tokens.expect(marks[2]);
    return [left, right];
  };
  const [factor, offset] = pair('(,)', 'the factor', 'the offset');
  const [minimum, maximum] = pair('[|]', 'the minimum', 'the maximum');
  const unit = tokens.atString ? tokens.string('the unit') : '';
  if (bitCount === 0) throw new UserError(`${name} has no bits`);
  if (!Number.isFinite(factor + offset))
    throw new UserError(`the factor or the offset of ${name} is too large`);
  return { name, startBit, bitCount, littleEndian, type, factor, offset, minimum, maximum, unit };
}

class DbcParser {
  private readonly messages = new Map<number, DbcMessage>();
  private readonly links = new Map<DbcMessage, MultiplexerLinks>();
  private readonly tables = new Map<string, Labels>();
  private readonly attributes = new Attributes();
  private current?: DbcMessage;
  private line = 0;
  /** Messages, signals, labels and ranges so far. */
  size = 0;

  private readonly readers = new Map<string, (tokens: Tokens) => void>([
    ['BO_', (tokens) => this.readMessage(tokens)],
    ['SG_', (tokens) => this.readSignal(tokens)],
    ['CM_', (tokens) => this.readComment(tokens)],
    ['VAL_', (tokens) => this.readSignalLabels(tokens)],
    ['VAL_TABLE_', (tokens) => this.tables.set(tokens.name("a table's name"), this.readLabels(tokens))],
    ['SIG_VALTYPE_', (tokens) => this.readFloatType(tokens)],
    ['SG_MUL_VAL_', (tokens) => this.readMultiplexing(tokens)],
    ['BA_DEF_', (tokens) => this.attributes.readDefinition(tokens)],
    ['BA_DEF_DEF_', (tokens) => this.attributes.readDefault(tokens)],
    ['BA_', (tokens) => this.attributes.readAssignment(tokens, () => this.readOwner(tokens))],
  ]);

  constructor(private readonly warn: Warn) {}

  read({ keyword, line, tokens }: Statement): void {
    this.line = line;
    if (!isKeyword(keyword)) return this.warn(line, `${excerpt(keyword)} starts no DBC statement; skipped`);
    try {
      if (tokens.length > 0) this.readers.get(keyword)?.(new Tokens(tokens));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.warn(line, `${keyword} skipped: ${error.message}`);
    }
  }

  finish(): Database {
    const messages = [...this.messages.values()].filter(({ name }) => name !== ORPHANS);
    for (const message of messages) {
      this.attributes.applyTo(message);
      this.links.get(message)?.finish(this.warn);
    }
    return new Database(messages);
  }

  private readName(tokens: Tokens, kind: string): string {
    const name = tokens.name(`the ${kind}'s name`);
    if (/^\d/.test(name)) this.warn(this.line, `the ${kind} name ${name} starts with a digit`);
    return name;
  }

  private readMessage(tokens: Tokens): void {
    this.current = undefined;
    const key = tokens.count("the message's id in decimal");
    const name = this.readName(tokens, 'message');
    tokens.expect(':');
    const byteCount = tokens.count('the length in bytes');
    const id = key % EXTENDED_FLAG;
    if (id > MAX_EXTENDED_ID && name !== ORPHANS)
      throw new UserError(`the id of ${name} has more than 29 bits`);
    if (byteCount > MAX_MESSAGE_BYTES)
      throw new UserError(`${name} is longer than ${MAX_MESSAGE_BYTES} bytes`);
    if (key > MAX_STANDARD_ID && key < EXTENDED_FLAG && name !== ORPHANS) {
      this.warn(this.line, `the id of ${name} is above 0x7FF but lacks bit 31; taken as extended`);
    }
    const earlier = this.messages.get(key);
    if (earlier) this.warn(this.line, `${name} has the id of ${earlier.name}, and replaces it`);
    const extended = key > MAX_STANDARD_ID;
    const fd = byteCount > CLASSIC_BYTES;
    this.current = {
      name,
      id,
      extended,
      byteCount,
      signals: new Map(),
      fd,
      bitRateSwitch: false,
      j1939: false,
    };
    this.messages.set(key, this.current);
    this.size++;
  }

  private readSignal(tokens: Tokens): void {
    const message = this.current;
    if (!message) throw new UserError('it follows no message');
    const name = this.readName(tokens, 'signal');
    const mark = tokens.accept(':')
      ? ''
      : tokens.matching(/^(M|m|m\d{1,20}M?)$/, "':', or a mark such as M or m1");
    if (mark) tokens.expect(':');
    const signal = readSignalLayout(name, tokens);
    if (message.name !== ORPHANS && bytesSpanned(signal) > message.byteCount) {
      throw new UserError(
        `${name} does not fit in the ${plural(message.byteCount, 'byte')} of ${message.name}`,
      );
    }
    if (message.signals.has(name)) throw new UserError(`${message.name} already has a signal ${name}`);
    if (message.signals.size >= MAX_SIGNALS)
      throw new UserError(`${message.name} already has ${MAX_SIGNALS} signals`);
    message.signals.set(name, signal);
    this.size++;
    if (mark) this.linksOf(message).mark(signal, mark, this.line);
  }

  private linksOf(message: DbcMessage): MultiplexerLinks {
    const links = this.links.get(message) ?? new MultiplexerLinks(message);
    this.links.set(message, links);
    return links;
  }

  private findMessage(tokens: Tokens): DbcMessage {
    const key = tokens.count("a message's id");
    const message = this.messages.get(key);
    if (!message) throw new UserError(`no message has id ${key}`);
    return message;
  }

  private findSignal(tokens: Tokens, message = this.findMessage(tokens)): DbcSignal {
    const name = tokens.name("a signal's name");
    const signal = message.signals.get(name);
    if (!signal) throw new UserError(`${message.name} has no signal ${name}`);
    return signal;
  }

  /** Nodes and environment variables are not kept. */
  private readOwner(tokens: Tokens): DbcMessage | DbcSignal | 'network' | undefined {
    if (tokens.accept('BO_')) return this.findMessage(tokens);
    if (tokens.accept('SG_')) return this.findSignal(tokens);
    return tokens.accept('BU_') || tokens.accept('EV_') ? undefined : 'network';
  }

  private readComment(tokens: Tokens): void {
    const owner = this.readOwner(tokens);
    if (typeof owner === 'object') owner.comment = tokens.string('the comment');
  }

  private readLabels(tokens: Tokens): Labels {
    const labels: Labels = new Map();
    for (; !tokens.done; this.size++) labels.set(tokens.integer('a raw value'), tokens.string('its text'));
    return labels;
  }

  private readSignalLabels(tokens: Tokens): void {
    // An environment variable's table starts with a name.
    if (!tokens.sees(/^\d+$/)) return;
    const signal = this.findSignal(tokens);
    const table = tokens.sees(/^[a-z_]/i) ? tokens.name("a table's name") : undefined;
    signal.labels = table === undefined ? this.readLabels(tokens) : this.tables.get(table);
    if (!signal.labels) throw new UserError(`there is no value table ${table}`);
  }

  private readFloatType(tokens: Tokens): void {
    const signal = this.findSignal(tokens);
    tokens.accept(':');
    if (tokens.matching(/^[012]$/, 'the type, 0 to 2') === '0') return;
    if (signal.bitCount !== 32 && signal.bitCount !== 64) {
      throw new UserError(`${signal.name} has ${signal.bitCount} bits, and a float has 32 or 64`);
    }
    signal.type = 'float';
  }

  /** `ID SIGNAL MULTIPLEXER 1-1, 4-7` */
  private readMultiplexing(tokens: Tokens): void {
    const message = this.findMessage(tokens);
    const signal = this.findSignal(tokens, message);
    const multiplexer = this.findSignal(tokens, message);
    const ranges: Multiplexing['ranges'] = [];
    do {
      const first = tokens.integer('a range such as 1-3');
      // With no space after it, the dash is scanned as the second number's sign.
      ranges.push([first, (tokens.accept('-') ? 1n : -1n) * tokens.integer('the end of the range')]);
    } while (tokens.accept(','));
    this.linksOf(message).link(signal, { multiplexer, ranges });
    this.size += ranges.length;
  }
}

/** Loads what it can. Each statement that is odd or unusable gives a warning with its line. */
export function* parseDbc(text: string, file: string, warn: (warning: InputError) => void): Job<Database> {
  if (!hasStatement(text)) throw new InputError({ file }, 'not a DBC file: it has no DBC statement');
  const warnAt: Warn = (line, reason) => warn(new InputError({ file, line }, `warning: ${reason}`));
  const scanner = new StatementScanner(text, file, warnAt);
  const parser = new DbcParser(warnAt);
  for (let words = 0, statement; (statement = scanner.next());) {
    parser.read(statement);
    if (parser.size > limits.dbcEntries) {
      throw new InputError(
        { file, line: statement.line },
        `more than the limit of ${limits.dbcEntries} messages, signals and values`,
      );
    }
    if ((words += 1 + statement.tokens.length) < WORDS_PER_YIELD) continue;
    words = 0;
    yield;
  }
  return parser.finish();
}
