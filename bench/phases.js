/**
 * Jobs that spend their time in one phase. Each prepares `{ run, length }`: `run` takes a timeout or
 * a signal and tells whether it was stopped, and the phase lasts for `length` milliseconds or more.
 */
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { readUnlessStopped } from '../dist/api/formula.js';
import { readModelUnlessStopped } from '../dist/api/model.js';
import { enumerate, findMus, readFormula } from '../dist/index.js';
import { DOMAINS } from '../test/runtime/domains.js';
import { doubledChain, pigeons } from '../test/support/families.js';

/** For a phase that does not end by itself. */
const LENGTH = 700;

const lines = (length, lineOf) => Array.from({ length }, (_, i) => `${lineOf(i)}\n`).join('');

const parsing = (read, name, contentOf) => async () => {
  const bytes = Buffer.from(contentOf());
  const run = async (controls) => !(await read(bytes, { name, ...controls }));
  // The first run also loads and compiles the reader.
  await run({});
  const began = performance.now();
  await run({});
  return { run, length: performance.now() - began };
};

const dimacs = () => `p cnf 9 2000000\n${'1 -2 3 0\n'.repeat(2e6)}`;
const GATES = 500_000;
const aiger = () =>
  `aag ${GATES + 1} 1 0 1 ${GATES}\n2\n${2 * GATES + 2}\n` +
  lines(GATES, (i) => `${2 * i + 4} ${2 * i + 2} 3`);
const smtLib = () =>
  `(declare-const x Int)\n${lines(100_000, (i) => `(assert (or (< x ${i}) (> (+ x 1) ${i})))`)}`;
const ltl = () => lines(50_000, (i) => `G (a${i} -> F (b U a${i + 1}))`);
const lustre = () =>
  `node main(x0 : int) returns (ok : bool); var ${lines(8000, (i) => `x${i + 1} : int;`)}` +
  `let ${lines(8000, (i) => `x${i + 1} = 0 -> pre x${i} + ${i};`)} ok = x1 > 0; --%PROPERTY ok; tel`;

const deciding = (domain, options) => async () => {
  const input = await domain.read(domain.hard());
  const run = async (controls) =>
    (await domain.decide(input, { ...options, ...controls })).status === 'timeout';
  // The embedded solver takes a while to start, which it also does after each stop.
  return { run, length: options?.smtSolver ? 3 * LENGTH : LENGTH };
};

const solving = (solver) => () => ({
  run: async (controls) => (await findMus(pigeons(), { solver, ...controls })).status === 'timeout',
  length: LENGTH,
});

/** One model shows the whole chain critical, and each flip on the way reads long hard clauses. */
async function rotation() {
  const links = 40_000;
  const steps = Array.from({ length: links }, (_, i) => [-(i + 1), i + 2]);
  // The long clauses end in a fact, so CaDiCaL drops them and only rotation has to read them.
  const fact = links + 2;
  const long = [
    ...steps
      .slice(1)
      .map(([literal]) => -literal)
      .reverse(),
    fact,
  ];
  const hard = [long, [fact], ...Array(8).fill(long)];
  const soft = [[-fact, 1], ...steps, [-(links + 1)]];
  const text = [
    ...hard.map((clause) => `{0} ${clause.join(' ')} 0\n`),
    ...soft.map((clause, i) => `{${i + 1}} ${clause.join(' ')} 0\n`),
  ];
  const problem = await readFormula(Buffer.from(text.join('')));
  async function run(controls) {
    const options = {
      solver: 'cadical',
      algorithm: 'deletion',
      rotation: 'recursive',
      ...controls,
    };
    const { status, type, satCalls } = await findMus(problem, options);
    assert.ok(type === 'core' && satCalls < 10, `not in rotation: ${type}, ${satCalls} calls`);
    return status === 'timeout';
  }
  return { run, length: 3 * LENGTH };
}

/** CAMUS has the chain's few MCSes at once, and then lists their hitting sets. */
function hittingSets() {
  async function run(controls) {
    const sets = enumerate(doubledChain(40), { algorithm: 'camus', ...controls });
    for await (const { count } of sets.batches()) assert.ok(count > 0);
    return sets.summary.status === 'timeout';
  }
  return { run, length: LENGTH };
}

export const PHASES = {
  'Parsing DIMACS': parsing(readUnlessStopped, 'a.cnf', dimacs),
  'Parsing packed DIMACS': parsing(readUnlessStopped, 'a.cnf.gz', () => gzipSync(dimacs())),
  'Parsing SMT-LIB': parsing(readUnlessStopped, 'a.smt2', smtLib),
  'Parsing LTL': parsing(readUnlessStopped, 'a.ltl', ltl),
  'Parsing AIGER': parsing(readModelUnlessStopped, 'a.aag', aiger),
  'Parsing Lustre': parsing(readModelUnlessStopped, 'a.lus', lustre),
  MiniSat: solving('minisat'),
  CaDiCaL: solving('cadical'),
  Rotation: rotation,
  'Hitting sets': hittingSets,
  IC3: deciding(DOMAINS.AIGER),
  LTL: deciding(DOMAINS.LTL),
  SMT: deciding(DOMAINS['SMT-LIB']),
  'SMT, embedded': deciding(DOMAINS['SMT-LIB'], { smtSolver: 'embedded' }),
  Lustre: deciding(DOMAINS.Lustre),
};
