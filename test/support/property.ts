import fc from 'fast-check';

/** `npm run fuzz` sets this, to try many more cases from a new seed. */
const factor = Number(process.env.FUZZ ?? 0);

/** Checks a property on the same cases in every run. */
export function check(property, { numRuns = 100, ...parameters } = {}) {
  const effort = factor ? { numRuns: numRuns * factor } : { numRuns, seed: 1988 };
  return fc.assert(property, { ...effort, ...parameters });
}
