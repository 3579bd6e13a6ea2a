// The definitions of MUS and MCS, by trying every subset. Subsets are bit masks here.

/** For each subset of the groups, whether it is satisfiable together with the hard clauses. */
export function satisfiability({ hard = [], soft }) {
  const groups = soft.map(({ clauses }) => clauses);
  const variables = [...new Set([...hard, ...groups.flat()].flat().map(Math.abs))];
  const table = new Uint8Array(2 ** groups.length);
  for (let model = 0; model < 2 ** variables.length; model++) {
    const isTrue = (literal) =>
      Boolean((model >> variables.indexOf(Math.abs(literal))) & 1) === literal > 0;
    const holds = (clauses) => clauses.every((clause) => clause.some(isTrue));
    if (holds(hard)) table[maskOf(groups.flatMap((group, i) => (holds(group) ? [i] : [])))] = 1;
  }
  for (let mask = table.length - 1; mask > 0; mask--) {
    if (table[mask]) for (const member of membersOf(mask)) table[mask ^ (1 << member)] = 1;
  }
  return table;
}

export const maskOf = (indices) => indices.reduce((mask, index) => mask | (1 << index), 0);

export function membersOf(mask) {
  const members = [];
  for (let index = 0; mask >> index > 0; index++) if ((mask >> index) & 1) members.push(index);
  return members;
}

export const setOf = (mask) => Int32Array.from(membersOf(mask));

/** All MUSes and MCSes, each as its indices joined by spaces, sorted. */
export function minimalSets(table) {
  const all = table.length - 1;
  const sets = { mus: [], mcs: [] };
  for (let mask = 0; mask <= all; mask++) {
    const each = (test) => membersOf(mask).every((member) => test(mask ^ (1 << member)));
    if (!table[mask] && each((smaller) => table[smaller])) sets.mus.push(membersOf(mask));
    if (mask > 0 && table[all ^ mask] && each((smaller) => !table[all ^ smaller])) {
      sets.mcs.push(membersOf(mask));
    }
  }
  return { mus: spelled(sets.mus), mcs: spelled(sets.mcs), isSatisfiable: table[all] === 1 };
}

export const spelled = (sets) => sets.map((set) => set.join(' ')).sort();

/** What a run gives, in the form of `minimalSets`. */
export async function collect(run) {
  const sets = { mus: [], mcs: [], core: [] };
  for await (const { type, indices } of run) sets[type].push(indices);
  return { mus: spelled(sets.mus), mcs: spelled(sets.mcs), core: spelled(sets.core) };
}
