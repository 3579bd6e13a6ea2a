// For each domain, files with known behaviour and the calls that take them. Children load this too.

import { allIvcs, enumerate, findMus, prove, readFormula, readModel } from '../../dist/index.js';
import { counter, redundantStages } from '../support/circuits.js';
import { dimacsOf, doubledChain, pigeons } from '../support/families.js';
import { ladder } from '../support/smt-scripts.js';
import { pigeons as smtPigeons } from '../support/smt.js';

const range = (length) => Array.from({ length }, (_, index) => index);

const spell = (clause, not, or) =>
  clause.map((literal) => `${literal < 0 ? not : ''}v${Math.abs(literal)}`).join(or);
const ltlOf = (clauses) => clauses.map((clause) => `G (${spell(clause, '!', ' | ')})\n`).join('');

/** Its property is that the clauses never hold together. */
function lustreOf(clauses) {
  const inputs = new Set(clauses.flat().map((literal) => `v${Math.abs(literal)}`));
  const all = clauses.map((clause) => `(${spell(clause, 'not ', ' or ')})`).join(' and ');
  return `node main(${[...inputs].join(', ')} : bool) returns (ok : bool);
    let ok = not (${all}); --%PROPERTY ok; tel\n`;
}

/** Each stage holds if one of its two streams does. */
function lustreStages(stages) {
  const streams = range(stages).flatMap((stage) => [`a${stage}`, `b${stage}`]);
  const all = range(stages).map((stage) => `(a${stage} or b${stage})`);
  return `node main(x : bool) returns (ok : bool); var ${streams.join(', ')} : bool;
    let ${streams.map((name) => `${name} = true;`).join('\n')}
    ok = ${all.join(' and ')}; --%PROPERTY ok; tel\n`;
}

function domain(calls, name, many, hard, vast = 40) {
  const read = (text, options) => calls.read(Buffer.from(text), { name, ...options });
  return { ...calls, name, read, many, hard, vast: () => many(vast) };
}

const FORMULAS = { read: readFormula, list: enumerate, decide: findMus, command: ['enumerate'] };
const MODELS = { read: readModel, list: allIvcs, decide: prove, command: ['ivc', '--all'] };

/**
 * `list` gives 2 ** n results for the file `many(n)`, and more than a test waits for on `vast()`.
 * No search ends on the file `hard()`.
 */
export const DOMAINS = {
  CNF: domain(
    FORMULAS,
    'input.cnf',
    (n) => dimacsOf(doubledChain(n)),
    () => dimacsOf(pigeons()),
  ),
  'SMT-LIB': domain(
    FORMULAS,
    'input.smt2',
    (n) => ladder(n, 2),
    () => smtPigeons(16),
  ),
  LTL: domain(
    FORMULAS,
    'input.ltl',
    (n) => ltlOf(doubledChain(n)),
    () => ltlOf(pigeons()),
  ),
  AIGER: domain(
    MODELS,
    'input.aag',
    (n) => redundantStages(n).ascii(),
    () => counter(48).ascii(),
  ),
  Lustre: domain(MODELS, 'input.lus', lustreStages, () => lustreOf(pigeons()), 12),
};

/** The results of a whole run, in a form that does not depend on their order. */
export async function resultsOf({ read, list }, text, options) {
  const results = [];
  for await (const { indices } of list(await read(text), options)) results.push(indices.join());
  return results.sort();
}

/** Starts a search that never ends, and resolves once that has reported progress. */
export function startHardJob({ decide }, input, options) {
  return new Promise((onProgress, onError) => {
    decide(input, { ...options, onProgress }).catch(onError);
  });
}
