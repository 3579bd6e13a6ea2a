import type { Summary } from './api/enumeration-plan.js';
import type { InvariantResult } from './api/invariant.js';
import type { IvcResult } from './api/ivc.js';
import type { ProveResult } from './api/prove.js';
import type { SmallestResult } from './api/result-types.js';
import type { BackboneResult, CheckResult } from './api/session.js';
import type { Verification } from './api/verify.js';

export type { Clause, Group, GroupedClauses } from './api/clauses.js';
export {
  and,
  atLeast,
  atMost,
  exactly,
  iff,
  implies,
  not,
  or,
  xor,
  type Condition,
  type Sum,
} from './api/conditions.js';
export { configure, poolLoad, type Configuration } from './api/configure.js';
export { countSets, enumerate, type Enumeration, type FoundSet } from './api/enumerate.js';
export type { Summary } from './api/enumeration-plan.js';
export { explain, type Explanation } from './api/explain.js';
export { readFormula, type Formula, type ReadOptions } from './api/formula.js';
export {
  minimizeInvariant,
  toPla,
  type InvariantOptions,
  type InvariantResult,
  type InvariantSize,
} from './api/invariant.js';
export { allCuts, allIvcs, findIvc, type IvcEnumeration, type IvcResult } from './api/ivc.js';
export type {
  AllCutsOptions,
  AllIvcsOptions,
  IvcOptions,
  ProveOptions,
} from './api/model-options.js';
export { toVcd } from './api/model-parts.js';
export { readModel, type Model, type ReadModelOptions } from './api/model.js';
export type {
  CountOptions,
  EnumerateOptions,
  McsOptions,
  MusOptions,
  QuestionOptions,
  SearchOptions,
  SmallestMcsOptions,
  SmallestOptions,
} from './api/options.js';
export type { Problem } from './api/problem.js';
export type { Analysis, Cut, Ivc, IvcSummary, PropertySummary, Verdict } from './api/proof-log.js';
export { prove, type ProveResult } from './api/prove.js';
export type { SetResult, SmallestResult } from './api/result-types.js';
export { Rules } from './api/rules.js';
export {
  openSession,
  type BackboneResult,
  type CheckResult,
  type Session,
  type SessionOptions,
} from './api/session.js';
export { findMcs, findMus, smallestMcs, smallestMus } from './api/single.js';
export { Solver, type SolveOptions, type SolveResult } from './api/solver.js';
export type { Status } from './api/status.js';
export type { Literal } from './api/variables.js';
export { verify, type ClaimedSet, type Verification } from './api/verify.js';
export { toDimacs, toSmtLib } from './api/write.js';
export { MuskitError, ParseError, type ErrorCode } from './errors.js';
export type { Source } from './input/source.js';
export type { Counterexample, Element } from './ivc/system.js';
export { toHtml, type HtmlOptions } from './report/to-html.js';
export type { PoolLoad } from './runtime/pool.js';
export type { Progress } from './runtime/protocol.js';
export type { Batch } from './runtime/sink.js';
export type { Fault } from './runtime/tasks/verify.js';
export type { OracleAnswer, UserOracle } from './runtime/user-oracle.js';
export type { ConstraintSource } from './subsets/text-problem.js';

declare module './errors.js' {
  interface PartialResults {
    set: SmallestResult;
    count: Summary<bigint>;
    verification: Verification;
    check: CheckResult | BackboneResult;
    proof: ProveResult | IvcResult | InvariantResult;
  }
}
