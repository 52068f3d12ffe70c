import { expect, test } from 'virtems/vitest';

test('the sensor reads below zero', async ({ target, shell }) => {
  target.sensors.set('0@0x48', 'temperature', -10.5);
  expect(await shell.run('i2c read 0 0x48 0 2')).toEqual({ output: 'f5 80\n', status: 0 });
});

test('a button wakes a session that waits for it', async ({ target, shell }) => {
  await shell.run('gpio request SW0 in');
  const woken = shell.run('gpio wait SW0 falling');
  target.pins.drive('SW0', 0);
  expect((await woken).status).toBe(0);
});

test('a timeout of an hour passes at once', async ({ target, shell }) => {
  await shell.run('sem create LATE');
  expect((await shell.run('sem obtain LATE 360000')).output).toBe('RTEMS_TIMEOUT\n');
  expect(target.clock.nowMs).toBe(3_600_000);
});
