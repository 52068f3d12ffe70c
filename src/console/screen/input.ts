import { limits } from '../../base/limits.js';

export interface Key {
  readonly kind: 'key';
  /** The character itself, or a name such as `enter`, `f5`, `ctrl-s` or `shift-up`. */
  readonly name: string;
  /** What the terminal sent. */
  readonly sequence: string;
}

export interface Paste {
  readonly kind: 'paste';
  readonly text: string;
}

export interface Mouse {
  readonly kind: 'mouse';
  readonly action: 'press' | 'release' | 'wheel-up' | 'wheel-down';
  readonly x: number;
  readonly y: number;
}

export type Input = Key | Paste | Mouse;

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

const SEQUENCE = /\x1b(?:\[\[[A-E]|\[[0-?]{0,32}[ -/]{0,4}[@-~]|O[@-~]|[^\x1b])?|[^]/uy;
const UNFINISHED = /\x1b(?:\[\[|\[[0-?]{0,32}|O)?$/y;

/** By the final letter of a sequence, or by its number when it ends in a tilde. */
const SPECIAL_KEYS = new Map(
  `A=up B=down C=right D=left H=home F=end Z=shift-tab P=f1 Q=f2 R=f3 S=f4 [A=f1 [B=f2 [C=f3 [D=f4 [E=f5
   1=home 2=insert 3=delete 4=end 5=pageup 6=pagedown 7=home 8=end
   11=f1 12=f2 13=f3 14=f4 15=f5 17=f6 18=f7 19=f8 20=f9 21=f10 23=f11 24=f12`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);

const CONTROL_KEYS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  '\x1b': 'escape',
};

const MOUSE_ACTIONS: Readonly<Record<string, Mouse['action']>> = {
  '0M': 'press',
  '0m': 'release',
  '64M': 'wheel-up',
  '65M': 'wheel-down',
};

function keyName(sequence: string): string | undefined {
  if (sequence in CONTROL_KEYS) return CONTROL_KEYS[sequence];
  if (!sequence.startsWith('\x1b')) {
    return sequence < ' ' ? `ctrl-${String.fromCharCode(sequence.charCodeAt(0) + 0x60)}` : sequence;
  }
  const match = /^\x1b[[O](\d*)(?:;(\d+))?(\[?[A-Z]|~)$/.exec(sequence);
  if (!match) return sequence.length === 2 ? `alt-${sequence[1]}` : undefined;
  const [, number, modifiers = '1', final] = match;
  const prefixes = ['shift-', 'alt-', 'ctrl-'].filter((_, bit) => ((Number(modifiers) - 1) >> bit) & 1);
  const name = SPECIAL_KEYS.get(final === '~' ? number : final);
  return name && prefixes.join('') + name;
}

/** Undefined for a terminal's report, and for keys and buttons that mean nothing here. */
function decode(sequence: string): Input | undefined {
  const mouse = /^\x1b\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence);
  if (mouse) {
    const action = MOUSE_ACTIONS[mouse[1] + mouse[4]];
    return action && { kind: 'mouse', action, x: Number(mouse[2]) - 1, y: Number(mouse[3]) - 1 };
  }
  const name = keyName(sequence);
  return name === undefined ? undefined : { kind: 'key', name, sequence };
}

/**
 * Cuts what a terminal sends into keys, pastes and mouse actions. blessed's own reader knows no pastes, loses
 * keys that arrive with a mouse report, and breaks on a sequence that comes in two pieces.
 */
export class InputDecoder {
  private held = '';
  private pasted: string | undefined;

  /** An escape is waiting for the rest of its sequence. If none comes soon, call `flush`. */
  get waiting(): boolean {
    return this.held !== '' && this.pasted === undefined;
  }

  flush(): Input[] {
    const input = decode(this.held);
    this.held = '';
    return input ? [input] : [];
  }

  push(chunk: string): Input[] {
    const text = this.held + chunk;
    const inputs: Input[] = [];
    let at = 0;
    while (at < text.length) {
      if (this.pasted !== undefined) {
        const end = text.indexOf(PASTE_END, at);
        const until = end < 0 ? Math.max(at, text.length - PASTE_END.length) : end;
        if (this.pasted.length < limits.pendingInputBytes) this.pasted += text.slice(at, until);
        at = until;
        if (end < 0) break;
        inputs.push({ kind: 'paste', text: this.pasted });
        this.pasted = undefined;
        at += PASTE_END.length;
        continue;
      }
      UNFINISHED.lastIndex = SEQUENCE.lastIndex = at;
      if (UNFINISHED.test(text)) break;
      const sequence = SEQUENCE.exec(text)?.[0] ?? text[at];
      at += sequence.length;
      if (sequence === PASTE_START) this.pasted = '';
      const input = decode(sequence);
      if (input) inputs.push(input);
    }
    this.held = text.slice(at);
    return inputs;
  }
}
