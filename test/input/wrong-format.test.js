import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

import { readFormula, readModel } from '../../dist/index.js';
import { muskit } from '../support/cli.js';

const BTOR2 = '1 sort bitvec 1\n2 zero 1\n3 state 1 s\n4 init 1 3 2\n5 next 1 3 3\n6 bad 3\n';
const OPB = '+1 x1 +1 x2 +1 x3 >= 2 ;\n-1 x1 -1 x2 -1 x3 >= -1 ;\n';
const TLSF = '// An arbiter\nINFO {\n  TITLE: "a"\n}\nMAIN {\n  GUARANTEES { G (r -> F g); }\n}\n';
const LUSTRE = 'node n(x : int) returns (ok : bool);\nlet\n  ok = true -> x > 0;\ntel\n';

const refusalOf = (read, text, name = 'f') =>
  read(Buffer.from(text), { name }).then(
    () => assert.fail(`${JSON.stringify(text)} was read`),
    (error) => {
      assert.equal(error.code, 'ERR_MUSKIT_PARSE', error.message);
      return error.reason;
    },
  );

describe('a format that is not read', () => {
  for (const [name, text, reason] of [
    ['BTOR2', BTOR2, /^this is BTOR2.*convert it to AIGER/],
    ['BTOR2 with a comment', `; by hand\n${BTOR2}`, /^this is BTOR2/],
    ['packed BTOR2', gzipSync(BTOR2), /^this is BTOR2/],
    ['TLSF', TLSF, /^this is TLSF.*as LTL/],
  ]) {
    it(`is named, whatever was expected: ${name}`, async () => {
      for (const read of [readFormula, readModel]) {
        assert.match(await refusalOf(read, text), reason);
      }
    });
  }

  it('is named if it is OPB and a model was expected', async () => {
    for (const text of [`* #variable= 3 #constraint= 2\n${OPB}`, OPB.replaceAll('\n', '\r\n')]) {
      assert.match(await refusalOf(readModel, text), /OPB/);
    }
  });

  it('is named by its file, if comments hide its start', async () => {
    const text = '; a long banner\n'.repeat(500) + BTOR2;
    assert.match(await refusalOf(readModel, text, 'f.btor2'), /^by its name this is BTOR2/);
  });

  for (const [text, line, reason] of [
    ['p inccnf\n1 2 0\n-1 2 0\na -2 0\n', 1, /this is iCNF.*unit clause/],
    ['p cnf 2 1\n1 2 0\na -2 0\n', 3, /iCNF.*unit clause/],
    ['p knf 3 3\nk 2 1 2 3 0\n-1 0\n-2 0\n', 1, /this is KNF.*GCNF group/],
    ['p cnf 3 1\nk 2 1 2 3 0\n', 2, /KNF.*GCNF group/],
    ['p cnf+ 3 3\n1 2 3 <= 1\n1 0\n2 0\n', 1, /this is CNF\+.*GCNF group/],
    ['p cnf 3 1\n1 2 3 <= 1\n', 2, /CNF\+.*GCNF group/],
    ['p cnf 2 3\nx1 2 0\n1 0\n2 0\n', 2, /XOR line.*GCNF group/],
    ['x-1 2 0\n', 1, /XOR line/],
    [`${'1 2 0\n'.repeat(2000)}x 1 2 0\n`, 2001, /XOR line/],
    ['p cnf 2 1\ne 1 2 0\n1 2 0\n', 2, /QDIMACS.*QBF solver/],
  ]) {
    it(`is named at its line: ${JSON.stringify(text.slice(-40))}`, () =>
      assert.rejects(readFormula(Buffer.from(text)), { code: 'ERR_MUSKIT_PARSE', line, reason }));
  }
});

