export type { Clause, Group, GroupedClauses } from './api/clauses.js';
export { configure, poolLoad, type Configuration } from './api/configure.js';
export { countSets, enumerate, type Enumeration, type FoundSet } from './api/enumerate.js';
export type { Summary } from './api/enumeration-plan.js';
export { readFormula, type Formula, type ReadOptions } from './api/formula.js';
export {
  minimizeInvariant,
  toPla,
  type InvariantOptions,
  type InvariantResult,
  type InvariantSize,
} from './api/invariant.js';
export { allIvcs, findIvc, type IvcEnumeration, type IvcResult } from './api/ivc.js';
export type { AllIvcsOptions, IvcOptions, ProveOptions } from './api/model-options.js';
export { readModel, type Model } from './api/model.js';
export type {
  CountOptions,
  EnumerateOptions,
  MusOptions,
  SearchOptions,
  SmallestOptions,
} from './api/options.js';
export type { Problem } from './api/problem.js';
export type { Analysis, Ivc, IvcSummary, PropertySummary, Verdict } from './api/proof-log.js';
export { prove, type ProveResult } from './api/prove.js';
export {
  findMcs,
  findMus,
  smallestMus,
  type SetResult,
  type SmallestResult,
} from './api/single.js';
export { Solver, type SolveOptions, type SolveResult } from './api/solver.js';
export type { Status } from './api/status.js';
export { verify, type ClaimedSet, type Verification } from './api/verify.js';
export { toDimacs, toSmtLib } from './api/write.js';
export { MuskitError, ParseError, type ErrorCode } from './errors.js';
export type { Source } from './input/source.js';
export type { Counterexample, Element } from './ivc/system.js';
export type { PoolLoad } from './runtime/pool.js';
export type { Progress } from './runtime/protocol.js';
export type { Batch } from './runtime/sink.js';
export type { Fault } from './runtime/tasks/verify.js';
export type { OracleAnswer, UserOracle } from './runtime/user-oracle.js';
export type { ConstraintSource } from './subsets/text-problem.js';
