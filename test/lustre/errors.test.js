import assert from 'node:assert/strict';
import { allIvcs, findIvc, prove } from '../../dist/index.js';
import { readLustre } from '../../dist/lustre/read.js';
import { modelOf } from './support.js';

const inNode = (body, locals = '') =>
  `node main(a : bool; i : int; r : real) returns (ok : bool);\n${locals}\nlet\n${body}\ntel`;
const ID = 'node id(x : int) returns (y : int); let y = x; tel\n';
const POINT = 'type point = struct { x : int; y : int };\n';
const range = (length) => Array.from({ length }, (_, index) => index);

/** In each text, `§` marks the place that the error must name. */
function refuses(cases) {
  for (const [marked, reason] of cases) {
    it(reason.source, async () => {
      const lines = marked.slice(0, marked.indexOf('§')).split('\n');
      const place = { file: 'f.lus', line: lines.length, column: lines.at(-1).length + 1 };
      const expected = { code: 'ERR_MUSKIT_PARSE', reason, ...place };
      await assert.rejects(readLustre(marked.replace('§', ''), 'f.lus'), expected);
    });
  }
}

describe('mistakes in Lustre', () => {
  it('reads a program without a property, and says so when asked to prove it', async () => {
    const model = await modelOf(inNode('ok = a;'));
    const refusal = { code: 'ERR_MUSKIT_ARGUMENT', message: /has no property; .*--%PROPERTY/ };
    await assert.rejects(prove(model), refusal);
    await assert.rejects(findIvc(model), refusal);
    assert.throws(() => allIvcs(model), refusal);
  });

  refuses([
    ['§', /the file has no node/],
    ['§p cnf 1 1', /expected "node", "function", "type" or "const", but found "p"/],
    [inNode('ok = a and §;'), /expected an expression, but found ";"/],
    [inNode('ok = a\n§ok = a;'), /expected ";", but found "ok"/],
    ['node main() returns ();\nlet§\n', /expected an equation or "tel", but the file ends/],
    ['node main(§;) returns ();', /expected "\)", but found ";"/],
    ['node main(a : bool;§;) returns ();', /expected a name, but found ";"/],
    [inNode('ok = a; §(* no end'), /this comment is never closed/],
    [inNode('ok = i §≥ 0;'), /unexpected character U\+2265/],
    [inNode('ok = §b;'), /unknown variable "b"/],
    [inNode('ok = §f(a);'), /unknown node "f"/],
    [inNode('ok = a;', 'var x : §word;'), /unknown type "word"/],
    [inNode('ok = i §+ r > 0;'), /"\+" does not apply to int and real/],
    [inNode('§ok = i;'), /expected type bool, but found int/],
    [inNode('ok = §if a then a else 1;'), /the branches have types bool and int/],
    [inNode('ok = a; §x = i;', 'var x : subrange [0, 3] of int;'), /subrange .* but found int/],
    [inNode('ok = a;', 'var §x : int;'), /"x" has no equation/],
    [inNode('ok = a;\n§ok = a;'), /"ok" is already defined on line 4/],
    [inNode('ok = a; §a = true;'), /"a" is an input/],
    [inNode('ok = a;', 'var §i : int;'), /"i" is already declared on line 1/],
    [inNode('§ok = (a, a);'), /1 on the left, 2 on the right/],
    [inNode('ok = a; --%PROPERTY §i;'), /expected type bool/],
    [inNode('ok = a; --%IVC §i;'), /"i" is an input/],
    [inNode('ok = i §div (1 - 1) > 0;'), /division by zero/],
    [inNode('ok = i §mod -2 > 0;'), /"mod" by a negative number/],
    [inNode('ok = [a, a]§[2];'), /index 2 is not in 0 to 1/],
    [ID + inNode('ok = §id(i, i) > 0;'), /"id" takes 1 argument, but is given 2/],
    [ID + inNode('ok = §condact(a, id(i)) > 0;'), /"id" takes 1 default, but is given 0/],
    [POINT + inNode('ok = §point { x = 1 }.x > 0;'), /field "y" is not given/],
    [POINT + inNode('ok = point { x = 1; y = 2 }.§z > 0;'), /type point has no field "z"/],
    ['node §f() returns (y : int); let y = f(); tel', /a node calls itself: f -> f/],
    ['const §a = b; const b = a;', /a constant is defined by itself: a -> b -> a/],
    ['const c = 0 §-> 1;', /the value of "c" is not constant/],
    ['type §t = t[2];', /a type is defined by itself/],
    ['type t = §subrange [2, 1] of int;', /the subrange \[2, 1\] is empty/],
    ['type t = enum { A }; function f() returns (§y : t);', /may not return a subrange or an enum/],
  ]);

  it('reach the caller of readModel with their place', async () => {
    const message = 'test.lus:4:6: unknown variable "b"';
    await assert.rejects(modelOf(inNode('ok = b;').replaceAll('\n', '\r\n')), { message });
  });
});