describe('a file of the other kind', () => {
  for (const [name, text] of [
    ['an AIGER circuit', 'aag 1 0 1 1 0\n2 3\n2\n'],
    ['an AIGER circuit', `aig 21 1 0 1 20\n42\n${'\x02\0'.repeat(20)}`],
    ['a Lustre program', LUSTRE],
    ['a Lustre program', `-- A model\nconst LIMIT = 3;\n${LUSTRE}`],
  ]) {
    it(`is sent to prove: ${JSON.stringify(text.slice(0, 12))}`, async () => {
      const reason = new RegExp(`^this is ${name}, a model and not a formula; use prove`);
      assert.match(await refusalOf(readFormula, text), reason);
    });
  }

  for (const [name, text] of [
    ['a DIMACS formula', 'c rules\np cnf 1 2\n1 0\n-1 0\n'],
    ['a DIMACS formula', '1 2 0\n-1 0\n'],
    ['a DIMACS formula', 'h 1 0\n3 -1 0\n'],
    ['an SMT-LIB script', '; rules\n(declare-const a Bool)\n(assert a)\n'],
    ['an LTL specification', 'a | b\n!a\n'],
    ['an LTL specification', 'G (a -> F b)\nG !b\n'],
  ]) {
    it(`is sent to mus: ${JSON.stringify(text.slice(0, 12))}`, async () => {
      const reason = new RegExp(`^this is ${name}, not a model; .* with mus`);
      assert.match(await refusalOf(readModel, text), reason);
    });
  }

  it('is refused so by every search for sets', async () => {
    const commands = ['mus', 'mcs', 'smallest', 'enumerate'];
    for (const run of commands.map((command) => muskit([command, '-'], { input: LUSTRE }))) {
      const { status, stdout, stderr } = await run;
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /this is a Lustre program, a model/);
    }
  });

  it('is not suspected where a file of the right kind has a mistake', async () => {
    for (const [read, text, name] of [
      [readFormula, 'p cnf 1 1\n1 y 0\n', 'f.lus'],
      [readFormula, 'node U (a &\n', 'f.ltl'],
      [readFormula, '-- NuSMV\nG (a -> \n', 'f.ltl'],
      [readModel, LUSTRE.replace('x > 0', 'F (x'), 'f'],
      [readModel, 'aag 1 0 1 1 0\n2 y\n', 'f'],
    ]) {
      assert.doesNotMatch(await refusalOf(read, text, name), /this is/);
    }
  });
});

describe('binary bytes', () => {
  it('are called so when they make up the file', async () => {
    const block = (seed) => createHash('sha512').update(String(seed)).digest();
    const noise = Buffer.concat(Array.from({ length: 16 }, (_, seed) => block(seed)));
    // The first is close to an lzma header, and the second looks like UTF-16.
    for (const start of ['\x7fELF\x02\x01\x01\0\0\0\0\0\0\0', 'A\0', '\0\0\0\0']) {
      for (const read of [readFormula, readModel]) {
        const bytes = Buffer.concat([Buffer.from(start), noise]);
        assert.match(await refusalOf(read, bytes), /^this is binary data/);
      }
    }
  });

  for (const [format, read, before, after] of [
    ['DIMACS', readFormula, 'p cnf 1 1\n1 ', ' 0\n'],
    ['a DIMACS header', readFormula, 'p cnf 1 ', '\n'],
    ['SMT-LIB', readFormula, '(declare-const a Bool)\n(assert ', ')\n'],
    ['LTL', readFormula, 'G (a -> F b)\nG ', '\n'],
    ['AIGER', readModel, 'aag 1 0 1 1 0\n2 ', '\n2\n'],
    ['Lustre', readModel, LUSTRE, '\n'],
  ]) {
    it(`are not quoted from ${format}`, async () => {
      for (const bytes of ['\0\0\0', '\x1b[2J', '\x7f', '\xff\xfe\x80']) {
        const reason = await refusalOf(read, Buffer.from(before + bytes + after, 'latin1'));
        assert.doesNotMatch(reason, /[^ -~]|\\[xu]/);
        assert.match(reason, /bytes that are not text|not UTF-8|NUL character|U\+[\dA-F]{4}/);
      }
    });
  }

  it('are told from a character that only looks like ASCII', async () => {
    assert.match(await refusalOf(readFormula, 'p cnf 1 1\n\u22121 0\n'), /found "<U\+2212>1"/);
  });
});
