/** All minimal validity cores of the corpus's Lustre models, beside the published ones and JKind. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { fold } from '../../dist/lustre/fold.js';
import { readLustre } from '../../dist/lustre/read.js';
import { labelled, readAnswers } from '../../test/lustre/answers.js';
import { jsonLinesOf } from '../../test/support/cli.js';
import { muskit, runInto } from '../process.js';
import { count, ratio, seconds, summaryOf } from '../report.js';

const MODEL_SECONDS = 60;
const LARGE = ['paper/ccp08.lus', 'paper/ccp17.lus'];
const LARGE_SECONDS = 1200;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
const nameOf = ({ file }) => `\`${file.replace(/\.lus$/, '')}\``;

function* models({ corpus, only }, isWanted) {
  for (const answer of corpus ? readAnswers(corpus).filter(isWanted) : []) {
    if (only && !only.some((text) => answer.file.includes(text))) continue;
    console.error(answer.file);
    yield answer;
  }
}

async function runOurs({ instances }, answer, limit, ...flags) {
  const output = instances.scratch('output');
  if (answer.all_assigned) flags.push('--all-assigned');
  const command = muskit('ivc', answer.path, '--all', '--json', '--timeout', limit, ...flags);
  const run = await runInto(output, command, 2 * limit);
  assert.equal(run.status, 0, `${answer.file} failed`);
  const lines = jsonLinesOf(readFileSync(output, 'utf8'));
  const cores = labelled(lines.filter(({ type, minimal }) => type === 'ivc' && minimal));
  const { status } = lines.at(-1);
  const isPublished = isDeepStrictEqual(cores, answer.cores);
  const outcome = status !== 'complete' ? status : isPublished ? 'as published' : 'other sets';
  return { seconds: run.seconds, cores, outcome };
}

/** JKind cannot list a called node's parameters in `--%IVC`, so it gets the model as one node. */
async function withAllListed(path) {
  const { model } = await readLustre(readFileSync(path, 'utf8'), path);
  const spell = ({ op, index, value, sort, args }, [a, b, c, ...rest]) => {
    if (op === 'current' || op === 'previous')
      return op === 'current' ? `v${index}` : `(pre v${index})`;
    if (op === 'constant')
      return `(${sort === 'Real' ? `${value}`.replace(/\d+/g, '$&.0') : value})`;
    if (op === 'ite')
      return args[0].op === 'first' ? `(${b} -> ${c})` : `(if ${a} then ${b} else ${c})`;
    if (b) return `(${[a, b, c, ...rest].filter(Boolean).join(` ${op} `)})`;
    return `(${{ to_real: 'real', to_int: 'floor' }[op] ?? op}(${a}))`;
  };
  const print = (term) => fold(term, ({ args }) => args, spell);
  const declare = (index) => `v${index} : ${model.variables[index].sort.toLowerCase()}`;
  assert.ok(model.functions.length === 0 && model.variables.every(({ range }) => !range), path);
  const inputs = model.variables.flatMap(({ definition }, index) => (definition ? [] : index));
  return [
    `node main(${inputs.map(declare).join('; ')}) returns (${model.assigned.map(declare).join('; ')});`,
    'let',
    ...model.assigned.map((index) => `v${index} = ${print(model.variables[index].definition)};`),
    ...model.assertions.map((claim) => `assert ${print(claim)};`),
    ...model.properties.map((index) => `--%PROPERTY v${index};`),
    `--%IVC ${model.assigned.map((index) => `v${index}`).join(', ')};`,
    'tel',
  ].join('\n');
}

async function runJKind({ instances, peers }, { file, path, all_assigned: allAssigned }) {
  const [input, output] = [instances.scratch('model.lus'), instances.scratch('output')];
  writeFileSync(input, allAssigned ? await withAllListed(path) : readFileSync(path));
  const command = [peers.pathOf('jkind'), '-solver', 'smtinterpol', '-all_ivcs', input];
  const run = await runInto(output, command, MODEL_SECONDS);
  assert.ok(run.wasStopped || run.status === 0, `JKind failed on ${file}`);
  return { ...run, cores: readFileSync(output, 'utf8').match(/^IVC {2}#/gm)?.length ?? 0 };
}

/** Every model whose published answer is exact. The rows are those that we do not reproduce. */
export async function lustreAnswers(bench) {
  const runs = [];
  for (const answer of models(bench, ({ exact }) => exact)) {
    runs.push({ answer, ...(await runOurs(bench, answer, MODEL_SECONDS)) });
  }
  const others = runs.filter(({ outcome }) => outcome !== 'as published');
  const times = runs.map((run) => run.seconds);
  return {
    header: ['Model', 'Outcome', 'Minimal cores', 'Published'],
    rows: others.map(({ answer, outcome, cores }) => [
      nameOf(answer),
      outcome,
      count(cores.length),
      count(answer.cores.length),
    ]),
    summary:
      `Exactly the published sets within ${MODEL_SECONDS} s: ` +
      `**${runs.length - others.length} of ${runs.length}**. ` +
      `The median time is ${seconds(median(times))}, and the longest ${seconds(Math.max(0, ...times))}.`,
  };
}

/** Whole processes by the clock. A JKind run that is stopped counts as its limit. */
export async function lustreBesideJKind(bench) {
  const runs = [];
  for (const answer of models(bench, (row) => row.jkind_cpu_s && bench.peers.pathOf('jkind'))) {
    const native = await runOurs(bench, answer, MODEL_SECONDS);
    const embedded = await runOurs(bench, answer, MODEL_SECONDS, '--smt-solver', 'embedded');
    assert.equal(native.outcome, 'as published', answer.file);
    assert.notEqual(embedded.outcome, 'other sets', answer.file);
    runs.push({ answer, native, embedded, jkind: await runJKind(bench, answer) });
  }
  const ratiosOf = (solver) => runs.map((run) => run.jkind.seconds / run[solver].seconds);
  const row = ({ answer, native, embedded, jkind }) => [
    nameOf(answer),
    count(native.cores.length),
    seconds(native.seconds),
    seconds(embedded.seconds),
    jkind.wasStopped ? 'stopped' : seconds(jkind.seconds),
    ratio(jkind.seconds / native.seconds),
  ];
  const byTime = runs.toSorted((a, b) => a.jkind.seconds - b.jkind.seconds);
  const stride = Math.ceil(runs.length / 12);
  const agreed = runs.filter(({ native, jkind }) => jkind.cores === native.cores.length).length;
  return {
    header: ['Model', 'Cores', 'muskit', 'Embedded', 'JKind', 'Ratio'],
    rows: byTime.filter((_, place) => (runs.length - 1 - place) % stride === 0).map(row),
    summary:
      `The rows are spread over all ${runs.length} models; JKind lists as many cores on ${agreed}. ` +
      `With native Z3: ${summaryOf(ratiosOf('native'))} ` +
      `With the embedded Z3: ${summaryOf(ratiosOf('embedded'))}`,
  };
}

/** The two models with the most cores. The authors' times are theirs, from another machine. */
export async function lustreLarge(bench) {
  const rows = [];
  for (const answer of models(bench, ({ file }) => LARGE.includes(file))) {
    const run = await runOurs(bench, answer, LARGE_SECONDS);
    const published = [count(answer.cores.length), `${count(answer.published_s)} s`];
    rows.push([
      nameOf(answer),
      count(run.cores.length),
      seconds(run.seconds),
      run.outcome,
      ...published,
    ]);
  }
  return { header: ['Model', 'Cores', 'muskit', 'Outcome', 'Published', "Authors' time"], rows };
}
