/** CSI and SS3 sequences by their last letter, or by their number when they end in `~`. */
const SEQUENCES = new Map(
  Object.entries({
    up: ['A'],
    down: ['B'],
    right: ['C'],
    left: ['D'],
    home: ['H', '1', '7'],
    end: ['F', '4', '8'],
    delete: ['3'],
    pageup: ['5'],
    pagedown: ['6'],
    'shift-tab': ['Z'],
    f1: ['P', '11', '[A'],
    f2: ['Q', '12', '[B'],
    f3: ['R', '13', '[C'],
    f4: ['S', '14', '[D'],
    f5: ['T', '15', '[E'],
    f6: ['17'],
    f9: ['20'],
    f10: ['21'],
  }).flatMap(([name, codes]) => codes.map((code) => [code, name] as const)),
);

const WHOLE_KEYS = new Map([
  ['\r', 'enter'],
  ['\t', 'tab'],
  ['\b', 'backspace'],
  ['\x7f', 'backspace'],
  ['\x1b\x1b', 'escape'],
  // Most terminals send Ctrl-Tab as a plain Tab. These are xterm's, kitty's and mintty's codes for it.
  ['\x1b[27;5;9~', 'ctrl-tab'],
  ['\x1b[9;5u', 'ctrl-tab'],
  ['\x1b[1;5I', 'ctrl-tab'],
]);

const SHIFT = 1;
const CTRL = 4;

/** Names a control character or an escape sequence, as in `ctrl-s` and `shift-ctrl-left`. Empty if unknown. */
export function keyName(sequence: string): string {
  const whole = WHOLE_KEYS.get(sequence);
  if (whole) return whole;
  if (/^[\x01-\x1a]$/.test(sequence)) return `ctrl-${String.fromCharCode(sequence.charCodeAt(0) + 0x60)}`;
  const [, number, modifiers = '1', last] = /^\x1b[[O](\d*)(?:;(\d+))?(\[?[A-Z~])$/.exec(sequence) ?? [];
  const name = SEQUENCES.get(last === '~' ? number : last);
  const held = Number(modifiers) - 1;
  return name ? `${held & SHIFT ? 'shift-' : ''}${held & CTRL ? 'ctrl-' : ''}${name}` : '';
}
