import assert from 'node:assert/strict';

import { Probe } from '../../dist/smt/probe.js';
import { readSmtLib } from '../../dist/smt/read.js';
import { Sessions } from '../../dist/smt/sessions.js';
import { maskOf, minimalSets, setOf } from '../support/brute-force.js';
import { forAll, randomSource } from '../support/formulas.js';
import { smallScripts } from '../support/smt-scripts.js';
import { withEachSolver } from '../support/smt.js';

const unsatisfiable = smallScripts.filter(({ size, table }) => size > 3 && !table.at(-1));

/** Each is an unsatisfiable subset, cut in two. A MUS has no smaller core, so those go first. */
function* deletionsIn({ size, table }) {
  const all = 2 ** size - 1;
  const mus = maskOf(minimalSets(table).mus[0].split(' ').map(Number));
  for (let turn = 0; turn < 5; turn++) yield { kept: mus, removed: all & ~mus };
  const random = randomSource(mus);
  for (let turn = 0; turn < 60; turn++) {
    const members = random(all + 1) | random(all + 1);
    const removed = members & (turn % 2 ? 1 << random(size) : random(all + 1));
    if (!table[members]) yield { kept: members & ~removed, removed };
    else yield { kept: members, removed: 0 };
  }
}

withEachSolver('checks that know what was removed', (smtSolver) => {
  it('agree with brute force, also once the solver is told', async () => {
    let told = 0;
    await forAll(unsatisfiable, 4, async (script) => {
      const { text, split, size, table } = script;
      const problem = await readSmtLib({ text, split, file: 'a.smt2' }, async () => {});
      const sessions = new Sessions(problem, smtSolver, { beat() {} });
      try {
        const session = sessions.take();
        const check = session.check.bind(session);
        session.check = (literals) => {
          told += /^s!(fails|any)/.test(literals[0]);
          return check(literals);
        };
        const all = setOf(2 ** size - 1);
        const probe = new Probe(session, problem, all, all);
        for (const { kept, removed } of deletionsIn(script)) {
          const answer = await probe.refute(setOf(kept), setOf(removed));
          if (table[kept]) assert.equal(answer, 'sat');
          else assert.deepEqual([table[maskOf(answer)], maskOf(answer) & ~kept], [0, 0]);
        }
      } finally {
        sessions[Symbol.dispose]();
      }
    });
    assert.ok(told > 20, `${told} checks`);
  });
});
