/** Gives a whole number below `limit`. */
export type Random = (limit: number) => number;

/** The same numbers on every run with the same seed. */
export function randomFrom(seed: number): Random {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function shuffled(members: Int32Array, random: Random): Int32Array {
  const order = new Int32Array(members.length);
  for (const [count, member] of members.entries()) {
    const place = random(count + 1);
    order[count] = order[place] ?? 0;
    order[place] = member;
  }
  return order;
}
