/** The files to measure on. Every program gets the same plain file, without comments. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readFormula, toDimacs } from '../dist/index.js';
import { readTable } from '../test/support/corpus.js';
import { diamonds, pigeonhole, randomClauses } from '../test/support/formulas.js';
import { withoutComments } from './dimacs.js';

/** For want of a corpus. The first two have too many MUSes to list. */
const GENERATED = {
  'diamonds-40.cnf': () => diamonds(40, 3),
  'random-40.cnf': () => randomClauses(1, 40, 300),
  'diamonds-7.cnf': () => diamonds(7, 3),
  'pigeons-6.cnf': () => pigeonhole(6),
};

export function dimacsOf(clauses) {
  const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  const lines = clauses.map((clause) => `${[...clause, 0].join(' ')}\n`);
  return `p cnf ${variables} ${clauses.length}\n${lines.join('')}`;
}

function withoutDuplicates(dimacs) {
  const distinct = new Map();
  for (const line of dimacs.trimEnd().split('\n').slice(1)) {
    const clause = [...new Set(line.split(' ').slice(0, -1).map(Number))];
    const key = clause.toSorted().join();
    if (!distinct.has(key)) distinct.set(key, clause);
  }
  return dimacsOf([...distinct.values()]);
}

const generate = (name) => ({
  name,
  content: () => withoutDuplicates(dimacsOf(GENERATED[name]())),
});

export class Instances {
  #folder = mkdtempSync(join(tmpdir(), 'muskit-bench-'));
  #corpus;
  #only;

  constructor(corpus, only) {
    this.#corpus = corpus;
    this.#only = only;
  }

  /** A path for scratch output. */
  scratch(name) {
    return join(this.#folder, name);
  }

  /**
   * Yields `{ name, file }` for the corpus files whose row of answers.tsv passes `isWanted`, or
   * else for the named generated ones. The row also has `name`, and `runs` from peers.tsv.
   * A CNF loses its duplicate clauses.
   */
  async *select(isWanted, generated) {
    for (const { name, content } of this.#sources(isWanted, generated)) {
      if (!this.#isChosen(name)) continue;
      const file = this.scratch(name);
      try {
        writeFileSync(file, await content());
      } catch (error) {
        if (error.code !== 'ERR_MUSKIT_PARSE') throw error;
        console.error(`left out: ${error.message}`);
        continue;
      }
      console.error(name);
      yield { name, file };
      rmSync(file);
    }
  }

  /** Yields the formulas under industrial/, or else the generated ones. They stay until `remove`. */
  *industrial(generated, pattern = /./) {
    const sources = this.#corpus
      ? formulasUnder(join(this.#corpus, 'industrial')).filter(({ name }) => pattern.test(name))
      : generated.map(generate);
    for (const { name, content } of sources.filter(({ name }) => this.#isChosen(name))) {
      const file = this.scratch(name);
      writeFileSync(file, content());
      yield { name, file };
    }
  }

  #isChosen(name) {
    return !this.#only || this.#only.some((text) => name.includes(text));
  }

  #sources(isWanted, generated) {
    if (!this.#corpus) return generated.map(generate);
    const runs = readTable(join(this.#corpus, 'cnf/peers.tsv'));
    return readTable(join(this.#corpus, 'cnf/answers.tsv'))
      .map((row) => ({ ...row, name: basename(row.file, '.xz') }))
      .filter((row) => isWanted({ ...row, runs: runs.filter((run) => run.instance === row.name) }))
      .map(({ name, file }) => ({ name, content: () => plain(join(this.#corpus, 'cnf', file)) }));
  }

  remove() {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

async function plain(path) {
  const formula = await readFormula(path);
  if (formula.format === 'cnf') {
    const all = Array.from({ length: formula.size }, (_, index) => index);
    return withoutDuplicates(String(await toDimacs(formula, all)));
  }
  return unpacked(path);
}

function unpacked(path) {
  const bytes = path.endsWith('.xz')
    ? execFileSync('xz', ['-dc', path], { maxBuffer: Infinity })
    : readFileSync(path);
  return withoutComments(bytes.toString('latin1'));
}

function formulasUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => /\.[gw]?cnf(\.xz)?$/.test(path))
    .sort()
    .map((path) => ({ name: basename(path, '.xz'), content: () => unpacked(join(folder, path)) }));
}
