/** Runs muskit and its peers in turn on the same files. docs/benchmarks.md gives the method. */
import { Command, Option } from 'commander';
import { Instances } from './instances.js';
import { Peers } from './peers.js';
import { markdownOf, writeSection } from './report.js';
import { algorithms } from './suites/algorithms.js';
import { circuitCores, invariants, proofs } from './suites/circuits.js';
import { fairness } from './suites/fairness.js';
import { industrial } from './suites/industrial.js';
import { industrialMcses, industrialMuses, industrialSmallest } from './suites/industrial-sets.js';
import { lustreAnswers, lustreBesideJKind, lustreLarge } from './suites/lustre.js';
import { ltl } from './suites/ltl.js';
import { allMcses, allMuses } from './suites/complete.js';
import { prebuildOneMus, prebuildRate } from './suites/prebuild.js';
import { cheapestMcs, rosters, sessions } from './suites/questions.js';
import { queue } from './suites/queue.js';
import { rate, threads } from './suites/rate.js';
import { size, smallJobs } from './suites/scale.js';
import { eventLoop, manyJobs, stalledReader, stopping } from './suites/service.js';
import { oneMus, smallest } from './suites/single.js';
import { smt } from './suites/smt.js';

const SUITES = {
  rate,
  'all-muses': allMuses,
  'one-mus': oneMus,
  industrial,
  'industrial-muses': industrialMuses,
  'industrial-mcses': industrialMcses,
  'industrial-smallest': industrialSmallest,
  smallest,
  'all-mcses': allMcses,
  'cheapest-mcs': cheapestMcs,
  sessions,
  rosters,
  threads,
  size,
  'small-jobs': smallJobs,
  algorithms,
  smt,
  ltl,
  proofs,
  invariants,
  'circuit-cores': circuitCores,
  'lustre-answers': lustreAnswers,
  'lustre-jkind': lustreBesideJKind,
  'lustre-large': lustreLarge,
  stopping,
  fairness,
  'event-loop': eventLoop,
  'many-jobs': manyJobs,
  'stalled-reader': stalledReader,
  queue,
  'prebuild-one-mus': prebuildOneMus,
  'prebuild-rate': prebuildRate,
};

const options = new Command('npm run bench --')
  .option('--peers <folder>', "holds the peers' executables; without it our marco is the baseline")
  .option('--corpus <folder>', 'without it, instances are generated', process.env.MUSKIT_CORPUS)
  .option('--checker <program>', 'an independent checker: takes a formula, reads JSON Lines')
  .option('--invariant-checker <program>', 'the same for invariants: takes a circuit and a PLA')
  .addOption(new Option('--suites <names...>').choices(Object.keys(SUITES)))
  .option('--only <texts...>', 'only the files whose name has one of these')
  .option('--seconds <n>', 'the length of each timed enumeration', Number, 10)
  .option('--write', 'put the tables and the plot into docs/benchmarks.md')
  .parse()
  .opts();

// It makes every Node process parse a bundle of certificates before it starts.
delete process.env.NODE_EXTRA_CA_CERTS;

const instances = new Instances(options.corpus, options.only);
const bench = { ...options, instances, peers: new Peers(options.peers) };
try {
  for (const name of options.suites ?? Object.keys(SUITES)) {
    const table = await SUITES[name](bench);
    console.log(`\n## ${name}\n\n${markdownOf(table)}`);
    if (options.write) await writeSection(name, table);
  }
} finally {
  instances.remove();
}
