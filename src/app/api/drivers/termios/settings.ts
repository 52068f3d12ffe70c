// `struct termios`, with the flags of <termios.h> that RTEMS acts on.

export const INPUT = {
  BRKINT: 0x2,
  ISTRIP: 0x20,
  INLCR: 0x40,
  IGNCR: 0x80,
  ICRNL: 0x100,
  IXON: 0x200,
  IXOFF: 0x400,
  IMAXBEL: 0x2000,
  IUCLC: 0x4000,
} as const;
export const OUTPUT = {
  OPOST: 0x1,
  ONLCR: 0x2,
  OXTABS: 0x4,
  OCRNL: 0x10,
  ONOCR: 0x20,
  ONLRET: 0x40,
  OLCUC: 0x100,
} as const;
export const CONTROL = {
  CS8: 0x300,
  CSTOPB: 0x400,
  CREAD: 0x800,
  PARENB: 0x1000,
  PARODD: 0x2000,
  CLOCAL: 0x8000,
  CRTSCTS: 0x30000,
} as const;
export const LOCAL = {
  ECHOE: 0x2,
  ECHOK: 0x4,
  ECHO: 0x8,
  ECHONL: 0x10,
  ECHOCTL: 0x40,
  ISIG: 0x80,
  ICANON: 0x100,
  IEXTEN: 0x400,
} as const;

/** The place of each in `c_cc`, and what a terminal starts with. */
const CHARACTERS = {
  EOF: [0, 0x04],
  EOL: [1, 0],
  EOL2: [2, 0],
  ERASE: [3, 0x7f],
  WERASE: [4, 0x17],
  KILL: [5, 0x15],
  REPRINT: [6, 0x12],
  INTR: [8, 0x03],
  QUIT: [9, 0x1c],
  SUSP: [10, 0x1a],
  START: [12, 0x11],
  STOP: [13, 0x13],
  LNEXT: [14, 0x16],
  DISCARD: [15, 0x0f],
  MIN: [16, 0],
  TIME: [17, 0],
} as const;

const OFFSETS = {
  input: 0,
  output: 4,
  control: 8,
  local: 12,
  characters: 16,
  inputBaud: 36,
  baud: 40,
  column: 44,
} as const;
export const TERMIOS_BYTES = 44;

export const [BACKSPACE, TAB, LF, CR, SPACE] = [0x08, 0x09, 0x0a, 0x0d, 0x20];

export function isControl(byte: number): boolean {
  return byte < SPACE || byte === 0x7f;
}

/** A terminal's settings, and after them its cursor's column. A driver may change both, so they can be its memory. */
export class Settings {
  private readonly view: DataView;

  constructor(
    baud: number,
    readonly bytes: Uint8Array = new Uint8Array(TERMIOS_BYTES + 4),
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset);
    const initial = {
      input: INPUT.BRKINT | INPUT.ICRNL | INPUT.IXON | INPUT.IMAXBEL,
      output: OUTPUT.OPOST | OUTPUT.ONLCR | OUTPUT.OXTABS,
      control: CONTROL.CS8 | CONTROL.CREAD | CONTROL.CLOCAL,
      local: Object.values(LOCAL).reduce<number>((all, flag) => all | flag, 0) & ~LOCAL.ECHONL,
      inputBaud: baud,
      baud,
    };
    for (const [name, value] of Object.entries(initial))
      this.view.setUint32(OFFSETS[name as keyof typeof initial], value, true);
    for (const [index, byte] of Object.values(CHARACTERS)) bytes[OFFSETS.characters + index] = byte;
  }

  get baud(): number {
    return this.word('baud');
  }

  get dataBits(): number {
    return 5 + ((this.word('control') & CONTROL.CS8) >> 8);
  }

  get column(): number {
    return this.word('column') | 0;
  }

  set column(column: number) {
    this.view.setInt32(OFFSETS.column, column, true);
  }

  input(flag: keyof typeof INPUT): boolean {
    return (this.word('input') & INPUT[flag]) !== 0;
  }

  output(flag: keyof typeof OUTPUT): boolean {
    return (this.word('output') & OUTPUT[flag]) !== 0;
  }

  control(flag: keyof typeof CONTROL): boolean {
    return (this.word('control') & CONTROL[flag]) !== 0;
  }

  local(flag: keyof typeof LOCAL): boolean {
    return (this.word('local') & LOCAL[flag]) !== 0;
  }

  character(name: keyof typeof CHARACTERS): number {
    return this.bytes[OFFSETS.characters + CHARACTERS[name][0]];
  }

  endsLine(byte: number): boolean {
    return byte === LF || (['EOF', 'EOL', 'EOL2'] as const).some((name) => byte === this.character(name));
  }

  /** What a byte that has arrived counts as. Nothing if it is to be ignored. */
  received(arrived: number): number | undefined {
    if (arrived === CR && this.input('IGNCR')) return undefined;
    const byte = this.input('ISTRIP') ? arrived & 0x7f : arrived;
    if (byte === CR) return this.input('ICRNL') ? LF : CR;
    if (byte === LF) return this.input('INLCR') ? CR : LF;
    return this.input('IUCLC') && byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
  }

  /** What goes on the line for a byte, and the column after that. */
  expand(byte: number): { bytes: number[]; column: number } {
    const { column } = this;
    if (!this.output('OPOST')) return { bytes: [byte], column };
    const afterLineFeed = this.output('ONLRET') ? 0 : column;
    const nextStop = (column | 7) + 1;
    switch (byte) {
      case LF:
        return this.output('ONLCR') ? { bytes: [CR, LF], column: 0 } : { bytes: [LF], column: afterLineFeed };
      case CR:
        if (column === 0 && this.output('ONOCR')) return { bytes: [], column };
        return this.output('OCRNL') ? { bytes: [LF], column: afterLineFeed } : { bytes: [CR], column: 0 };
      case TAB:
        return {
          bytes: this.output('OXTABS') ? Array<number>(nextStop - column).fill(SPACE) : [TAB],
          column: nextStop,
        };
      case BACKSPACE:
        return { bytes: [byte], column: Math.max(column - 1, 0) };
      default: {
        const raises = this.output('OLCUC') && byte >= 0x61 && byte <= 0x7a;
        return { bytes: [raises ? byte & ~0x20 : byte], column: column + Number(!isControl(byte)) };
      }
    }
  }

  private word(name: keyof typeof OFFSETS): number {
    return this.view.getUint32(OFFSETS[name], true);
  }
}
