import type { DbcMessage, DbcSignal } from './database.js';
import type { Tokens } from './tokens.js';

type Value = string | number;
type Owner = DbcMessage | DbcSignal | 'network';

/** The few attributes that change how a frame is made or recognised. */
const USED = new Set(['VFrameFormat', 'CANFD_BRS', 'GenSigStartValue', 'ProtocolType']);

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
    const format = String(this.valueOf(message, 'VFrameFormat'));
    message.fd ||= format.endsWith('_FD');
    message.bitRateSwitch = String(this.valueOf(message, 'CANFD_BRS')) === '1';
    message.j1939 = format === 'J1939PG' || this.valueOf('network', 'ProtocolType') === 'J1939';
    for (const signal of message.signals.values()) {
      const start = Number(this.valueOf(signal, 'GenSigStartValue'));
      if (start && Number.isFinite(start)) signal.startValue = start;
    }
  }

  private valueOf(owner: Owner, name: string): Value | undefined {
    const value = this.values.get(owner)?.get(name) ?? this.defaults.get(name);
    return (typeof value === 'number' && this.choices.get(name)?.[value]) || value;
  }
}
