import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

import { inProject, jsonLinesOf, startNode } from '../support/cli.js';
import { dimacsOf, doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';
import { until } from '../support/until.js';

describe('examples/service, with a pool of one', () => {
  let service;
  let origin;

  before(async () => {
    service = startNode(['examples/service/server.js', '0', '1', '2']);
    origin = (await once(service.child.stdout, 'data'))[0].trim();
  });

  after(async () => {
    service.child.kill();
    const { status, stderr } = await service.ended;
    assert.deepEqual([status, stderr], ['SIGTERM', '']);
  });

  const post = (path, body, signal) => fetch(origin + path, { method: 'POST', body, signal });
  const linesOf = async (response) => jsonLinesOf(await response.text());

  async function expectAnswer() {
    const [problem, ...sets] = await linesOf(await post('/enumerate', dimacsOf(TWO_CONFLICTS)));
    const { type, status } = sets.pop();
    assert.deepEqual([problem.type, type, status], ['problem', 'summary', 'complete']);
    assert.deepEqual(sets.map((set) => `${set.type} ${set.indices}`).sort(), [
      'mus 0,1',
      'mus 0,2,3',
    ]);
  }

  it('streams MUSes', expectAnswer);

  it('streams validity cores', async () => {
    const lines = await linesOf(
      await post('/ivc', readFileSync(inProject('examples/arbiter.aag'))),
    );
    assert.deepEqual(
      lines.map(({ type }) => type),
      ['problem', 'ivc', 'summary'],
    );
    assert.equal(lines[1].elements.length, 4);
  });

  it('says what is wrong with a request', async () => {
    for (const [path, body, status, message] of [
      ['/enumerate', 'p cnf 1 1\nx 0\n', 400, /^request:2:1: /],
      ['/enumerate?kind=all', '1 0\n', 400, /"kind"/],
      ['/other', '', 404, /POST/],
    ]) {
      const response = await post(path, body);
      assert.equal(response.status, status);
      assert.match((await linesOf(response))[0].message, message);
    }
  });

  it('frees its thread when a client leaves a search that would never end', async () => {
    const departure = new AbortController();
    await post('/enumerate', dimacsOf(pigeons()), departure.signal);
    departure.abort();
    await expectAnswer();
  });

  it('answers beside hard searches, until too many are paused', async () => {
    const departure = new AbortController();
    const hard = () => post('/enumerate', dimacsOf(pigeons()), departure.signal);
    await Promise.all([hard(), hard()]);
    await expectAnswer();
    await hard();
    let refusal;
    await until(
      async () => (refusal = await Promise.race([post('/ivc', ''), sleep(200)]))?.status === 503,
    );
    assert.equal(refusal.headers.get('retry-after'), '5');
    departure.abort();
    await until(async () => (await post('/ivc', '')).status === 400);
  });

  it('serves others while a client does not read', async () => {
    const stalled = await post('/enumerate', dimacsOf(doubledChain(40)));
    await expectAnswer();
    await stalled.body.cancel();
  });
});