describe('other dialects of Lustre', () => {
  refuses([
    [inNode('ok = a;', '§(*@contract guarantee ok; *)'), /a Kind 2 contract \("\(\*@contract"\)/],
    ['§contract c() returns ();', /a Kind 2 contract \("contract"\)/],
    ['node §imported f() returns ();', /an imported node/],
    ['§include "other.lus"', /an included file/],
    ['function f() returns (y : int); §let y = 0; tel', /a function with a body/],
    [inNode('ok = a §when a;'), /a clock operator \("when"\)/],
    [inNode('ok = §current(a);'), /a clock operator \("current"\)/],
    [inNode('ok = true §fby a;'), /the followed-by operator/],
    [inNode('ok = a; §check ok;'), /a Kind 2 check statement/],
    [inNode('§automaton m'), /an automaton/],
    [inNode('ok = a; §--!PROPERTY : ok;'), /an annotation of Kind 1/],
    [inNode('ok = a; §--%PROPERTIES ok;'), /an unknown annotation/],
    [inNode('ok = a; --%PROPERTY i §> 0;'), /a property that is an expression/],
    [inNode('ok = a; --%PROPERTY §"title" ok;'), /a property with a title/],
    [inNode('ok = a;', 'var x : int§^3;'), /a Lustre V4 array/],
    [inNode('ok = a;', 'var x : §uint8;'), /a machine integer/],
    [inNode('ok = r > §1e3;'), /a real number with an exponent/],
    [inNode('ok = a; §/* note */'), /a C-style comment/],
  ]);
});

describe('extreme Lustre', () => {
  const read = (text) => readLustre(text, 'f.lus');
  const assertRefused = (text, reason) =>
    assert.rejects(read(text), { code: 'ERR_MUSKIT_PARSE', reason });

  it('reads chains of any length', async () => {
    for (const link of ['a and ', 'a => ', 'not ', 'if a then a else ']) {
      const { model } = await read(inNode(`ok = ${link.repeat(12_000)}a;`));
      assert.equal(model.assigned.length, 1);
    }
  });

  it('reads deep nesting up to its limit, and refuses more', async () => {
    const forms = [
      ['(', ')'],
      ['id(', ')'],
      ['if a then ', ' else 0'],
      ['condact(a, id(0), ', ')'],
      ['point { y = 0; x = ', '}.x'],
    ];
    for (const [open, close] of forms) {
      const nested = (depth) =>
        ID + POINT + inNode(`ok = 0 < ${open.repeat(depth)}i${close.repeat(depth)};`);
      await read(nested(290));
      await assertRefused(nested(5000), /nested more than 300 deep/);
    }
  });

  it('refuses a short text that expands without end', async () => {
    const chain = (first, next, length) => [first, ...range(length).map(next)].join('\n');
    const head = (n) => `node n${n}(x : int) returns (y : int);`;
    const doubling = (n) => `${head(n + 1)} let y = n${n}(x) + n${n}(-x); tel`;
    await assertRefused(
      chain(`${head(0)} let y = x; tel`, doubling, 60),
      /the model has more than/,
    );
    const squaring = (n) => `const c${n + 1} = c${n} * c${n};`;
    await assertRefused(chain('const c0 = 3;', squaring, 60) + ID, /more than 2000 digits/);
    const wrapping = (n) => `type t${n + 1} = t${n}[1];`;
    await assertRefused(chain('type t0 = int;', wrapping, 100), /nested more than 64 deep/);
    await assertRefused('type t = int[100000][100000];', /more than 200000 parts/);
  });
});
