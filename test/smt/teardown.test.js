import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

import { processes, withEachSolver } from '../support/smt.js';

const OWNER = fileURLToPath(new URL('../support/smt-owner.js', import.meta.url));

function descendantsOf(ancestor) {
  const all = processes();
  const family = new Set([ancestor]);
  for (const member of family) {
    for (const { pid, parent } of all) if (parent === member) family.add(pid);
  }
  return [...family].slice(1);
}

withEachSolver(
  'a solver at work',
  (smtSolver) => {
    const isNative = smtSolver !== 'embedded';
    const endings = ['exit', 'terminate', ...(isNative ? ['kill'] : [])];
    const systems = isNative ? ['', ', without a shell'] : [''];
    for (const [ending, NO_SHELL] of endings.flatMap((one) => systems.map((it) => [one, it]))) {
      it(`does not outlive its owner's ${ending}${NO_SHELL}`, async () => {
        const env = { ...process.env, NO_SHELL };
        const owner = spawn(process.execPath, [OWNER, smtSolver], { timeout: 50_000, env });
        const exit = once(owner, 'exit');
        await once(owner.stdout, 'data');
        const started = descendantsOf(owner.pid);
        assert.equal(started.length > 0, isNative);
        const guards = started.filter(
          (pid) => readlinkSync(`/proc/${pid}/exe`) === process.execPath,
        );
        assert.equal(guards.length, NO_SHELL ? 1 : 0);
        if (ending === 'kill') owner.kill('SIGKILL');
        else owner.stdin.write(ending);
        // After a terminate the owner lives on, until its input ends.
        while (processes().some(({ pid }) => started.includes(pid))) await setTimeout(10);
        owner.stdin.destroy();
        assert.deepEqual(await exit, ending === 'kill' ? [null, 'SIGKILL'] : [0, null]);
      });
    }
  },
  ['z3', 'embedded'],
);
