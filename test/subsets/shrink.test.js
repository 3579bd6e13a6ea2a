import assert from 'node:assert/strict';

import { native } from '../../dist/native/addon.js';
import { CheckingOracle } from '../../dist/subsets/checking/oracle.js';
import { complement, everything } from '../../dist/subsets/sets.js';

/** The checker claims to have cores, but gives back each subset whole. */
async function shrink(size, conflicts, lengthOf) {
  const checker = {
    size,
    givesCores: true,
    lengthOf,
    check: (subset) =>
      conflicts.some((conflict) => conflict.every((member) => subset.includes(member)))
        ? { isSatisfiable: false, core: subset }
        : { isSatisfiable: true, correction: complement(size, subset) },
  };
  const control = new (native().Control)(() => {});
  const mus = await new CheckingOracle(checker, control).findMus(everything(size));
  const checks = control.satCalls();
  control[Symbol.dispose]();
  return { mus: [...mus], checks };
}

describe('shrinking by checks alone', () => {
  it('drops the longest constraints first', async () => {
    const conflicts = [
      [0, 1],
      [2, 3],
    ];
    assert.deepEqual((await shrink(4, conflicts, (member) => [1, 9, 2, 2][member])).mus, [2, 3]);
    assert.deepEqual((await shrink(4, conflicts, (member) => [2, 2, 9, 1][member])).mus, [0, 1]);
  });

  it('takes few checks even if cores are poor', async () => {
    const { mus, checks } = await shrink(20_000, [[7, 5000, 12_345]]);
    assert.deepEqual(mus, [7, 5000, 12_345]);
    assert.ok(checks < 400, `${checks} checks`);
  });
});
