import type { Session, TargetOptions, VirtualTarget } from 'virtems';
import type { TestAPI } from 'vitest';

export { describe, expect } from 'vitest';

export interface TargetFixtures {
  /** Booted for this test alone, and closed after it. */
  target: VirtualTarget;
  /** A session on that target. */
  shell: Session;
}

/** A `test` whose every test gets a fresh target with these options. */
export function testOn(options: TargetOptions): TestAPI<TargetFixtures>;

/** A `test` whose every test gets a fresh default target. */
export const test: TestAPI<TargetFixtures>;
