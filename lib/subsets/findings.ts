import type { Listing, Tally } from '../native/types.js';
import type { Assignment } from './oracle.js';
import type { Turns } from './scheduler.js';
import type { Subset } from './sets.js';

export type Kind = 'mus' | 'mcs' | 'both';

/**
 * What an enumerator yields. The empty MCS says that everything is satisfiable, and the empty MUS
 * that nothing is.
 */
export type Finding =
  | { type: 'mus' | 'mcs'; set: Subset }
  // The listing's portion, which stays on the native side and lasts until the next finding.
  | { type: 'mus'; listing: Listing; count: number }
  | { type: 'mus'; tally: Tally };

export type Findings = AsyncIterable<Finding> | Iterable<Finding>;

/** A search that yields after each short step, with or without findings. */
export type Steps<End = void> = Turns<Finding, End>;

export const mus = (set: Subset): Finding => ({ type: 'mus', set });
export const mcs = (set: Subset): Finding => ({ type: 'mcs', set });

export function setsIn(finding: Finding): number {
  if ('tally' in finding) return Math.min(Number(finding.tally.count), Number.MAX_SAFE_INTEGER);
  return 'count' in finding ? finding.count : 1;
}

/** What a search for a lightest MUS yields. When it ends, it has yielded a lightest one. */
export type Improvement = { mus: Subset } | { lowerBound: number };

export type Improvements = AsyncIterable<Improvement> | Iterable<Improvement>;

/** An MCS, with a model of the rest if the domain has models. */
export interface Repair {
  mcs: Subset;
  model: () => Assignment | undefined;
}

/** What a search for a lightest MCS yields. When it ends, it has yielded a lightest one, if any. */
export type RepairStep = Repair | { lowerBound: number };
export type RepairSteps = AsyncGenerator<RepairStep, void> | Generator<RepairStep, void>;
