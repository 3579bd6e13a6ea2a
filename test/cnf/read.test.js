import assert from 'node:assert/strict';
import fc from 'fast-check';

import { prepare } from '../../dist/api/problem.js';
import { findMus, readFormula } from '../../dist/index.js';

const bytesOf = (text) => Buffer.from(text.replaceAll(' / ', '\n'));
const read = (text, name) => readFormula(bytesOf(text), { name });

/** All that the reader made of a file. */
function contentOf(formula) {
  const { literals, owners, weights } = prepare(formula).subject.cnf;
  const { format, size, warnings } = formula;
  return {
    format,
    size,
    literals: [...literals],
    owners: [...owners],
    weights: [...weights],
    warnings,
  };
}

const LITERALS = [1, -2, 0, 2, 3, 0, -1, 0];
const DIALECTS = {
  cnf: {
    text: 'p cnf 3 3\n1 -2 0\n2 3 0\n-1 0\n',
    content: { format: 'cnf', size: 3, owners: [], weights: [] },
  },
  gcnf: {
    text: 'p gcnf 3 3 2\n{2} 1 -2 0\n{0} 2 3 0\n{1} -1 0\n',
    content: { format: 'gcnf', size: 2, owners: [1, -1, 0], weights: [] },
  },
  'wcnf with a top weight': {
    text: 'p wcnf 3 3 9\n4 1 -2 0\n9 2 3 0\n5 -1 0\n',
    content: { format: 'wcnf', size: 2, owners: [0, -1, 1], weights: [4, 5] },
  },
  'wcnf without a top weight': {
    text: 'p wcnf 3 3\n4 1 -2 0\n9 2 3 0\n5 -1 0\n',
    content: { format: 'wcnf', size: 3, owners: [0, 1, 2], weights: [4, 9, 5] },
  },
  'wcnf of 2022': {
    text: '4 1 -2 0\nh 2 3 0\n5000000000 -1 0\n',
    content: { format: 'wcnf', size: 2, owners: [0, -1, 1], weights: [4, 5e9] },
  },
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const HARMLESS = {
  'a clean file': (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  tabs: (text) => text.replaceAll(' ', '\t'),
  'blank lines and indentation': (text) => `\n  ${text.replaceAll('\n', ' \n\n\t ')}`,
  'comments anywhere': (text) => `c 1 0\n${text.replaceAll('\n', ' c 7 0\nc\ncomment p cnf\n')}`,
  'comments in Latin-1': (text) => Buffer.from(`c caf\xe9 \xff\n${text}`, 'latin1'),
  'a header in capitals': (text) => text.replace(/^p \w+/, (start) => start.toUpperCase()),
  'no last line break': (text) => text.trimEnd(),
  'several clauses on a line': (text) => text.replaceAll(' 0\n', ' 0 '),
  "SATLIB's ending": (text) => `${text}%\n0\n\n`,
};

describe('the DIMACS reader', () => {
  for (const [dialect, { text, content }] of Object.entries(DIALECTS)) {
    describe(dialect, () => {
      const clean = { ...content, literals: LITERALS, warnings: [] };
      const readWarning = async (changed, pattern) => {
        const { warnings, ...rest } = contentOf(await read(changed));
        assert.deepEqual({ ...rest, warnings: [] }, clean);
        assert.match(warnings.join('\n'), pattern);
      };
      const hasHeader = text.startsWith('p');

      for (const [name, change] of Object.entries(HARMLESS)) {
        it(`reads ${name}`, async () => {
          assert.deepEqual(contentOf(await readFormula(Buffer.from(change(text)))), clean);
        });
      }
      it('reads a clause over several lines, with a warning if no count confirms it', () =>
        readWarning(text.replace('1 -2 0', '1\n-2\n0'), hasHeader ? /^$/ : /line 1 does not end/));
      it('reads a last clause without its 0, with a warning if no count confirms it', () =>
        readWarning(text.slice(0, -3), hasHeader ? /^$/ : /does not end in 0/));
      it('ignores a lone 0 after the last clause, with a warning', () =>
        readWarning(`${text}0\n`, /lone 0/));
      if (!hasHeader) return;

      it("reads past the header's counts, and gives both numbers", async () => {
        await readWarning(text.replace('3 3', '3 2'), /declares 2 clauses, but the file has 3/);
        await readWarning(text.replace('3 3', '2 3'), /declares 2 variables, .* variable 3/);
      });
      it('reads a header that promises billions', () =>
        readWarning(text.replace('3 3', '9000000000 8000000000'), /8000000000 clauses, .* has 3/));
      it('refuses a line that lacks its 0', () =>
        assert.rejects(read(text.replace('-2 0', '-2')), { line: 2, message: /not end in 0/ }));
    });
  }

  it('reads a file without a header as CNF, unless its name or its groups say otherwise', async () => {
    const formatOf = async (text, name) => (await read(text, name)).format;
    assert.equal(await formatOf('3 1 0 / 2 -1 0'), 'cnf');
    assert.equal(await formatOf('3 1 0 / 2 -1 0', 'a.WCNF.gz'), 'wcnf');
    assert.equal(await formatOf('{1} 1 0'), 'gcnf');
    assert.equal(await formatOf('p cnf 3 1 / 3 1 0', 'a.wcnf'), 'cnf');
  });

  it('warns if a file without a header could be WCNF, unless its name decides', async () => {
    const softOnly = 'c soft only / 2 1 0 / 3 -1 0';
    for (const text of [softOnly, '0 1 0 / 3 -1 0', '5 0 / 3 -1 0']) {
      assert.match((await read(text)).warnings.join(), /could be a weight; it was read as CNF/);
    }
    for (const [text, name] of [
      [softOnly, 'a.cnf.xz'],
      [softOnly, 'a.wcnf'],
      [`p cnf 3 2 / ${softOnly}`],
      [`${softOnly} / h 1 0`],
      [`${softOnly} / -2 0`],
      ['1 0 / 2 0'],
    ]) {
      assert.deepEqual((await read(text, name)).warnings, [], text);
    }
    assert.deepEqual((await findMus(await read(`p wcnf 1 2 / ${softOnly}`))).indices, [0, 1]);
    await assert.rejects(read('5000000000 1 0'), /beyond 2147483647; if it is a weight/);
  });

  it('keeps an empty clause that the header counts', async () => {
    const { literals, warnings } = contentOf(await read('p cnf 1 2 / 1 0 / 0'));
    assert.deepEqual([literals, warnings], [[1, 0, 0], []]);
  });

  it('warns of a file with nothing in it, but not of a declared empty formula', async () => {
    assert.match((await read('')).warnings[0], /no header and no clause/);
    assert.deepEqual((await read('p cnf 0 0')).warnings, []);
  });

  it('reads names from comments, and blanks inside braces', async () => {
    const formula = await read('c {2} größe 2 / c {9} none / p gcnf 1 2 2 / { 1 } 1 0 / {2}-1 0');
    assert.deepEqual(formula.names, new Map([[1, 'größe 2']]));
    assert.deepEqual(contentOf(formula).owners, [0, 1]);
  });

  it('solves with variables and groups in the billions', async () => {
    const indicesOf = async (text) => (await findMus(await read(text))).indices;
    assert.deepEqual(await indicesOf('2000000000 0 / -2000000000 0'), [0, 1]);
    assert.deepEqual(await indicesOf('{2000000000} 1 0 / {3} -1 0'), [2, 1999999999]);
  });

  for (const [text, line, column, reason] of [
    ['p cnf 2 1 / 1 1.5 0', 2, 3, /found "1\.5"/],
    ['p cnf 3 1 / x3 0', 2, 1, /found "x3"/],
    ['1 0\r\n2147483648 0', 2, 1, /beyond 2147483647/],
    ['1 -2147483648 0', 1, 3, /beyond 2147483647/],
    ['1 -0 2 0', 1, 3, /no literal/],
    ['1-2 0', 1, 1, /found "1-2"/],
    ['p gcnf 1 1 2 / {3} 1 0', 2, 1, /group 3 is past the header's count of 2/],
    ['p gcnf 1 1 12 / {1 2} 1 0', 2, 1, /found "\{1 2\}"/],
    ['p gcnf 1 1 1 / 1 0', 2, 1, /expected a group/],
    ['p wcnf 1 1 / -3 1 0', 2, 1, /expected a weight/],
    ['p wcnf 1 1 / 0.5 1 0', 2, 1, /expected a weight/],
    ['p dnf 1 1', 1, 1, /expected cnf, gcnf or wcnf/],
    ['p cnf 1', 1, 1, /expected the header/],
    ['p cnf 1 1 / 1 0 / p cnf 1 1 / -1 0', 3, 1, /header must come once/],
    ['p cnf 2 3 / 1 0 / -1 2', 3, 4, /cut short/],
    ['p cnf 1 1 / 1 0 / % / -1 0', 4, 1, /after the %/],
    ['1 / -1', 1, 1, /not end in 0/],
    ['1 2 / -1 0 / -2 0', 1, 3, /not end in 0/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      assert.rejects(read(text, 'f'), {
        name: 'ParseError',
        code: 'ERR_MUSKIT_PARSE',
        file: 'f',
        line,
        column,
        reason,
        message: new RegExp(`^f:${line}:${column}: `),
      }));
  }

  it('gives the same formula or the same error wherever the chunks end', async () => {
    const word = fc.constantFrom(
      ...['1', '-2', '0', '0', '0', '123456789', '-2147483647', '{1}', 'h', 'c', 'c {1} é', '%'],
    );
    const gap = fc.constantFrom(' ', ' ', '\n', '\r\n', '\r', '\t');
    const texts = fc.oneof(
      fc.constantFrom(...Object.values(DIALECTS).map(({ text }) => text)),
      fc.array(fc.tuple(word, gap), { maxLength: 20 }).map((pairs) => pairs.flat().join('')),
    );
    const changes = fc.constantFrom(...Object.values(HARMLESS));
    const lengths = fc.array(fc.nat(14), { maxLength: 30, size: 'max' });
    const outcomeOf = (source) =>
      readFormula(source, { name: 'f' }).then(
        (formula) => [contentOf(formula), formula.names, formula.sha256],
        (error) => [error.code, error.message],
      );
    const property = fc.asyncProperty(texts, changes, lengths, async (text, change, lengths) => {
      const bytes = Buffer.from(change(text));
      async function* chunks(start = 0) {
        for (const length of lengths) yield bytes.subarray(start, (start += length));
        yield bytes.subarray(start);
      }
      assert.deepEqual(await outcomeOf(chunks()), await outcomeOf(bytes));
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
