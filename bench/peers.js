/** How each peer is run, and how its results are recognised. */
import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { muskit } from './process.js';

const CNF = ['.cnf'];
const GROUPS = ['.cnf', '.gcnf'];
const WEIGHTS = ['.cnf', '.wcnf'];

/**
 * For each task: a name, the executable, the formats it takes, its arguments, and the pattern of
 * a line that reports a result. For one set, the pattern's group is the set's size or weight.
 */
const PEERS = {
  muses: [
    ['UNIMUS', 'unimus', GROUPS, (file) => ['-v', '1', file], /^MUS /],
    ['ReMUS', 'must', CNF, (file) => ['-a', 'remus', file], /^Found MUS/],
    [
      'MARCO',
      'marco.py',
      GROUPS,
      (file) => ['--parallel', 'MUS', '--print-mcses', '-v', file],
      /^U/,
    ],
  ],
  mcses: [
    ['CAMUS', 'camus_mcs', CNF, (file) => [file], /^\d/],
    ['RIME', 'rime', WEIGHTS, (file) => ['-v', '1', file], /^MCS /],
    ['LBX', 'lbx.py', WEIGHTS, (file) => ['-v', '-e', 'all', file], /^c MCS:/],
  ],
  mus: [
    ['MUST', 'must', CNF, (file) => [file], /Found MUS #1, mus dimension: (\d+),/],
    [
      'MUSer2',
      'muser2',
      GROUPS,
      (file) => ['-comp', ...(extname(file) === '.gcnf' ? ['-grp'] : []), file],
      /MUS size: (\d+) [^]*s UNSATISFIABLE/,
    ],
    [
      'mcsmus',
      'mcsmus',
      GROUPS,
      (file) => ['-verb=0', '-print-core-indices', file],
      /^MINIMAL\nMUS size (\d+)\//m,
    ],
  ],
  smt: [['ReMUS', 'must', ['.smt2'], (file) => ['-a', 'remus', file], /^Found MUS/]],
  cheapest: [
    [
      'RC2',
      'rc2.py',
      WEIGHTS,
      (file) => ['-a', '-x', '-m', '-l', 'full', '-v', file],
      /^o (\d+)\n/m,
    ],
  ],
  smallest: [['OptUx', 'optux.py', WEIGHTS, (file) => ['-vv', file], /c cost: (\d+)\n/]],
};

/** What stands in for the peers when there are none. */
const BASELINES = {
  muses: [['enumerate', '--algorithm', 'marco'], /^U/],
  mcses: [['enumerate', '--algorithm', 'marco', '--kind', 'mcs'], /^C/],
  mus: [['mus', '--algorithm', 'deletion'], /s UNSATISFIABLE/],
  cheapest: [['smallest', '--algorithm', 'hitting-set', '--kind', 'mcs'], /c weight (\d+),/],
  smallest: [['smallest', '--algorithm', 'hitting-set'], /c weight (\d+),/],
};

export class Peers {
  #folder;

  constructor(folder) {
    this.#folder = folder;
  }

  get areReal() {
    return this.#folder !== undefined;
  }

  /** The peers that can do a task on this file, as `{ name, command, pattern }`. */
  for(task, file) {
    if (!this.areReal) {
      const [args, pattern] = BASELINES[task];
      return [{ name: `muskit ${args[2]}`, command: muskit(...args, file), pattern }];
    }
    return PEERS[task]
      .filter(([, program, formats]) => this.#has(program) && formats.includes(extname(file)))
      .map(([name, program, , args, pattern]) => ({
        name,
        command: [join(this.#folder, program), ...args(file)],
        pattern,
      }));
  }

  /** CAMUS lists no MUS before it has every MCS, so it competes only where runs finish. */
  camus(file) {
    if (!this.#has('camus_mcs') || !this.#has('camus_mus') || extname(file) !== '.cnf') return [];
    const script = '"$0/camus_mcs" "$1" > "$1.mcs" && exec "$0/camus_mus" "$1.mcs"';
    return [{ name: 'CAMUS', command: ['sh', '-c', script, this.#folder, file], pattern: /^\d/ }];
  }

  /** The path of a peer's executable, if it is there. */
  pathOf(program) {
    return this.#has(program) ? join(this.#folder, program) : undefined;
  }

  #has(program) {
    return this.areReal && existsSync(join(this.#folder, program));
  }
}
