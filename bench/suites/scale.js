/** Very large formulas, and very small ones. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { findMus } from '../../dist/index.js';
import { randomClauses, randomSource } from '../../test/support/formulas.js';
import { muskit } from '../process.js';
import { count, ratio, seconds } from '../report.js';

const CONFLICT_CLAUSES = 1000;
/** Each variable of the large formula shares clauses with this many neighbours. */
const NEIGHBOURS = 1000;

/**
 * Random 3-SAT that one hidden assignment satisfies, with a chain of implications strewn in that
 * cannot hold. Trimming removes next to nothing of it.
 */
function writeLargeFormula(file, clauses) {
  const random = randomSource(clauses);
  const variables = clauses / 4;
  const spacing = clauses / CONFLICT_CLAUSES;
  const literalNear = (centre) => 1 + ((centre + random(NEIGHBOURS)) % variables);
  const anySign = (variable) => (random(2) ? variable : -variable);
  writeFileSync(file, `p cnf ${variables + CONFLICT_CLAUSES} ${clauses}\n`);
  for (let link = 0; link < CONFLICT_CLAUSES; link++) {
    const from = link > 0 ? `${-(variables + link)} ` : '';
    const to = link < CONFLICT_CLAUSES - 1 ? `${variables + link + 1} ` : '';
    const lines = [`${from}${to}0\n`];
    for (let i = 1; i < spacing; i++) {
      const centre = Math.floor((link * spacing + i) / 4);
      const hidden = literalNear(centre);
      const others = [anySign(literalNear(centre)), anySign(literalNear(centre))];
      lines.push(`${hidden % 2 ? hidden : -hidden} ${others.join(' ')} 0\n`);
    }
    appendFileSync(file, lines.join(''));
  }
}

/** Makes the command line report its peak memory, in kB, as it exits. */
const REPORT_MEMORY =
  '--import=data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export function size({ instances }) {
  const runs = [1e6, 1e7].map((clauses) => {
    const file = instances.scratch('large.cnf');
    writeLargeFormula(file, clauses);
    const [node, ...args] = muskit('mus', file, '--dedupe');
    const began = performance.now();
    const { stdout, stderr } = spawnSync(node, [REPORT_MEMORY, ...args], { encoding: 'utf8' });
    const time = (performance.now() - began) / 1000;
    rmSync(file);
    const chain = Array.from(
      { length: CONFLICT_CLAUSES },
      (_, i) => 1 + (i * clauses) / CONFLICT_CLAUSES,
    );
    assert.ok(stdout.includes(`s UNSATISFIABLE\nv ${chain.join(' ')} 0\n`), 'the chain is the MUS');
    return { clauses, time, megabytes: Number(stderr) / 1024 };
  });
  const growth = (field) => ratio(runs[1][field] / runs[0][field]);
  return {
    header: ['Clauses', 'Time', 'Peak memory'],
    rows: runs.map((run) => [count(run.clauses), seconds(run.time), `${count(run.megabytes)} MB`]),
    summary: `Ten times the clauses take **${growth('time')}** times the time and ${growth('megabytes')} times the memory.`,
  };
}

export async function smallJobs() {
  const problems = Array.from({ length: 10_000 }, (_, seed) => randomClauses(seed, 10, 50, [2, 3]));
  const ways = {
    'One after another': async () => {
      const results = [];
      for (const clauses of problems) results.push(await findMus(clauses));
      return results;
    },
    'All at once': () => Promise.all(problems.map((clauses) => findMus(clauses))),
  };
  const rows = [];
  for (const [name, run] of Object.entries(ways)) {
    const began = performance.now();
    const results = await run();
    const perSecond = (1000 * results.length) / (performance.now() - began);
    rows.push([name, count(results.filter(({ type }) => type === 'mus').length), count(perSecond)]);
  }
  return { header: ['10,000 calls', 'With a MUS', 'Calls a second'], rows };
}
