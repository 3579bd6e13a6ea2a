import assert from 'node:assert/strict';
import { prove } from '../../dist/index.js';
import { muskit } from '../support/cli.js';
import { modelOf } from './support.js';

const GLOBALS = `const LIMIT = 5; type side = enum { LEFT, RIGHT };
  function f(x : int) returns (y : int);
  node id(x : int) returns (y : int); let y = x; tel\n`;
const main = (body) =>
  `node main(a : bool; i : int; s : side) returns (ok : bool); let ${body} --%PROPERTY ok;\ntel\n`;

/** In the text, `§` marks the places of all warnings. Each must give the reason. */
async function warned(marked, reason) {
  const pieces = (GLOBALS + marked).split('§');
  const places = pieces.slice(1).map((_, count) => {
    const lines = pieces
      .slice(0, count + 1)
      .join('')
      .split('\n');
    return `test.lus:${lines.length}:${lines.at(-1).length + 1}`;
  });
  const model = await modelOf(pieces.join(''));
  assert.deepEqual(
    model.warnings.map((warning) => warning.split(': ')[0]),
    places,
  );
  for (const warning of model.warnings) assert.match(warning, reason);
  return model;
}

describe('an unguarded pre', () => {
  const UNGUARDED = /unguarded pre/;

  for (const body of [
    'ok = true -> not pre a and pre (true -> pre a);',
    'ok = §pre a -> pre a;',
    'ok = (true -> pre a) and §pre a;',
    'ok = true -> (pre a -> a);',
    'ok = true -> pre §pre a;',
    'ok = §pre pre a;',
    'ok = true -> id(§pre i) = id(0 -> pre i);',
    'ok = true -> f(pre i) = 0;',
    'ok = true -> condact(pre a, id(§pre i), pre i) = 0;',
    'ok = condact(§pre a, id(i), §pre i) = 0;',
    'assert §pre a; ok = if a then §pre a else [a, §pre a][i];',
  ]) {
    it(`is found as by JKind in ${body}`, () => warned(main(body), UNGUARDED));
  }

  // JKind gives these verdicts with -no_slicing, which keeps it from inlining simple equations.
  const DELAY = 'node delay(x : int) returns (y : int); let y = §pre x; tel\n';
  const SIDED =
    'node sided(x : side) returns (y : bool); let y = §pre x = LEFT or §pre x = RIGHT; tel\n';
  for (const [claim, verdict, before = ''] of [
    ['§pre true', 'safe'],
    ['§pre LIMIT > 0', 'safe'],
    ['§pre (i + 1) > §pre i', 'safe'],
    ['§pre s = LEFT or §pre s = RIGHT', 'safe'],
    ['delay(i) = delay(i)', 'safe', DELAY],
    ['delay(i) = delay(i + 0)', 'unsafe', DELAY],
    ['§pre id(1) > 0', 'unsafe'],
    ['§pre pre i = §pre pre i', 'unsafe'],
    ['§pre pre s = LEFT or §pre pre s = RIGHT', 'unsafe'],
    ['sided(s)', 'safe', SIDED],
    ['condact(a, sided(s), true)', 'unsafe', SIDED],
  ]) {
    it(`makes ${claim} ${verdict}`, async () => {
      const model = await warned(before + main(`ok = ${claim};`), UNGUARDED);
      assert.equal((await prove(model)).result, verdict);
    });
  }

  it('is counted after the tenth', async () => {
    const { warnings } = await modelOf(GLOBALS + main(`ok = ${'pre a and '.repeat(12_000)}a;`));
    assert.equal(warnings.length, 10);
    assert.match(warnings[9], /\(and 11990 more like it\)$/);
  });

  it('is told on standard error, beside the verdict', async () => {
    const input =
      'node edge() returns (ok : bool); var n : int;\nlet n = pre n + 1; ok = n > 0; --%PROPERTY ok; tel';
    const { status, stdout, stderr } = await muskit(['prove', '-'], { input });
    assert.equal(status, 0);
    assert.match(stdout, /^s UNSAFE ok/);
    assert.match(stderr, /^muskit: warning: standard input:2:9: unguarded pre.*\n$/);
  });
});

describe('Lustre annotations without effect', () => {
  const positive = (mark) =>
    `node positive(x : int) returns (p : bool); let p = x > 0; --%PROPERTY ${mark}p; tel\n`;
  const DROPPED = /property "p" is not checked: the main node "main" does not use "positive"/;

  it('a property of a node that the main node does not use', async () => {
    const model = await warned(positive('§') + main('ok = true;'), DROPPED);
    assert.deepEqual(model.properties, ['ok']);
    const caller = 'node caller() returns (q : bool); let q = positive(1); tel\n';
    await warned(positive('§') + caller + main('ok = true;'), DROPPED);
    await warned(main('ok = true; --%MAIN;') + positive('§'), DROPPED);
  });

  it('a property that only an ignored assertion reaches', async () => {
    const caller = 'node caller() returns (q : bool); let q = true; assert positive(1); tel\n';
    const { warnings } = await modelOf(GLOBALS + positive('') + caller + main('ok = caller();'));
    assert.match(warnings.join(), DROPPED);
  });

  it('but no property that is checked', async () => {
    for (const body of [
      'ok = positive(i);',
      'ok = condact(a, positive(i), true);',
      'ok = a; assert positive(i);',
    ]) {
      assert.equal((await warned(positive('') + main(body))).properties.length, 2);
    }
  });

  it('--%IVC in an unused node', () =>
    warned(
      `node n() returns (y : int); let y = 0; --%IVC §y; tel ${main('ok = a;')}`,
      /--%IVC is ignored/,
    ));

  it('--%REALIZABLE', async () => {
    const model = await warned(
      main('ok = a => i > 0; §--%REALIZABLE a;'),
      /does not check realizability/,
    );
    assert.equal((await prove(model)).result, 'unsafe');
  });

  it('comments that look like annotations, and no others', async () => {
    const comments = [
      '§--@ ensures ok;',
      '§(*@requires\n a; *)',
      '§-- %PROPERTY a;',
      '§(*%MAIN*)',
      '-- @author',
      '-- 5% MAIN',
      '--! note',
      '(* ensures *)',
    ];
    const model = await warned(main(`ok = a; ${comments.join('\n')}\n`), /is a comment/);
    assert.deepEqual(model.properties, ['ok']);
  });
});
