/** `resident.js jobs|stall DOMAIN...`: prints this process's resident bytes as it works or waits. */
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { DOMAINS, resultsOf } from '../test/runtime/domains.js';

const JOBS = 10_000;
const SAMPLES = 5;

/** Each reads a file and lists from it: to the end, or until its loop is left, or it is aborted. */
const ENDINGS = [
  async (domain) => assert.equal((await resultsOf(domain, domain.many(2))).length, 4),
  async ({ read, list, many }) => {
    const results = list(await read(many(4)))[Symbol.asyncIterator]();
    assert.equal((await results.next()).done, false);
    await results.return();
  },
  async ({ read, list, many }) => {
    const controller = new AbortController();
    const results = list(await read(many(4)), { signal: controller.signal })[
      Symbol.asyncIterator
    ]();
    await results.next();
    controller.abort(new Error('enough'));
    await assert.rejects(async () => {
      while (!(await results.next()).done);
    }, /enough/);
  },
];

async function* jobs(domains) {
  for (let job = 0; job < JOBS; job++) {
    const round = Math.floor(job / domains.length);
    await ENDINGS[round % ENDINGS.length](domains[job % domains.length]);
    if ((job + 1) % (JOBS / SAMPLES) === 0) yield;
  }
}

async function* stall([{ read, list, vast }]) {
  const results = list(await read(vast()))[Symbol.asyncIterator]();
  await results.next();
  for (const wait of [1000, 1000, 2000]) yield await setTimeout(wait);
  assert.equal((await results.next()).done, false);
  await results.return();
}

const [kind, ...names] = process.argv.slice(2);
const steps = { jobs, stall }[kind](names.map((name) => DOMAINS[name]));
const sizes = [];
while (!(await steps.next()).done) sizes.push(process.memoryUsage.rss());
console.log(JSON.stringify(sizes));
