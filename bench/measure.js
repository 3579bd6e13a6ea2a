/** Runs one program on one file, and checks what muskit answers. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { readFormula, verify } from '../dist/index.js';
import { copiesIn } from './dimacs.js';
import { forEachLine, muskit, runInto } from './process.js';

/** This many of the first sets are checked for repeats. */
const HASHED_SETS = 200_000;
/** This many sets, spread over the whole output, are solved again. */
const SAMPLED_SETS = 4;
/** Of each, the independent checker tries to leave out this many members. */
const SAMPLED_MEMBERS = 10;
export const CHECK_SECONDS = 15;

/** Runs a peer until it ends or `limit` seconds are over, and counts its results. */
export async function runPeer({ instances }, { name, command, pattern }, limit) {
  const output = instances.scratch('output');
  const run = await runInto(output, command, limit);
  let count = 0;
  await forEachLine(output, (line) => (count += pattern.test(line.toString('latin1', 0, 16))));
  rmSync(output);
  return { name, count, ...run };
}

/** Runs a command of ours with its text in a file, then counts and checks the sets there. */
export async function runOurs(bench, file, args, limit, { checksLater = false } = {}) {
  const output = bench.instances.scratch('output');
  const command = muskit(...args, file, '--dedupe', '--timeout', limit);
  const { seconds, status } = await runInto(output, command, 2 * limit + 10);
  assert.equal(status, 0, `${command.join(' ')} failed`);

  const seen = new Set();
  let [count, stride, sample, notes] = [0, 1, [], ''];
  await forEachLine(output, (line) => {
    if (!'UCv'.includes(String.fromCharCode(line[0]))) {
      notes += `${line}\n`;
      return;
    }
    if (count < HASHED_SETS) seen.add(hash('md5', line, 'base64'));
    if (count++ % stride === 0) sample.push(String(line));
    if (sample.length <= SAMPLED_SETS) return;
    sample = sample.filter((_, place) => place % 2 === 0);
    stride *= 2;
  });
  rmSync(output);
  assert.equal(seen.size, Math.min(count, HASHED_SETS), `${file}: a set was repeated`);
  const sets = notes.includes('s UNKNOWN') ? [] : sample.map(setOf);
  const isChecked = checksLater || (await check(bench, file, sets));
  const satCalls = Number(/(\d+) SAT calls?,/.exec(notes)[1]);
  return {
    seconds,
    count,
    sets,
    notes,
    satCalls,
    isChecked,
    isComplete: /^c complete/m.test(notes),
  };
}

export function setOf(line) {
  const [tag, ...words] = line.split(' ');
  return { type: tag === 'C' ? 'mcs' : 'mus', ids: words.map(Number).filter((id) => id > 0) };
}

/**
 * Checks `setsOf` each result, two files at a time, and sets its `isChecked`. A file has the usual
 * time, or `secondsEach` for each set.
 */
export async function checkAll(bench, results, setsOf, secondsEach) {
  const waiting = results.values();
  const checkWaiting = async () => {
    for (const result of waiting) {
      const sets = setsOf(result);
      result.isChecked = await check(
        bench,
        result.file,
        sets,
        secondsEach && secondsEach * sets.length,
      );
      if (!result.isChecked) console.error(`${result.name}: the check was given up`);
    }
  };
  await Promise.all([checkWaiting(), checkWaiting()]);
}

/** Throws for a wrong set. False if the check ran out of time. */
async function check({ checker }, file, found, limit = CHECK_SECONDS) {
  if (found.length === 0) return true;
  const hasMcses = found.some(({ type }) => type === 'mcs');
  const withCopies = hasMcses && copiesIn(readFileSync(file, 'latin1'));
  const sets = found.map((set) =>
    set.type === 'mcs' ? { ...set, ids: withCopies(set.ids) } : set,
  );
  const timeout = limit * 1000;
  if (!checker) {
    const claims = sets.map(({ type, ids }) => ({ type, indices: ids.map((id) => id - 1) }));
    const { faults, valid } = await verify(await readFormula(file), claims, { timeout });
    assert.deepEqual(faults, [], `${file}: a set is wrong`);
    return valid;
  }
  const input = sets.map((set) => `${JSON.stringify(set)}\n`).join('');
  const args = [file, '--members', String(SAMPLED_MEMBERS)];
  const run = promisify(execFile)(checker, args, { timeout });
  // A checker that ends before it has read all is judged by how it ended.
  run.child.stdin.on('error', () => {}).end(input);
  try {
    await run;
    return true;
  } catch (error) {
    if (!error.killed) throw error;
    return false;
  }
}
