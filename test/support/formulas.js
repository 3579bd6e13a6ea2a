import fc from 'fast-check';

function clauseOver(variables) {
  const literal = fc.tuple(fc.integer({ min: 1, max: variables }), fc.boolean());
  const ofLength = (length) => fc.array(literal, { minLength: length, maxLength: length });
  const lengths = [1, 12, 24, 8].map((weight, length) => ({ weight, arbitrary: ofLength(length) }));
  return fc.oneof(...lengths).map((clause) => clause.map(([v, sign]) => (sign ? v : -v)));
}

/**
 * Formulas small enough for brute force. With so few variables they often have duplicates,
 * tautologies, repeated literals and empty clauses; some have hard clauses, groups and weights.
 */
export const smallFormulas = fc.integer({ min: 2, max: 6 }).chain((variables) => {
  const clause = clauseOver(variables);
  const clauses = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(clause) },
    { weight: 1, arbitrary: fc.array(clause, { maxLength: 3 }) },
  );
  return fc.record({
    hard: fc.oneof(fc.constant([]), fc.array(clause, { maxLength: 3 })),
    soft: fc.array(fc.record({ clauses, weight: fc.integer({ min: 0, max: 6 }) }), {
      minLength: variables + 2,
      maxLength: 13,
      size: 'max',
    }),
  });
});

/** Checks an asynchronous property on the same inputs in every run. */
export function forAll(arbitrary, numRuns, property) {
  return fc.assert(fc.asyncProperty(arbitrary, property), { seed: 20260101, numRuns });
}

/** A repeatable source of whole numbers below a limit. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** `lengths` is drawn from, for each clause. */
export function randomClauses(seed, variables, count, lengths = [3]) {
  const random = randomSource(seed);
  const literal = () => (1 + random(variables)) * (random(2) ? 1 : -1);
  return Array.from({ length: count }, () =>
    Array.from({ length: lengths[random(lengths.length)] }, literal),
  );
}

/** One pigeon more than there are holes. The whole formula is its only MUS. */
export function pigeonhole(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++)
        clauses.push([-sits(pigeon, hole), -sits(other, hole)]);
    }
  }
  return clauses;
}

/**
 * A chain of implications from a true variable to a false one, in which each link can be crossed
 * by `ways` paths of two clauses. It has ways ** links MUSes.
 */
export function diamonds(links, ways) {
  const clauses = [[1], [-(links + 1)]];
  let middle = links + 1;
  for (let link = 1; link <= links; link++) {
    for (let way = 0; way < ways; way++) clauses.push([-link, ++middle], [-middle, link + 1]);
  }
  return clauses;
}
