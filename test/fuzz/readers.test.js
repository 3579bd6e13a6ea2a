// The readers that are written in TypeScript, on damaged files. MUSKIT_FUZZ_RUNS asks for a longer
// run with a fresh seed.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';

import { MuskitError, ParseError } from '../../dist/errors.js';
import { readLtl } from '../../dist/ltl/read.js';
import { readLustre } from '../../dist/lustre/read.js';
import { readSmtLib } from '../../dist/smt/read.js';
import { inProject } from '../support/cli.js';

const { MUSKIT_FUZZ_RUNS } = process.env;
const RUNS = MUSKIT_FUZZ_RUNS
  ? { numRuns: Number(MUSKIT_FUZZ_RUNS) }
  : { numRuns: 600, seed: 20260101 };

const tokensOf = (text) => text.match(/\w+|\s+|[^]/g);
const samples = (...paths) => paths.map((path) => tokensOf(readFileSync(inProject(path), 'utf8')));

const ODDITIES = [
  ...['\0', '\r', '\n', '\uFEFF', '\u00A0', '\u2028', '\uD800', 'é', '"', '|', '\\', '(', ')'],
  ...['0', '-1', '1e999', '0.', '4294967296', '9'.repeat(40), '__proto__', 'constructor'],
];

/** A sample with a few runs of tokens dropped, or replaced by tokens from anywhere. */
function damaged(files, words) {
  const token = fc.constantFrom(...new Set([...files.flat(), ...ODDITIES, ...words.split(' ')]));
  const edit = fc.tuple(fc.nat(9999), fc.nat(3), fc.array(token, { maxLength: 3 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...files), edits).map(([file, changes]) => {
    const tokens = [...file];
    for (const [at, length, added] of changes) tokens.splice(at % tokens.length, length, ...added);
    return tokens.join('');
  });
}

/** What a file of constraints is written as must be read as the same constraints. */
const roundTrip = (read, reading) => async (text) => {
  const parse = (content, how) => read({ file: 'f', text: content, ...how }, async () => undefined);
  const problem = await parse(text, reading);
  const all = Int32Array.from({ length: problem.size }, (_, index) => index);
  for (const index of all) assert.ok(problem.sourceOf(index).line >= 1);
  const written = problem.write(all);
  const again = await Promise.resolve(written).then(parse).catch(assert.ifError);
  // In SMT-LIB these only carry the definitions of names.
  const carriers = written.match(/^\(assert \(or true /gm)?.length ?? 0;
  // The hard assertions of a script with soft terms are written too.
  if (problem.weights) assert.ok(again.size - carriers >= problem.size, written);
  else assert.equal(again.size - carriers, problem.size, written);
};

const SMT_FILES = samples(
  'examples/release.smt2',
  ...['commands', 'scopes'].map((name) => `test/fuzz/inputs/smt/${name}.smt2`),
);
const SMT_WORDS = 'push pop reset exit let forall ! :named #x #b _ as define-sort ;';
const LTL_FILES = samples(
  'examples/crossing.ltl',
  ...['ltl', 'smv', 'pml'].map((ending) => `test/fuzz/inputs/ltl/features.${ending}`),
);
const LTL_WORDS = '<-> xor R W M T true false 1 [] <> && || : # GF';

const READERS = {
  'SMT-LIB': [roundTrip(readSmtLib), damaged(SMT_FILES, SMT_WORDS)],
  'split SMT-LIB': [roundTrip(readSmtLib, { split: true }), damaged(SMT_FILES, SMT_WORDS)],
  'deeply split SMT-LIB': [
    roundTrip(readSmtLib, { deepSplit: true }),
    damaged(SMT_FILES, SMT_WORDS),
  ],
  LTL: [roundTrip(readLtl), damaged(LTL_FILES, LTL_WORDS)],
  'split LTL': [roundTrip(readLtl, { deepSplit: true }), damaged(LTL_FILES, LTL_WORDS)],
  Lustre: [
    (text) => readLustre(text, 'f'),
    damaged(
      samples('examples/altitude-switch.lus', 'test/fuzz/inputs/lustre/features.lus'),
      'div mod / * xor real floor when current (* *) --%MAIN --%IVC',
    ),
  ],
};

describe('a reader that gets damaged files', () => {
  for (const [name, [read, texts]] of Object.entries(READERS)) {
    it(`reads ${name}, or points to a place in the file`, async function () {
      if (MUSKIT_FUZZ_RUNS) this.timeout(0);
      const counts = { read: 0, refused: 0 };
      async function check(text) {
        try {
          await read(text);
          counts.read++;
        } catch (error) {
          if (!(error instanceof MuskitError) || error.code === 'ERR_MUSKIT_INTERNAL') throw error;
          counts.refused++;
          if (!(error instanceof ParseError)) return;
          const line = text.split(/\r\n?|\n/)[error.line - 1];
          assert.ok(error.column >= 1 && error.column <= line.length + 1, error.message);
        }
      }
      await fc.assert(fc.asyncProperty(texts, check), RUNS);
      assert.ok(counts.read > 0 && counts.refused > 0, JSON.stringify(counts));
    });
  }
});
