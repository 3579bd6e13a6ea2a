/** The claims of three papers, measured on our own implementations. */
import { readFileSync } from 'node:fs';
import { enumerate, findMus, readFormula, smallestMus, Solver } from '../../dist/index.js';
import { count, label, ratio, seconds } from '../report.js';

const LIMIT_MILLISECONDS = 5000;
/** Each enumerator is followed to this many MUSes. */
const MUSES = 30;

async function rotation(file) {
  const formula = await readFormula(file);
  const calls = async (kind) =>
    (await findMus(formula, { algorithm: 'mcs-mus', rotation: kind })).satCalls;
  return [await calls('eager'), await calls('em-rmr')].map((value) => [value, count(value)]);
}

/** The formula behind an oracle that gives neither cores nor models, as in the ReMUS paper. */
async function checksForEachMus(file) {
  const clauses = readFileSync(file, 'utf8').trimEnd().split('\n').slice(1);
  const selectorOf = (index) => 2 ** 30 + index;
  const solver = new Solver().addClauses(
    clauses.map((line, i) => [...line.split(' ').slice(0, -1).map(Number), -selectorOf(i)]),
  );
  const check = (indices) => solver.solveSync(indices.map(selectorOf)) === 'sat';
  const results = [];
  for (const algorithm of ['marco', 'remus']) {
    const run = enumerate({ size: clauses.length, check }, { algorithm, limit: MUSES });
    for await (const batch of run.batches()) void batch;
    const checks = run.summary.satCalls / run.summary.muses;
    results.push([checks, checks.toFixed(1)]);
  }
  solver.dispose();
  return results;
}

async function smallestTimes(file) {
  const formula = await readFormula(file);
  const results = [];
  for (const algorithm of ['camus-min', 'digger']) {
    const { status, milliseconds } = await smallestMus(formula, {
      algorithm,
      timeout: LIMIT_MILLISECONDS,
    });
    const time = milliseconds / 1000;
    results.push(
      status === 'complete' ? [time, seconds(time)] : [NaN, `over ${LIMIT_MILLISECONDS / 1000} s`],
    );
  }
  return results;
}

const CLAIMS = [
  {
    name: 'SAT calls: eager, em-RMR',
    measure: rotation,
    files: ['C168_FW_SZ_128', 'dlx2_aa', 'bf0432-007', 'ssa2670-130', 'jnh10', 'uuf75-011'],
    generated: ['random-40.cnf'],
  },
  {
    name: 'Checks a MUS: MARCO, ReMUS',
    measure: checksForEachMus,
    files: ['C170_FR_SZ_58', 'uuf50-0101', 'jnh10', 'm1_marco_input_132_200_97_refined'],
    generated: ['random-40.cnf'],
  },
  {
    name: 'Time: CAMUS-min, Digger',
    measure: smallestTimes,
    files: [
      'C168_FW_SZ_107',
      'C168_FW_UT_2463',
      'C168_FW_UT_851',
      'C170_FR_SZ_58',
      'C170_FR_RZ_32',
    ],
    generated: ['diamonds-7.cnf'],
  },
];

export async function algorithms({ instances }) {
  const rows = [];
  for (const { name: claim, measure, files, generated } of CLAIMS) {
    const isWanted = ({ name }) => files.includes(name.replace(/\.cnf$/, ''));
    for await (const { name, file } of instances.select(isWanted, generated)) {
      const [[older, olderText], [newer, newerText]] = await measure(file);
      rows.push([
        claim,
        label(name),
        olderText,
        newerText,
        older / newer ? ratio(older / newer) : '',
      ]);
    }
  }
  return { header: ['Measure', 'Instance', 'First', 'Second', 'Ratio'], rows };
}
