import { expect, onTestFinished, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { boot } from '../../src/index.js';

async function start(...lines: string[]) {
  const target = await boot({ clock: 'manual' });
  onTestFinished(() => target.close());
  const shell = await target.session();
  for (const line of lines) expect(await shell.run(line)).toMatchObject({ status: 0 });
  return { target, shell };
}

test('the export is Chrome trace JSON with a track for each processor and task', async () => {
  const { target } = await start(
    'task create "A\\"B" 10; task start "A\\"B" "work 3; task sleep 2; work 1"',
    'clock tick 10; trace export /trace.json',
  );
  const { traceEvents } = JSON.parse(await target.files.readText('/trace.json'));
  const track = (name: string) => {
    const { pid, tid } = traceEvents.find(
      (event) => event.name === 'thread_name' && event.args.name === name,
    );
    const events = traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.ph !== 'M');
    return events.map(({ ph, name, ts, dur }) => [ph, name, ts, dur]);
  };
  expect(track('CPU 0')).toEqual([
    ['X', 'A"B', 0, 30_000],
    ['X', 'A"B', 50_000, 10_000],
  ]);
  expect(track('A"B')).toContainEqual(['X', 'waits for time to pass', 30_000, 20_000]);
  expect(track('A"B')).toContainEqual(['i', 'work 1', 60_000, undefined]);
});

test('a long run keeps only its end, and says so', { timeout: 60_000 }, async () => {
  const ticks = limits.traceEntries + 10;
  const { target, shell } = await start('task create A 10; task start A "task sleep 1" --loop');
  await target.clock.tick(ticks);
  const { output } = await shell.run('trace calls');
  expect(output.split('\n', 2)).toEqual([
    '(10 earlier calls dropped)',
    '11 A task sleep 1 -> RTEMS_SUCCESSFUL',
  ]);
  const chart = await shell.run(`trace timeline -n ${ticks}`);
  expect(Number(/^tick +(\d+)/.exec(chart.output)?.[1])).toBeGreaterThan(ticks / 2);
});

test('top redraws as time passes, and answers keys until q', async () => {
  const { target, shell } = await start('task create BUSY 10; task start BUSY "work 150"');
  shell.send('top');
  await shell.expect(/Uptime: 0\.000000[^]*TNTa/);
  await target.clock.tick(300);
  await shell.expect(/Period: 3\.000000[^]*Load: +50\.000%[^]*TNTa/);
  shell.write('>');
  await shell.expect(/-\^\^---------\+/);
  shell.write('q');
  await shell.expect(/load monitoring stopped\./);
});
