// What a model format must offer, so that it can be proved and its validity cores can be found.

import type { Awaitable } from '../subsets/oracle.js';
import type { Subset } from '../subsets/sets.js';
import type { ElementKind } from './algorithms.js';

/** A part of a model that a proof may or may not need: an equation, a latch, a gate or an assumption. */
export interface Element {
  name: string;
  /** Where the source defines it, counted from 1. */
  line?: number;
}

/** A run from an initial state to one that breaks a property. */
export interface Counterexample {
  /** The number of steps. The property fails in the last. */
  length: number;
  /** Lustre, and a circuit with a map: the variables, each with one value a step. */
  signals?: { name: string; values: string[] }[];
  /** AIGER: the run in the AIGER witness format. */
  witness?: string;
}

/** Whether a property holds, with evidence that has been checked. */
export interface Evidence {
  result: 'safe' | 'unsafe' | 'unknown';
  /** What decided it, such as `IC3` or `2-induction`. */
  method?: string;
  /** AIGER: clauses of latch literals that are inductive together with the property. */
  invariant?: number[][];
  /** Lustre: the lemmas that the induction needed. */
  lemmas?: string[];
  counterexample?: Counterexample;
}

/** One inductive argument for a property. It serves until its oracle's next check. */
export interface Proof {
  /** Drops lemmas that the property does not need, and with them their claim on elements. */
  reduceLemmas(): Awaitable<void>;
  /** Elements of the subset with which this same argument holds, if it holds with the subset. */
  supportWithin(subset: Subset): Awaitable<Subset | undefined>;
}

/**
 * A subset is adequate if the property holds with its elements alone. An inadequate one comes with
 * a correction set: elements outside it, such that all the others together are inadequate too.
 * The smaller that is, the more later checks it saves.
 */
export type Adequacy =
  { isAdequate: true; proof: Proof } | { isAdequate: false; correction: Subset } | 'unknown';

/** Tells which subsets of a model's elements prove one property. Any call may throw to stop. */
export interface AdequacyOracle extends Disposable {
  /** The first check is of all elements. */
  check(subset: Subset): Awaitable<Adequacy>;
  /** Candidates that every adequate subset holds, as far as a cheap search shows. */
  findMust?(candidates: Subset): Awaitable<Subset>;
}

/** An opened model. Properties are given by their place in the model's list. */
export interface System extends Disposable {
  readonly elements: readonly Element[];
  prove(property: number): Awaitable<Evidence>;
  oracleFor(property: number): Awaitable<AdequacyOracle>;
  /** Why proofs say nothing, if the model's assumptions contradict each other. */
  vacuity(): Awaitable<string | undefined>;
}

/** The options that reach a system. Each format uses those that apply to it. */
export interface SystemSettings {
  /** Lustre takes its equations for all but `assumptions`. */
  elements: ElementKind;
  /** Lustre: every local and output is an element, whatever `--%IVC` says. */
  allAssigned: boolean;
  /** Lustre: `embedded`, or the name or path of a z3 or cvc5. */
  smtSolver?: string;
  /** Milliseconds for each check after the first proof. Without it, the format decides. */
  checkTimeout?: number;
}

/** What a reader gives. `data` must be able to cross to another thread. */
export interface ModelFile<Data> {
  data: Data;
  properties: string[];
  warnings: string[];
}

/** How a warning of vacuity ends, given assumptions that leave no run between them. */
export function clashNote(names: readonly string[]): string {
  if (names.length === 0) return '';
  const [others, last = ''] = [names.slice(0, -1).join(', '), names.at(-1)];
  return others ? `; ${others} and ${last} clash` : `; ${last} alone does that`;
}
