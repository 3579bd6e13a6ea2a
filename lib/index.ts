export type { Clause, Group, GroupedClauses } from './api/clauses.js';
export { configure, type Configuration } from './api/configure.js';
export {
  countSets,
  enumerate,
  type Batch,
  type Enumeration,
  type FoundSet,
} from './api/enumerate.js';
export { readFormula, type Formula, type ReadOptions } from './api/formula.js';
export type {
  CountOptions,
  EnumerateOptions,
  MusOptions,
  SearchOptions,
  SmallestOptions,
} from './api/options.js';
export type { Summary } from './api/parcels.js';
export type { Problem } from './api/problem.js';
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
export { toDimacs } from './api/write.js';
export { MuskitError, ParseError, type ErrorCode } from './errors.js';
export type { Source } from './input/source.js';
export type { Progress } from './runtime/protocol.js';
export type { Fault } from './runtime/tasks/verify.js';
export type { OracleAnswer, UserOracle } from './runtime/user-oracle.js';
