import {
  ALL_CORES_ALGORITHMS,
  ELEMENT_KINDS,
  ONE_CORE_ALGORITHMS,
  type AllCoresAlgorithm,
  type ElementKind,
  type OneCoreAlgorithm,
} from '../ivc/algorithms.js';
import { ofType, oneOf, TIMED_CHECKS, wholeNumberFrom, type TimedOptions } from './options.js';

/** The options of every call on a model. */
export interface ModelOptions extends TimedOptions {
  /** A property's name, or its place in `model.properties`. */
  property?: string | number;
}

/** Options of {@link prove}. */
export interface ProveOptions extends ModelOptions {
  /** Lustre: `embedded`, or the name or path of a z3 or cvc5. By default, `z3` if it is there. */
  smtSolver?: string;
}

/** What the searches for one core and for all cores have in common. */
interface CoreOptions extends ProveOptions {
  /** By default a circuit's latches, or Lustre's equations. `assumptions` is for both. */
  elements?: ElementKind;
  /** Lustre: every local and output is an element, whatever `--%IVC` says. */
  allAssigned?: boolean;
  /** Milliseconds for each check after the first proof. One that runs out is unknown. */
  checkTimeout?: number;
  /** Names of elements. The result tells whether a proof is left when these change. */
  impact?: readonly string[];
}

/** Options of {@link findIvc}. */
export interface IvcOptions extends CoreOptions {
  /** `auto` is `ucbf`. `uc` is much faster, and its core is seldom shown minimal. */
  algorithm?: OneCoreAlgorithm;
}

/** Options of {@link allIvcs}. */
export interface AllIvcsOptions extends CoreOptions {
  /** `auto` finds the MUST elements first. `all-ivcs` is the published method. */
  algorithm?: AllCoresAlgorithm;
  /** Ends the run after this many cores. */
  limit?: number;
}

/** Options of {@link allCuts}. */
export interface AllCutsOptions extends CoreOptions {
  /** Ends the run after this many cut sets. */
  limit?: number;
}

export const MODEL_CHECKS = {
  ...TIMED_CHECKS,
  property: (value: unknown) =>
    typeof value === 'string' || typeof value === 'number' ? undefined : 'a name or a number',
};

export const PROVE_CHECKS = { ...MODEL_CHECKS, smtSolver: ofType('string') };

const CORE_CHECKS = {
  ...PROVE_CHECKS,
  elements: oneOf(ELEMENT_KINDS),
  allAssigned: ofType('boolean'),
  checkTimeout: TIMED_CHECKS.timeout,
  impact: (value: unknown) =>
    Array.isArray(value) && value.every((name) => typeof name === 'string')
      ? undefined
      : 'an array of names',
};

export const IVC_CHECKS = { ...CORE_CHECKS, algorithm: oneOf(ONE_CORE_ALGORITHMS) };

export const ALL_IVCS_CHECKS = {
  ...CORE_CHECKS,
  algorithm: oneOf(ALL_CORES_ALGORITHMS),
  limit: wholeNumberFrom(1),
};

export const ALL_CUTS_CHECKS = { ...CORE_CHECKS, limit: wholeNumberFrom(1) };
