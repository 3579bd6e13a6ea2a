import assert from 'node:assert/strict';

import { parseSexps, printSexp, unquote } from '../../dist/smt/sexp.js';

describe('s-expressions', () => {
  it('keeps strings and quoted symbols whole, and drops comments', () => {
    assert.deepEqual(parseSexps('sat ; a ) comment\r(|a ;(b| "say "")""" (#b01()))'), [
      'sat',
      ['|a ;(b|', '"say "")"""', ['#b01', []]],
    ]);
    assert.deepEqual(['|a b|', 'c'].map(unquote), ['a b', 'c']);
  });

  it('reads and prints any depth', () => {
    const text = `${'(f () '.repeat(50_000)}x${')'.repeat(50_000)}`;
    assert.equal(printSexp(parseSexps(text)[0]), text);
  });

  it('refuses what is not whole', () => {
    for (const text of ['(a', 'a)', '"a""', '|a']) {
      assert.throws(() => parseSexps(text), SyntaxError);
    }
  });
});
