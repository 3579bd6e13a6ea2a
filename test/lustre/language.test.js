import assert from 'node:assert/strict';
import { prove } from '../../dist/index.js';
import { readLustre } from '../../dist/lustre/read.js';
import { modelOf } from './support.js';

const GLOBALS = `
  type point = struct { x : int; y : int };
  type mode = enum { OFF, IDLE, ON };
  const ORIGIN : point = point { y = ZERO; x = ZERO };
  const ZERO = 0;
  function f(x : int) returns (y : int; p : point);
  node count(step : int) returns (n : int); let n = step + (0 -> pre n); tel
  node twice(step : int) returns (n : int); let n = 2 * count(step); tel
  node swap(a, b : int) returns (c, d : int); let c, d = (b, a); tel`;

const withClaims = (claims) =>
  modelOf(`${GLOBALS}
    node main(a, b : bool; i, j : int; r : real; m : mode; s : subrange [-1, 2] of int;
      p : point; v : int[3]) returns (ok : bool);
    let ok = ${claims.map((claim) => `(${claim})`).join(' and ')}; --%PROPERTY ok; tel`);

describe('the meaning of Lustre', () => {
  const valid = {
    precedence: [
      '1 + 2 * i = (2 * i) + 1 and i - 1 - 1 = i - 2',
      '(not a = b) = ((not a) = b) and (a or b and false) = a',
      'false => a => false',
      '(1 + if a then 1 else 2 + 3) <> 5',
      'true -> a => a -> true',
    ],
    arithmetic: [
      '-7 div 2 = -4 and -7 mod 2 = 1 and floor(-0.5) = -1',
      'i = -7 => i div 2 = -4 and i mod 2 = 1',
      'real(floor(r)) <= r and 0.1 + 0.2 = 0.3 and r / 3.0 * 3.0 = r',
      'i + 100000000000000000001 > i + 100000000000000000000',
    ],
    types: [
      '-1 <= s and s <= 2 and pre s <= 2',
      'm = OFF or m = IDLE or m = ON',
      'p{x := 0}{y := 0} = ORIGIN and (p <> ORIGIN) = (p.x <> 0 or p.y <> 0)',
      'v[1 := i][1] = i and (0 <= j and j < 3 => v[j := i][j] = i) and [v[0], v[1], v[2]] = v',
      'swap(i, j) = (j, i) and (i = j => f(i) = f(j))',
    ],
    time: [
      'pre i = pre i and pre (i + 1) = pre i + 1',
      'true -> pre (false -> true) = (count(1) > 2)',
      'condact(a, count(1), 0) = count(if a then 1 else 0)',
      'condact(a, twice(1), 0) = 2 * count(if a then 1 else 0)',
    ],
  };
  for (const [topic, claims] of Object.entries(valid)) {
    it(topic, async () => {
      assert.equal((await prove(await withClaims(claims))).result, 'safe');
    });
  }

  it('a list of parameters or fields may end with a semicolon', async () => {
    const model = await modelOf(`type box = struct { u : int; v : int; };
      function g(x : int;) returns (y : int;);
      node main(i : int; j : int;) returns (ok : bool;);
      let ok = box { u = g(i); v = j; }.u = g(i); --%PROPERTY ok; tel`);
    assert.equal((await prove(model)).result, 'safe');
  });

  const lengths = { 'pre i = 0': 1, 'f(i) = f(j)': 1, 'condact(a, count(1), 0) < 3': 3 };
  for (const [claim, length] of Object.entries(lengths)) {
    it(`${claim} fails at step ${length - 1}`, async () => {
      assert.equal((await prove(await withClaims([claim]))).counterexample.length, length);
    });
  }
});

describe('the names of Lustre elements', () => {
  async function read(body, before = '') {
    const main = `node main(a : bool; i : int) returns (o : int); let ${body} tel`;
    const { model, warnings } = await readLustre(`${GLOBALS}\n${before}\n${main}`, 'f.lus');
    const names = (indices) => indices?.map((index) => model.variables[index].name).join(' ');
    const { assigned, listed, properties } = model;
    return { all: names(assigned), listed: names(listed), properties: names(properties), warnings };
  }

  it('follow the queue of calls, with one instance for one argument text', async () => {
    const { all } = await read(
      'o = twice(count(ZERO)) + count(0) + count(i); assert count(i) > 0;',
    );
    const count = (prefix) => `${prefix}.step ${prefix}.n`;
    const instances = ['twice~0', 'count~1', 'twice~0.count~0'].map(count).join(' ');
    assert.equal(all, `${count('count~0')} o ${instances}`);
  });

  it('cover nested delays and condact', async () => {
    assert.equal((await read('o = pre (0 -> pre i) + pre pre i;')).all, 'o ~flatten0 ~flatten1');
    assert.equal((await read('o = condact(true, count(i), 0);')).all, 'o count~0.step count~0.n');
    const inner = ['~clock', 'step', 'n~default', 'n', '~state0', '~init', 'n~clocked'];
    const { all } = await read('o = condact(a, count(i), 0);');
    assert.equal(all, `o ${inner.map((name) => `count~condact~0.${name}`).join(' ')}`);
  });

  it("lift a called node's annotations, and warn of its assertions", async () => {
    const callee = `node n(x : int) returns (q : point[1]); var ok : bool;
      let q = [point { x = x; y = 0 }]; ok = true; assert x > 0; --%PROPERTY ok; --%IVC q;
      tel`;
    const { listed, properties, warnings } = await read('o = n(i)[0].x + n(1)[0].y;', callee);
    assert.equal(listed, 'n~0.q[0].x n~0.q[0].y n~1.q[0].x n~1.q[0].y');
    assert.equal(properties, 'n~0.ok n~1.ok');
    assert.deepEqual(warnings, ['f.lus:11:61: an assertion outside the main node is ignored']);
  });
});
