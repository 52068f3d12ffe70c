import type { Job } from './job.js';

/** So many items are sorted, or merged, before the job yields. */
const BATCH = 1024;

/** As `toSorted`, for a list whose length a user controls. */
export function* sorted<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Job<Item[]> {
  if (items.length <= BATCH) return items.toSorted(compare);
  const left = yield* sorted(items.slice(0, items.length >> 1), compare);
  yield;
  const right = yield* sorted(items.slice(items.length >> 1), compare);
  const merged: Item[] = [];
  let [inLeft, inRight] = [0, 0];
  while (inLeft < left.length && inRight < right.length) {
    merged.push(compare(left[inLeft], right[inRight]) <= 0 ? left[inLeft++] : right[inRight++]);
    if (merged.length % BATCH === 0) yield;
  }
  return merged.concat(left.slice(inLeft), right.slice(inRight));
}
