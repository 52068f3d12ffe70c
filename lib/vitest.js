import { test as base } from 'vitest';
import { boot } from './index.js';

export { describe, expect } from 'vitest';

export function testOn(options) {
  return base.extend({
    // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
    target: async ({}, use) => {
      const target = await boot(options);
      await use(target);
      await target.close();
    },
    shell: async ({ target }, use) => use(await target.session()),
  });
}

export const test = testOn({});
