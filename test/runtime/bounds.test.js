import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';

import { findMus, readFormula, readModel } from '../../dist/index.js';
import { decompress } from '../../dist/input/decompress.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';

/** Each unpacks to a million line breaks. Node can make neither xz nor bzip2. */
const BLANKS = {
  xz: '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj70I/ANFdAAVv+7/+o7Fe5fg/sqomVfhocEFwFQ+N/R5MG4pCtxn0aRhxrmYjiopNL6MN2X+m44wjEVPgWRjFdYrid/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF0ZWYin4qkfIndfcZwAaYTZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPmTwz82AAAAAAbLyrBUyecjAAHtAcCEPQDV4HauscRn+wIAAAAABFla',
  bzip2: 'QlpoOTFBWSZTWZOUBV8AB6jAQIAQAAIACCAAMMwJqmmVJDapSQ8XckU4UJCTlAVf',
};

describe('an archive that unpacks to a great deal', () => {
  async function* chunksOf(packed, copies) {
    yield Buffer.concat(Array(copies).fill(packed));
  }

  for (const [name, base64] of Object.entries(BLANKS)) {
    it(`is unpacked piece by piece, and refused past its allowance: ${name}`, async () => {
      let size = 0;
      await assert.rejects(
        async () => {
          const input = chunksOf(Buffer.from(base64, 'base64'), 10);
          for await (const piece of decompress(input, 'f', 3e6)) size += piece.length;
        },
        { code: 'ERR_MUSKIT_LIMIT', message: /^f: unpacks to over/ },
      );
      assert.ok(size > 2e6 && size <= 6e6, `${size} bytes`);
    });
  }

  it('is read past that if its ratio is an ordinary one', async () => {
    let size = 0;
    const input = chunksOf(gzipSync('\n'.repeat(1e6)), 3);
    for await (const piece of decompress(input, 'f', 1000)) size += piece.length;
    assert.equal(size, 3e6);
  });
});

describe('nesting', () => {
  const nested = (open, middle, close) => open.repeat(50_000) + middle + close.repeat(50_000);

  it('of any depth is read in SMT-LIB and LTL', async () => {
    const terms = nested('(and p (let ((q p)) ', 'q', '))');
    const smt = Buffer.from(`(declare-const p Bool) (assert (not ${terms}))`);
    assert.equal((await readFormula(smt, { split: true })).size, 1);
    const ltl = await readFormula(Buffer.from(`${nested('!(!(', 'a', '))')}\n!a\n`));
    assert.deepEqual((await findMus(ltl)).indices, [0, 1]);
  });

  it('is refused in Lustre past a bound', async () => {
    const program = `node main() returns (ok : bool); let ok = ${nested('(', 'true', ')')}; tel`;
    await assert.rejects(readModel(Buffer.from(program)), {
      code: 'ERR_MUSKIT_PARSE',
      message: /nested more than/,
    });
  });
});

describe('a named pipe', () => {
  const file = scratchFiles();

  function pipe(name) {
    execFileSync('mkfifo', [file(name)]);
    return file(name);
  }

  it('is read as its writer writes', async () => {
    const path = pipe('late');
    const [{ size }] = await Promise.all([readFormula(path), writeFile(path, '1 0\n'.repeat(1e5))]);
    assert.equal(size, 1e5);
  });

  it('that stays silent does not keep a timed-out process alive', async () => {
    const silent = pipe('silent');
    const commands = [
      ['mus', silent, '--timeout', '0.7'],
      ['verify', 'examples/laptop.gcnf', silent, '--timeout', '0.7'],
      ['verify', 'examples/laptop.gcnf', silent, '--timeout', '0'],
      ['invariant', 'examples/arbiter.aag', '--from', silent, '--timeout', '0.7'],
    ];
    const runs = commands.map((args) => muskit([...args, '--json']));
    for (const { status, stdout } of await Promise.all(runs)) {
      assert.notEqual(status, 'SIGKILL');
      assert.equal(jsonLinesOf(stdout).at(-1).status, 'timeout');
    }
  });
});
