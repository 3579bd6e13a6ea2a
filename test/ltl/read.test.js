import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { findMus, readFormula } from '../../dist/index.js';
import { muskit, scratchFiles } from '../support/cli.js';

const read = (text, name = 'f.ltl') => readFormula(Buffer.from(text), { name });

async function areEquivalent(a, b) {
  return (await findMus(await read(`(${a}) xor (${b})`))).type === 'mus';
}

describe('reading LTL', () => {
  const file = scratchFiles();

  for (const [text, meant, other] of [
    ['a -> b -> c', 'a -> (b -> c)', '(a -> b) -> c'],
    ['a <-> b -> c', 'a <-> (b -> c)', '(a <-> b) -> c'],
    ['a -> b xor c', 'a -> (b xor c)', '(a -> b) xor c'],
    ['a xor b | c', '(a xor b) | c', 'a xor (b | c)'],
    ['a | b xor c', 'a | (b xor c)', '(a | b) xor c'],
    ['a xor b & c', 'a xor (b & c)', '(a xor b) & c'],
    ['a | b & c', 'a | (b & c)', '(a | b) & c'],
    ['a & b U c', 'a & (b U c)', '(a & b) U c'],
    ['a U b R c', 'a U (b R c)', '(a U b) R c'],
    ['G a U b', '(G a) U b', 'G (a U b)'],
    ['!a W b', '(!a) W b', '!(a W b)'],
    ['GFa', 'G F a', '"GFa"'],
    ['H & O -> Y U Z', '("H" & "O") -> ("Y" U "Z")', '"H"'],
    ['X (S S T)', 'X "T" | (X "S" & "T")', 'X "T"'],
    ['always | next', '"always" | "next"', '"next"'],
    ['F H Y a', 'false', 'a'],
    ['X O[1,1] a', 'a', 'X a'],
    ['F[1:3] a', 'X (a | X (a | X a))', 'F a'],
    ['G[<2] a', 'a & X a', 'a & X a & X X a'],
    ['a U[0,1] b', 'b | (a & X b)', 'a U b'],
    ['wX a & X[!] b', 'X (a & b)', 'X a'],
    ['a=0 & b = TRUE & (a | b)', '!a & b', 'a'],
    ['-1.5 < x & x <= 2e1', '!(x <= -1.50 | x > 20)', 'x > -1.5'],
    ['Fuel > 3', '!(Fuel <= 3)', 'F (Fuel > 3)'],
    ['F1', '"F1"', 'true'],
    ['FALSE | Xa', 'X a', 'a'],
    ['[]<>a => ~b /\\ 1', 'G F a -> !b', '!b'],
    ['□(a → ◇b) ∧ ¬c', 'G (a -> F b) & !c', '!c'],
    ['"x > 3: #1" || "U"', '"U" | "x > 3: #1"', 'true'],
  ]) {
    it(`${text} means ${meant}`, async () => {
      assert.deepEqual(
        [await areEquivalent(text, meant), await areEquivalent(text, other)],
        [true, false],
      );
    });
  }

  it('keeps names, text and places, and skips comments and blank lines', async () => {
    const { format, sources } = await read('# head\r\n\r\n  no stop : G go # why\rF !go', 'stream');
    assert.equal(format, 'ltl');
    assert.deepEqual(sources, [
      { line: 3, column: 13, text: 'G go', name: 'no stop' },
      { line: 4, column: 1, text: 'F !go', name: 'F !go' },
    ]);
  });

  it('joins the lines of a formula that cannot end, or goes on with an operator', async () => {
    const { sources } = await read('one: G (a -> # why\n\n  F b)\nc &\nd\n  | e\nH\nf\n');
    assert.deepEqual(
      sources.map(({ line, text }) => [line, text]),
      [
        [1, 'G (a -> F b)'],
        [4, 'c & d | e'],
        [7, 'H'],
        [8, 'f'],
      ],
    );
  });

  for (const [title, text, expected] of [
    ["NuSMV's precedence", 'LTLSPEC p <-> q -> r\nLTLSPEC !p & !q & r', undefined],
    ['whole words in NuSMV', '-- why\nLTLSPEC NAME a := G F Go; LTLSPEC G F !Go', undefined],
    ['real values where no type is given', 'G (x > 3 & x < 4)', undefined],
    ["SPIN's whole numbers", 'ltl { x > 3 } /* and */ ltl b { x < 4 }', [0, 1]],
    ['a declared range', 'MODULE main VAR x : 0..3;\nLTLSPEC F (x > 3)', [0]],
    [
      'a declared enumeration',
      'MODULE main\nVAR s : {on, off};\nLTLSPEC s != on\nLTLSPEC off != s',
      [0, 1],
    ],
    ['other values where none is declared', 's != on\ns != off', undefined],
  ]) {
    it(`follows ${title}, and writes a set that means the same`, async () => {
      const [path, output] = [file('whole.ltl', text), file('set.ltl')];
      const { status, indices } = await findMus(await readFormula(path));
      assert.deepEqual(status === 'satisfiable' ? undefined : indices, expected);
      if (!expected) return;
      await muskit(['mus', path, '--output', output]);
      assert.equal((await findMus(await readFormula(output))).indices.length, expected.length);
    });
  }

  it('takes # and brackets in a name', async () => {
    const { names } = await read('REQ#1: a\nReq #2: b\nR[3]: c\nd # note: e\n #4: f');
    assert.deepEqual([...names.values()], ['REQ#1', 'Req #2', 'R[3]', 'd']);
  });

  it('is told from DIMACS whose comments look like it', async () => {
    assert.equal((await read('c G (a -> b)\np cnf 1 1\n1 0\n', 'stream')).format, 'cnf');
    assert.equal((await read('cars: G go\ncrossing: F !go\n', 'stream')).size, 2);
    assert.equal((await read('c U d\np & q\n', 'stream')).size, 2);
  });

  it('warns of a word that starts with an operator', async () => {
    const { warnings } = await read('G (Green -> Fstop)\nGFa | stop');
    assert.deepEqual(warnings, [
      'f.ltl:1: "Green" is read as "G reen"; put it in double quotes if it is one atom',
    ]);
  });

  it('finds the conflicts that Spot finds around xor', async () => {
    assert.equal((await findMus(await read('a xor b | c\na\nc'))).status, 'satisfiable');
    assert.deepEqual((await findMus(await read('!(a xor b | c)\na\nc'))).indices, [0, 2]);
  });

  for (const [text, ...expected] of [
    ['start: G F Go\nstop: G F !Go', /^f.ltl:1: "Go" is read as "G o"; put it in double quotes/],
    ['XGo\nF !Go', /^f.ltl:2: "Go" is read/],
    ['Go2 | FX1', /"G o2"/, /"F X1"/],
    ['Go\nF !o'],
    ['H (a -> O b)', /^f.ltl:1: .*write "G a" for every step$/],
    [
      'G "x <= 3"\nF "x > 5"',
      /^f.ltl:2: .* are independent atoms; without quotes they are compared$/,
    ],
    ['# nothing', /^f.ltl: there is no formula$/],
    ['Fa & G!b\nGa'],
    ['G F "Go"'],
    [
      'a\np <-> q -> r',
      /^f.ltl:2: .* as "a <-> \(b -> c\)", as in Spot, .* "\(a <-> b\) -> c", as in NuSMV; add/,
    ],
    ['G (p <=> !q & s => r <=> t)', /"a <=> b => c"/],
    ['p -> q <-> r', /as "a -> \(b <-> c\)"/],
    ['p | q & s xor r', /as "a \| \(b xor c\)"/],
    ['p <-> (q -> r)\n(p <-> q) -> r\np -> q -> r\np <-> q <-> r\np xor q | r'],
  ]) {
    it(`gives ${expected.length} warnings for ${JSON.stringify(text)}`, async () => {
      const { warnings } = await read(text);
      assert.equal(warnings.length, expected.length, warnings.join('\n'));
      for (const [place, pattern] of expected.entries()) assert.match(warnings[place], pattern);
    });
  }

  for (const [text, line, column, reason] of [
    ['a\nG (a & b', 2, 3, /never closed/],
    ['a)', 1, 2, /closes nothing/],
    ['a &', 1, 4, /expected a formula, but the line ends/],
    ['a b', 1, 3, /expected an operator, but found "b"/],
    ['U a', 1, 1, /expected a formula/],
    ['name:', 1, 6, /the line ends/],
    ['G (x + 1 > 3)', 1, 6, /arithmetic is not supported/],
    ['x > 3 * y', 1, 7, /arithmetic is not supported/],
    ['abs(x) > 3', 1, 4, /functions such as "abs"/],
    ['x < y', 1, 1, /compares two variables/],
    ['x = y\ny = on', 1, 1, /compares two variables/],
    ['x = 3\nx = on', 1, 1, /both numbers and names/],
    ['x\nx > 3', 2, 1, /also used as a Boolean/],
    ['1 < 2', 1, 1, /no variable/],
    ['x > 0x10', 1, 1, /no decimal number/],
    ['F[3..1] a', 1, 2, /hold no step/],
    ['F[2] a', 1, 2, /expected bounds such as/],
    ['X[1..2] a', 1, 2, /one number of steps/],
    ['F[0..99999] a', 1, 2, /10000 at most/],
    ['a U[1,2] b', 1, 4, /must start at 0/],
    ['a &[1] b', 1, 4, /takes no bounds/],
    ['a[1]', 1, 2, /must follow a temporal operator/],
    ['G (a & b\nF c\n', 1, 3, /never closed/],
    ['a &\nnext one: b', 1, 4, /the line ends/],
    ['MODULE main\nVAR a : boolean;\nASSIGN init(a) := TRUE;', 3, 1, /found "ASSIGN", but/],
    ['MODULE main\nVAR a : array 0..1 of boolean;', 2, 9, /type "array/],
    ['MODULE main\nVAR s : {on, off};\nLTLSPEC s = idle', 3, 9, /no such value/],
    ['LTLSPEC G a;\nCTLSPEC AG a;', 2, 1, /found "CTLSPEC", but/],
    ['LTLSPEC G (a;', 1, 11, /never closed/],
    ['#define p (x > 3)\nltl { [] p }', 1, 1, /found "#define", but/],
    ['ltl one { [] p', 1, 1, /never closed/],
    ['{a;b}[]-> c', 1, 1, /PSL/],
    ['G "a', 1, 3, /quote is never closed/],
    ['G 2', 1, 3, /found "2"/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      assert.rejects(read(text), { code: 'ERR_MUSKIT_PARSE', line, column, reason }));
  }

  it('takes nesting deeper than any stack', async () => {
    const deep = `${'(a & !'.repeat(50_000)}b${')'.repeat(50_000)}`;
    assert.deepEqual((await findMus(await read(`${deep}\n!a`))).indices, [0, 1]);
  });

  it('writes a MUS that can be read again', async () => {
    const output = file('conflict.ltl');
    await muskit(['smallest', 'examples/crossing.ltl', '--output', output]);
    assert.equal(
      readFileSync(output, 'utf8'),
      'time to cross: G (walk -> X !drive)\npriority: G (siren -> X drive)\nlate siren: F (walk & siren)\n',
    );
  });
});
