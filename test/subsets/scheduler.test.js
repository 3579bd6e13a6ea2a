import assert from 'node:assert/strict';
import { onTrial, sideBySide, takeTurns } from '../../dist/subsets/scheduler.js';

const COST = { spent: (control) => control.effort, leastTurn: 1, memory: 10_000 };

/** Each technique is `[cost of a turn, turns for each result, options]`. Gives what each spent. */
async function shares(techniques, total) {
  const control = { effort: 0, spend() {} };
  const spent = techniques.map(() => 0);
  function* turns(index, cost, period) {
    for (let turn = 1; ; turn++) {
      control.effort += cost;
      spent[index] += cost;
      yield turn % period === 0 ? 'result' : undefined;
    }
  }
  const running = techniques.map(([cost, period, options], index) => ({
    turns: turns(index, cost, period),
    leastShare: () => 0.05,
    ...options,
  }));
  const scheduler = takeTurns(running, control, COST, () => 1);
  while (control.effort < total) await scheduler.next();
  return spent.map((own) => own / control.effort);
}

describe('the scheduler', () => {
  it('shares effort by yield, down to the least share', async () => {
    const [best, half, none] = await shares(
      [
        [100, 1],
        [100, 2],
        [100, Infinity],
      ],
      1e6,
    );
    assert.ok(Math.abs(half / best - 0.5) < 0.05, `${half} against ${best}`);
    assert.ok(Math.abs(none / best - 0.05) < 0.01, `${none} against ${best}`);
  });

  it('takes a share given on trust from a technique that finds nothing', async () => {
    const barren = [100, Infinity, { leastShare: onTrial(1000, 0.7, 0.05) }];
    const [, early] = await shares([[100, 1], barren], 2000);
    const [, late] = await shares([[100, 1], barren], 1e6);
    assert.ok(early > 0.3 && late < 0.06, `${early}, then ${late}`);
  });

  it('lets a technique with dear results have the most before its first', async () => {
    const dear = [100, 1000, { usualCost: 100_000 }];
    const [share] = await shares([dear, [100, Infinity]], 90_000);
    assert.ok(share > 0.9, String(share));
  });

  it('ends with a technique that ends all, and closes the others', async () => {
    const events = [];
    function* finite(name, count) {
      try {
        for (let i = 0; i < count; i++) yield name;
      } finally {
        events.push(name);
      }
    }
    const leastShare = () => 1;
    const techniques = [
      { turns: finite('brief', 1), leastShare },
      { turns: finite('decisive', 5), leastShare, endsAll: true },
      { turns: finite('endless', Infinity), leastShare },
    ];
    const results = [];
    for await (const turn of takeTurns(techniques, { effort: 0, spend() {} }, COST)) {
      results.push(...turn);
    }
    assert.deepEqual(events, ['brief', 'decisive', 'endless']);
    assert.equal(results.filter((name) => name === 'decisive').length, 5);
  });

  it('runs searches side by side until all have ended', async () => {
    const searches = [[1, undefined, [2, 3]].values(), [4].values()].map(function* (turns) {
      yield* turns;
    });
    const results = [];
    for await (const result of sideBySide(searches, { effort: 0, spend() {} }, COST)) {
      results.push(result);
    }
    assert.deepEqual(results, [1, 4, 2, 3]);
  });
});
