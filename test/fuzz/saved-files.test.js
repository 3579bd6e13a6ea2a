import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { minimizeInvariant, readFormula, readModel } from '../../dist/index.js';
import { inProject } from '../support/cli.js';

const wide = (text) => Buffer.from(text, 'utf16le');
const withBreaks = (text, end) => text.replaceAll('\n', end);

const WAYS = {
  CRLF: (text) => withBreaks(text, '\r\n'),
  CR: (text) => withBreaks(text, '\r'),
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => wide(`\uFEFF${withBreaks(text, '\r\n')}`),
  'UTF-16 without a mark': wide,
  'big-endian UTF-16': (text) => wide(`\uFEFF${text}`).swap16(),
  'no last line break': (text) => text.trimEnd(),
  'blanks at the ends of lines': (text) => withBreaks(text, ' \t\n'),
  'blank lines': (text) => `\n${withBreaks(text, '\n\n')}`,
  indentation: (text) => `  ${withBreaks(text, '\n  ')}`,
};

const contentOf = (path) => readFileSync(inProject(path), 'utf8');

async function formula(bytes) {
  const { format, size, names, warnings, sources } = await readFormula(bytes);
  return { format, size, names, warnings, texts: sources?.map(({ text }) => text) };
}

async function model(bytes) {
  const { format, properties, warnings } = await readModel(bytes);
  return { format, properties, warnings };
}

async function invariant(from) {
  const arbiter = await readModel(inProject('examples/arbiter.aag'));
  const { result, before, invariant: clauses } = await minimizeInvariant(arbiter, { from });
  return { result, before, clauses };
}

const FILES = {
  GCNF: [formula, contentOf('examples/laptop.gcnf')],
  'SMT-LIB': [formula, contentOf('examples/release.smt2')],
  LTL: [formula, contentOf('examples/crossing.ltl')],
  OPB: [formula, '* Two of three.\n+1 x1 +1 x2 +1 x3 >= 2 ;\n-1 x1 -1 ~x2 >= -1 ;\n'],
  AIGER: [model, contentOf('examples/arbiter.aag')],
  Lustre: [model, contentOf('examples/altitude-switch.lus')],
  PLA: [invariant, '.i 2\n.o 1\n.p 1\n.ilb lo0 lo1\n11 1\n.e\n'],
  'clause lines': [invariant, '# Never both.\n7 9\n'],
};

describe('files as editors and Windows save them', () => {
  for (const [name, [read, text]] of Object.entries(FILES)) {
    it(`are read like clean ${name}, without a name to tell the format`, async () => {
      const clean = await read(Buffer.from(text));
      for (const [way, save] of Object.entries(WAYS)) {
        const outcome = await read(Buffer.from(save(text))).catch(({ message }) => message);
        assert.deepEqual(outcome, clean, way);
      }
    });
  }
});
