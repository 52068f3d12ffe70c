import { expect, test } from 'vitest';
import { runC } from '../../support/app.js';

const SOURCE = `volatile int sink; volatile double ratio;
static void twice(int value) { sink = value; sink = value; }
static rtems_task Init(rtems_task_argument argument) {
  rtems_task_wake_after(1);
  for (int turn = 0; turn < 3; turn++) {
    sink = turn;
    printf("%d %d %d\\n", turn, (int) ratio, sink);
    twice(turn);
  }
  exit(0);
}`;

test.for(['-O0', '-O2'])('with %s, a line of a loop stops once at each turn', (level, context) => {
  const script = [
    'break app.c:7',
    'break app.c:8',
    'break app.c:9',
    'break twice',
    ...Array(20).fill('continue -w'),
    'break',
  ];
  const { stdout } = runC(context, SOURCE, `--cflags=${level}`, '-c', script.join('; '));
  expect(stdout.match(/\d+(?= hits?)/g)).toEqual(['3', '3', '3', '3']);
});
