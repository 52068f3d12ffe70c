import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readApplication } from '../src/config/application.js';
import { type Benchmark, growth } from './harness.js';

/** Ten lines of the sorts that an application has. */
const block = (n: number): string => `/* Block ${n},
   with a comment of two lines. */
#define SIZE_${n}(count) \\
  ((count) * ${n} + 1)
#if defined(SIZE_${n}) && SIZE_${n}(2) > 0
#undef CONFIGURE_MAXIMUM_TASKS
#define CONFIGURE_MAXIMUM_TASKS (SIZE_${n}(1) % 100)
#endif
static const char *name_${n} = "a /* string */";
int function_${n}(void) { return ${n}; } // and code
`;

const benchmark: Benchmark = async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  const fileOf = (lines: number): string => path.join(folder, `${lines}.c`);
  try {
    for (const lines of [5000, 50_000]) {
      fs.writeFileSync(fileOf(lines), Array.from({ length: lines / 10 }, (_, n) => block(n)).join(''));
    }
    return [
      await growth('lines of C configuration', 5000, (lines) => readApplication({ file: fileOf(lines) })),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
};

export default benchmark;
