import type { DbcMessage, DbcSignal } from './database.js';
import type { Tokens } from './tokens.js';

type Value = string | number;
type Owner = DbcMessage | DbcSignal | 'network';

/** The few attributes that change how a frame is made, recognised or named. */
const USED = new Set([
  ...['VFrameFormat', 'CANFD_BRS', 'GenSigStartValue', 'ProtocolType'],
  ...['SystemMessageLongSymbol', 'SystemSignalLongSymbol'],
]);

/** What Vector's numbers mean, in a file that declares VFrameFormat as a number. */
const FRAME_FORMATS: Readonly<Record<string, string>> = {
  3: 'J1939PG',
  14: 'StandardCAN_FD',
  15: 'ExtendedCAN_FD',
};

function readValue(tokens: Tokens): Value {
  return tokens.atString ? tokens.string('a value') : tokens.real('a value');
}

/** Collects BA_DEF_, BA_DEF_DEF_ and BA_, which may come in any order. */
export class Attributes {
  private readonly choices = new Map<string, string[]>();
  private readonly defaults = new Map<string, Value>();
  private readonly values = new Map<Owner, Map<string, Value>>();

  readDefinition(tokens: Tokens): void {
    if (!tokens.accept('BO_') || !tokens.atString) return;
    const name = tokens.string('a name');
    if (!USED.has(name) || !tokens.accept('ENUM')) return;
    const choices: string[] = [];
    do choices.push(tokens.string('a choice'));
    while (tokens.accept(','));
    this.choices.set(name, choices);
  }

  readDefault(tokens: Tokens): void {
    const name = tokens.string("an attribute's name");
    if (USED.has(name)) this.defaults.set(name, readValue(tokens));
  }

  readAssignment(tokens: Tokens, readOwner: () => Owner | undefined): void {
    const name = tokens.string("an attribute's name");
    const owner = USED.has(name) ? readOwner() : undefined;
    if (!owner) return;
    this.values.set(owner, (this.values.get(owner) ?? new Map<string, Value>()).set(name, readValue(tokens)));
  }

  applyTo(message: DbcMessage): void {
    const given = String(this.valueOf(message, 'VFrameFormat'));
    const format = /^\d+$/.test(given) ? (FRAME_FORMATS[given] ?? '') : given;
    this.lengthenName(message, 'SystemMessageLongSymbol');
    message.fd ||= format.endsWith('_FD');
    message.bitRateSwitch = String(this.valueOf(message, 'CANFD_BRS')) === '1';
    message.j1939 = format === 'J1939PG' || this.valueOf('network', 'ProtocolType') === 'J1939';
    for (const signal of message.signals.values()) {
      this.lengthenName(signal, 'SystemSignalLongSymbol');
      const start = Number(this.valueOf(signal, 'GenSigStartValue'));
      if (start && Number.isFinite(start)) signal.startValue = start;
    }
  }

  /** A name has at most 32 characters, so editors cut a longer one and keep it whole in an attribute. */
  private lengthenName(owner: DbcMessage | DbcSignal, attribute: string): void {
    const name = String(this.values.get(owner)?.get(attribute) ?? '');
    if (!/^[\p{L}\p{N}_]+$/u.test(name) || name === owner.name) return;
    owner.shortName = owner.name;
    owner.name = name;
  }

  private valueOf(owner: Owner, name: string): Value | undefined {
    const value = this.values.get(owner)?.get(name) ?? this.defaults.get(name);
    return (typeof value === 'number' && this.choices.get(name)?.[value]) || value;
  }
}
