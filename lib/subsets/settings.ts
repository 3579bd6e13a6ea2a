import type { Kind } from './findings.js';

/** The algorithms that need only an oracle, and those that need clauses, for each job. */
export const ALGORITHMS = {
  mus: { general: ['auto', 'deletion'], cnf: ['mcs-mus'] },
  enumerate: { general: ['auto', 'marco', 'remus', 'tome'], cnf: ['mcs-mus-all', 'camus'] },
  smallest: { general: ['auto', 'hitting-set'], cnf: ['digger', 'camus-min'] },
  smallestMcs: { general: ['auto', 'hitting-set'], cnf: [] },
} as const;

type NamesFor<Job extends keyof typeof ALGORITHMS> = (typeof ALGORITHMS)[Job][
  'general' | 'cnf'][number];

export type MusAlgorithm = NamesFor<'mus'>;
export type EnumerationAlgorithm = NamesFor<'enumerate'>;
export type SmallestAlgorithm = NamesFor<'smallest'>;
export type SmallestMcsAlgorithm = NamesFor<'smallestMcs'>;

const CLAUSE_ALGORITHMS = Object.values(ALGORITHMS).flatMap(({ cnf }): readonly string[] => cnf);

export const needsClauses = (algorithm: string): boolean => CLAUSE_ALGORITHMS.includes(algorithm);

export const SOLVERS = ['auto', 'minisat', 'cadical'] as const;
export const ROTATION_NAMES = ['none', 'recursive', 'eager', 'em-rmr'] as const;
export const KINDS = ['mus', 'mcs', 'both'] as const;

export type SolverName = (typeof SOLVERS)[number];
export type RotationName = (typeof ROTATION_NAMES)[number];

/** How a problem is to be solved. Checked before a job starts, and sent to its thread. */
export interface Settings {
  algorithm: MusAlgorithm | EnumerationAlgorithm | SmallestAlgorithm;
  solver: SolverName;
  smtSolver?: string;
  rotation?: RotationName;
  dedupe: boolean;
  kind: Kind;
  diverse: boolean;
  /** One MCS keeps earlier constraints in favour of later ones. */
  ordered: boolean;
  /** One MCS comes with a model of the rest. */
  wantsModel: boolean;
  /** Sets are counted and not listed. */
  counts: boolean;
  /** The bytes that an enumeration's thread may use, so that it can plan for them. */
  memoryLimit?: number;
}
