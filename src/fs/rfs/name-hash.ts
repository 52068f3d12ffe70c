const SEED = 20010928;
const ROUND_BYTES = 12;

/** The rotations of Bob Jenkins's lookup3: between two rounds, and after the last. */
const MIX_ROTATIONS = [4, 6, 8, 16, 19, 4];
const FINAL_ROTATIONS = [14, 11, 25, 16, 4, 14, 24];

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The hash by which RTEMS finds a name in a directory: lookup3, on little-endian words. The name is not empty. */
export function nameHash(name: Uint8Array): number {
  const state = new Int32Array(3).fill(0xdeadbeef + name.length + SEED);
  for (let start = 0; start < name.length; start += ROUND_BYTES) {
    if (start > 0) {
      MIX_ROTATIONS.forEach((bits, step) => {
        const [word, next, previous] = [step % 3, (step + 1) % 3, (step + 2) % 3];
        state[word] = (state[word] - state[previous]) ^ rotate(state[previous], bits);
        state[previous] += state[next];
      });
    }
    name
      .subarray(start, start + ROUND_BYTES)
      .forEach((byte, at) => (state[at >> 2] += byte << (8 * (at & 3))));
  }
  FINAL_ROTATIONS.forEach((bits, step) => {
    const [word, previous] = [(step + 2) % 3, (step + 1) % 3];
    state[word] = (state[word] ^ state[previous]) - rotate(state[previous], bits);
  });
  return state[2] >>> 0;
}
