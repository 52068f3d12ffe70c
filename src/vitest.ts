import { test as base, type TestAPI } from 'vitest';
import { boot, type Session, type TargetOptions, type VirtualTarget } from './index.js';

export { describe, expect } from 'vitest';

export interface TargetFixtures {
  /** Booted for this test alone, and closed after it. */
  target: VirtualTarget;
  /** A session on that target. */
  shell: Session;
}

/** A `test` whose every test gets a fresh target with these options. */
export function testOn(options: TargetOptions): TestAPI<TargetFixtures> {
  return base.extend<TargetFixtures>({
    // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
    target: async ({}, use) => {
      const target = await boot(options);
      await use(target);
      await target.close();
    },
    shell: async ({ target }, use) => use(await target.session()),
  });
}

/** A `test` whose every test gets a fresh default target. */
export const test = testOn({});
