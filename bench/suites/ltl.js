/** How soon, and how fast, the corpus's large set of LTL requirements gives MUSes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { muskit, runInto, runUntil } from '../process.js';
import { count, seconds } from '../report.js';

const FILE = 'ltl/must/vars15dim150_0_cleaned.ltl';
const SECONDS = 60;

export async function ltl({ corpus, instances }) {
  const rows = [];
  if (corpus) {
    const command = muskit('enumerate', join(corpus, FILE), '--timeout', SECONDS);
    const first = await runUntil(/^U /m, command, SECONDS);
    const output = instances.scratch('output');
    await runInto(output, command, 2 * SECONDS);
    const muses = new Set(readFileSync(output, 'latin1').match(/^U .*/gm));
    rows.push(['`vars15dim150_0_cleaned`', seconds(first.seconds), count(muses.size)]);
  }
  return { header: ['Instance', 'First MUS', `Distinct MUSes in ${SECONDS} s`], rows };
}
