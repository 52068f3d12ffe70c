import type { Register } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { addInterruptMask } from '../interrupt-mask.js';
import type { WriteProtection } from '../write-protection.js';
import type { Calendar } from './calendar.js';
import { type DateFields, encodeDate, encodeTime, type TimeFields } from './coding.js';

/** The bits of SR, SCCR and the interrupt registers. */
export const Flag = { ACKUPD: 0x01, ALARM: 0x02, SEC: 0x04, TIMEV: 0x08, CALEV: 0x10 } as const;

/** What the registers ask of the machine behind them. */
export interface RtcMachine {
  readonly calendar: Calendar;
  readonly protection: WriteProtection;
  readonly flags: number;
  readonly twelveHour: boolean;
  control(fields: Record<'UPDTIM' | 'UPDCAL', number>): void;
  setTime(fields: TimeFields): void;
  setDate(fields: DateFields & { readonly DAY: number }): void;
  clear(flags: number): void;
  settingsChanged(): void;
}

export type RtcRegisters = ReturnType<typeof declareRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareRegisters(bank: RegisterBank, machine: RtcMachine) {
  const { calendar, protection } = machine;
  const afterWrite = (): void => machine.settingsChanged();
  const setting = { allowWrite: () => !protection.enabled, afterWrite };
  protection.declareMode(bank);

  const CR = bank.add('CR', 0x00, {
    summary: 'control',
    fields: {
      UPDTIM: 0,
      UPDCAL: 1,
      TIMEVSEL: { bits: [9, 8], values: ['MINUTE', 'HOUR', 'MIDNIGHT', 'NOON'] },
      CALEVSEL: { bits: [17, 16], values: ['WEEK', 'MONTH', 'YEAR'] },
    },
    afterWrite: (fields) => machine.control(fields),
  });
  const TIMR: Register<keyof TimeFields> = bank.add('TIMR', 0x08, {
    summary: 'time, in BCD; writable during CR.UPDTIM',
    fields: { SEC: [6, 0], MIN: [14, 8], HOUR: [21, 16], AMPM: 22 },
    compute: () => TIMR.encode(encodeTime(calendar.time, machine.twelveHour)),
    allowWrite: () => CR.isSet('UPDTIM'),
    afterWrite: (fields) => machine.setTime(fields),
  });
  const CALR: Register<keyof DateFields | 'DAY'> = bank.add('CALR', 0x0c, {
    summary: 'date, in BCD; writable during CR.UPDCAL',
    fields: { CENT: [6, 0], YEAR: [15, 8], MONTH: [20, 16], DAY: [23, 21], DATE: [29, 24] },
    compute: () => CALR.encode({ ...encodeDate(calendar.time), DAY: calendar.weekday }),
    allowWrite: () => CR.isSet('UPDCAL'),
    afterWrite: (fields) => machine.setDate(fields),
  });
  const SR = bank.add('SR', 0x18, {
    summary: 'status',
    access: 'ro',
    fields: { ACKUPD: 0, ALARM: 1, SEC: 2, TIMEV: 3, CALEV: 4, TDERR: 5 },
    compute: () => machine.flags,
  });
  const interrupts = { ACK: 0, ALR: 1, SEC: 2, TIM: 3, CAL: 4, TDERR: 5 };

  return {
    CR,
    TIMR,
    CALR,
    SR,
    IMR: addInterruptMask(bank, 0x20, interrupts, SR, { suffixes: ['EN', 'DIS'], changed: afterWrite }),
    MR: bank.add('MR', 0x04, {
      summary: 'mode',
      fields: {
        HRMOD: 0,
        PERSIAN: 1,
        NEGPPM: 4,
        CORRECTION: [14, 8],
        HIGHPPM: 15,
        OUT0: [18, 16],
        OUT1: [22, 20],
        THIGH: [26, 24],
        TPERIOD: [29, 28],
      },
      ...setting,
    }),
    TIMALR: bank.add('TIMALR', 0x10, {
      summary: 'time alarm',
      fields: { SEC: [6, 0], SECEN: 7, MIN: [14, 8], MINEN: 15, HOUR: [21, 16], AMPM: 22, HOUREN: 23 },
      ...setting,
    }),
    CALALR: bank.add('CALALR', 0x14, {
      summary: 'date alarm',
      reset: 0x01010000,
      fields: { MONTH: [20, 16], MTHEN: 23, DATE: [29, 24], DATEEN: 31 },
      ...setting,
    }),
    SCCR: bank.add('SCCR', 0x1c, {
      summary: 'status clear',
      access: 'wo',
      fields: { ACKCLR: 0, ALRCLR: 1, SECCLR: 2, TIMCLR: 3, CALCLR: 4, TDERRCLR: 5 },
      afterWrite: (_, flags) => machine.clear(flags),
    }),
    VER: bank.add('VER', 0x2c, {
      summary: 'invalid entries',
      access: 'ro',
      fields: { NVTIM: 0, NVCAL: 1, NVTIMALR: 2, NVCALALR: 3 },
    }),
  };
}
