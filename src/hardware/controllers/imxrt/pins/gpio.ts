import { PlainPort } from '../../../gpio/plain-port.js';
import type { Level } from '../../../pins/level.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters } from '../../../registers/register-block.js';
import type { Register } from '../../../registers/register.js';
import type { Unit } from '../../../unit.js';
import { ALIASES } from '../clocks/aliases.js';

export const GPIO_LINES = 32;
/** Each ICR, and each of the two interrupts, serves half of the lines. */
const HALF = 16;
const CONDITIONS = ['low', 'high', 'rising', 'falling'] as const;

/** The addresses of GPIO1 to GPIO13. */
const BASES = [
  0x4012c000, 0x40130000, 0x40134000, 0x40138000, 0x4013c000, 0x40140000, 0x40c5c000, 0x40c60000, 0x40c64000,
  0x40c68000, 0x40c6c000, 0x40c70000, 0x40ca0000,
];

/** A GPIO controller's registers. The direction and the latch are its port's, so RTEMS's GPIO API sees the same. */
class GpioRegisters {
  private readonly lines: readonly number[];
  private readonly conditions: readonly Register[];
  private readonly anyEdge: Register;
  private readonly status: Register;

  constructor(
    bank: RegisterBank,
    lines: number,
    private readonly port: PlainPort,
  ) {
    this.lines = Array.from({ length: Math.min(lines, GPIO_LINES) }, (_, line) => line);
    const isOutput = (line: number): boolean => port.pad(line).pinFunction === 'out';
    const latchLevels = (): void => this.latchLevels();
    bank.add('DR', 0x00, {
      summary: 'the latches of outputs, and the levels of inputs',
      compute: () => this.word((line) => (isOutput(line) ? port.pad(line).latch : port.read(line))),
      afterWrite: (_, word) => this.setLatches(word),
    });
    bank.add('GDIR', 0x04, {
      summary: 'lines that are outputs',
      compute: () => this.word(isOutput),
      afterWrite: (_, word) => {
        for (const line of this.lines) {
          const wanted = (word & (1 << line)) !== 0;
          if (wanted !== isOutput(line)) port.select(line, wanted ? 'out' : 'in');
        }
      },
    });
    bank.add('PSR', 0x08, {
      summary: 'the levels of the pads',
      access: 'ro',
      compute: () => this.word((line) => port.read(line)),
    });
    this.conditions = [0, 1].map((half) => {
      const fields = Array.from(
        { length: HALF },
        (_, n) => [`ICR${half * HALF + n}`, { bits: [2 * n + 1, 2 * n], values: CONDITIONS }] as const,
      );
      return bank.add<string>(`ICR${half + 1}`, 0x0c + 4 * half, {
        summary: 'what makes each line interrupt',
        fields: Object.fromEntries(fields),
        afterWrite: latchLevels,
      });
    });
    const mask = bank.add('IMR', 0x14, { summary: 'lines that may interrupt' });
    this.status = bank.add('ISR', 0x18, {
      summary: 'lines that have met their condition',
      access: 'w1c',
      afterWrite: latchLevels,
    });
    this.anyEdge = bank.add('EDGE_SEL', 0x1c, {
      summary: 'lines that interrupt on both edges',
      afterWrite: latchLevels,
    });
    const changes = { DR_SET: ALIASES.SET, DR_CLEAR: ALIASES.CLR, DR_TOGGLE: ALIASES.TOG };
    for (const [index, [name, change]] of Object.entries(changes).entries()) {
      bank.add(name, 0x84 + 4 * index, {
        summary: 'changes the latches that are written as 1',
        access: 'wo',
        afterWrite: (_, bits) =>
          this.setLatches(
            change(
              this.word((line) => port.pad(line).latch),
              bits,
            ),
          ),
      });
    }

    const pending = (): number => this.status.value & mask.value;
    bank.interrupting = () => pending() !== 0;
    bank.interruptOutputs = [() => pending() << HALF !== 0, () => pending() >>> HALF !== 0];
    for (const line of this.lines) port.watch(line, (level) => this.sense(line, level, true));
    latchLevels();
  }

  private word(bitOf: (line: number) => boolean | Level): number {
    return this.lines.reduce((word, line) => word | (Number(bitOf(line)) << line), 0);
  }

  private setLatches(word: number): void {
    for (const line of this.lines) {
      const level = word & (1 << line) ? 1 : 0;
      if (level !== this.port.pad(line).latch) this.port.write(line, level);
    }
  }

  /** A level sets its bit of ISR again for as long as it lasts. */
  private latchLevels(): void {
    for (const line of this.lines) this.sense(line, this.port.read(line), false);
  }

  private sense(line: number, level: Level, isEdge: boolean): void {
    const condition = CONDITIONS[this.conditions[Math.floor(line / HALF)].get(`ICR${line}`)];
    const [steady, edge] = level === 1 ? ['high', 'rising'] : ['low', 'falling'];
    const isMet =
      this.anyEdge.value & (1 << line) ? isEdge : condition === steady || (isEdge && condition === edge);
    if (isMet) this.status.value |= 1 << line;
  }
}

/** A GPIO controller on the board. */
export class GpioController {
  /** NXP counts from 1. */
  readonly number: number;
  readonly port?: PlainPort;

  constructor({ board, node, bank: pins, number }: Unit) {
    this.number = BASES.indexOf(node.baseAddress ?? 0) + 1 || number + 1;
    if (!(pins?.port instanceof PlainPort)) return;
    const port = (this.port = pins.port);
    mapRegisters(board.memory, node, {
      name: `GPIO${this.number}`,
      summary: `the pins of ${pins.name}`,
      build: (bank) => new GpioRegisters(bank, pins.lines, port),
    });
  }
}
