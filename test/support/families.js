// Formulas with known answers for the tests of the interface. Child processes load this too.

/** Its MUSes are {1,2} and {1,3,4}; its MCSes are {1}, {2,3} and {2,4}. */
export const TWO_CONFLICTS = [[1], [-1], [2], [-1, -2]];

/** `count` pigeons in one hole fewer, from variable `first` on. With 14, no solver ever ends. */
export function pigeons(count = 14, first = 1) {
  const holes = Array.from({ length: count - 1 }, (_, hole) => hole);
  const sits = (pigeon, hole) => first + pigeon * holes.length + hole;
  return Array.from({ length: count }, (_, pigeon) => [
    holes.map((hole) => sits(pigeon, hole)),
    ...holes
      .slice(0, pigeon)
      .flatMap((other) => holes.map((hole) => [-sits(pigeon, hole), -sits(other, hole)])),
  ]).flat();
}

/** A chain of implications with each link given twice: 2 ** links MUSes. */
export function doubledChain(links) {
  const steps = Array.from({ length: 2 * links }, (_, i) => [-(1 + (i >> 1)), 2 + (i >> 1)]);
  return [[1], ...steps, [-(links + 1)]];
}

export function dimacsOf(clauses) {
  const variables = Math.max(0, ...clauses.flat().map(Math.abs));
  const lines = clauses.map((clause) => `${[...clause, 0].join(' ')}\n`);
  return `p cnf ${variables} ${clauses.length}\n${lines.join('')}`;
}
