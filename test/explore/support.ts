import { expect } from 'vitest';
import { virtems } from '../support/programs.js';

export const tokenIn = (stdout) => /--schedule (\S+)/.exec(stdout)?.[1];

export const explore = (args, cwd) => virtems(['explore', ...args], { cwd, timeout: 120_000 });

/** Explores, replays the failure, and gives the report. */
export function expectFailure(args, cause, cwd) {
  const { status, stdout, stderr } = explore(args, cwd);
  expect(stdout, stderr).toMatch(/^Found a failure/);
  expect(stdout).toMatch(cause);
  expect(status).toBe(1);
  const replay = virtems(['run', '--schedule', tokenIn(stdout), ...args], { cwd });
  expect(replay.stdout + replay.stderr).toMatch(cause);
  expect(replay.status).toBeGreaterThan(0);
  return stdout;
}

export function expectNoFailure(args, cwd) {
  const { status, stdout, stderr } = explore(args, cwd);
  expect(stdout, stderr).toMatch(/^No failure in/);
  expect(status).toBe(0);
  return stdout;
}
