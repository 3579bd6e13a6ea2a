// Which version ranges cannot be met together? No SAT here: the constraints are our own, and
// muskit needs only a function that says whether some of them can hold at once.

import { enumerate } from 'muskit';

/** The major versions that exist. One version of each package can be installed. */
const releases = { renderer: [16, 17, 18, 19], parser: [1, 2, 4] };

const requirements = [
  { by: 'app', needs: 'renderer', from: 18, to: 19 },
  { by: 'charts', needs: 'renderer', from: 16, to: 17 },
  { by: 'forms', needs: 'renderer', from: 17, to: 19 },
  { by: 'linter', needs: 'parser', from: 2, to: 3 },
  { by: 'bundler', needs: 'parser', from: 3, to: 4 },
];

function canInstall(chosen) {
  return Object.entries(releases).every(([name, versions]) => {
    const ranges = chosen.filter(({ needs }) => needs === name);
    return versions.some((version) =>
      ranges.every(({ from, to }) => from <= version && version <= to),
    );
  });
}

const pick = (indices) => indices.map((index) => requirements[index]);
const oracle = { size: requirements.length, check: (indices) => canInstall(pick(indices)) };

for await (const { type, indices } of enumerate(oracle, { kind: 'both' })) {
  const lines = pick(indices).map(({ by, needs, from, to }) => `${by}: ${needs} ${from}-${to}`);
  console.log(type === 'mus' ? 'Conflict:' : 'Fix by relaxing:', lines.join(', '));
}
