import { createHash } from 'node:crypto';
import { errnoNumbers, errnoTexts, type Errno, PosixError } from '../../../base/errno.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { writeText } from './bytes.js';
import { descriptorsOf } from './files/descriptors.js';

const PAGE_BYTES = 4096;
const NODE = 1;
const UTSNAME_FIELD_BYTES = 48;
const MAX_ENTROPY_BYTES = 256;

/** By the number of each `_SC_` name that RTEMS answers. */
const settings: Record<number, ((app: Application) => number) | undefined> = {
  2: (app) => Math.floor(NS_PER_SECOND / app.kernel.tickNs),
  4: (app) => descriptorsOf(app).limit,
  8: () => PAGE_BYTES,
  9: (app) => app.kernel.configuration.maximumProcessors,
  10: (app) => app.kernel.processors.online.length,
  51: () => 1024,
  79: () => 32,
  140: () => 200312,
};

/** The `_CS_` names that RTEMS answers, all with the same text. */
const COMPILER_SETTINGS = [1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15, 20];

const entropyDrawn = (): { blocks: number } => ({ blocks: 0 });

/** The same bytes after every boot, so that a run can be repeated. */
function giveEntropy(app: Application, address: number, size: number): number {
  if (size > MAX_ENTROPY_BYTES) throw new PosixError('EIO');
  const hash = createHash('shake256', { outputLength: size }).update(String(app.part(entropyDrawn).blocks++));
  app.memory.write(address, hash.digest());
  return 0;
}

const refusal = (code: Errno) => (): never => {
  throw new PosixError(code);
};

export const systemCalls = [
  call('long sysconf(int name)', (app, name) => {
    const setting = settings[name];
    if (!setting) throw new PosixError('EINVAL');
    return setting(app);
  }),
  call('size_t confstr(int name, char *buffer, size_t size)', (app, name, buffer, size) => {
    const text = 'unsupported programming environment';
    if (!COMPILER_SETTINGS.includes(name)) {
      app.setErrno('EINVAL');
      return 0;
    }
    if (buffer !== 0 && size > 0) writeText(app.memory, buffer, text.slice(0, size - 1));
    return text.length + 1;
  }),
  call('int getpagesize(void)', () => PAGE_BYTES),
  call('pid_t getpid(void)', () => NODE),
  call('pid_t getpgrp(void)', () => NODE),
  call('pid_t getppid(void)', () => 0),
  // RTEMS is one process, which cannot leave its group.
  call('pid_t setsid(void)', refusal('EPERM')),
  call('int setpgid(pid_t process, pid_t group)', refusal('ENOSYS')),
  call('int issetugid(void)', () => 0),
  call('int getentropy(void *buffer, size_t size)', giveEntropy),
];

export const utsnameCalls: CallGroup = {
  name: 'sys/utsname',
  title: "The system's name",
  calls: [
    call('int uname(struct utsname *names)', (app, names) => {
      if (names === 0) throw new PosixError('EFAULT');
      for (const [index, text] of ['RTEMS', `Node ${NODE}`, '7.0.0', '', 'WebAssembly/virtems'].entries()) {
        writeText(app.memory, names + index * UTSNAME_FIELD_BYTES, text);
      }
      return 0;
    }),
  ],
};

/** Each text has a place of its own in the caller's table. The first is empty, for a number that has none. */
export const errorTextCall = call(
  'char *__virtems_error_text(int number, char *table)',
  (app, number, table) => {
    const name = (Object.keys(errnoNumbers) as Errno[]).find((each) => errnoNumbers[each] === number);
    const text = number === 0 ? 'Success' : name && errnoTexts[name];
    if (!text) return table;
    const all = `\0${['Success', ...Object.values(errnoTexts)].join('\0')}\0`;
    const address = table + all.indexOf(`\0${text}\0`) + 1;
    writeText(app.memory, address, text);
    return address;
  },
);
