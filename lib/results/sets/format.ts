import type { FoundSet } from '../../api/enumerate.js';
import type { Formula } from '../../api/formula.js';
import type { Status } from '../../api/status.js';

/** The version of the JSON Lines that users store. */
export const RESULTS_FORMAT = 1;

/** What a command was asked, as far as that decides what its results mean. */
export interface Question {
  command: 'mus' | 'mcs' | 'smallest' | 'enumerate';
  dedupe: boolean;
  kind?: string;
  count?: boolean;
}

export interface Closing {
  status: Status;
  muses: number | bigint;
  mcses: number | bigint;
  satCalls: number;
  seconds: number;
  hardConflict?: boolean;
  weight?: number;
  lowerBound?: number;
  /** Indices, from 0. */
  inSomeMus?: number[];
  inEveryMus?: number[];
}

/** A way to write results. Each method returns whole lines. */
export interface ResultFormat {
  /** There is no formula if the run ended while it was being read. */
  opening(formula: Formula | undefined): string;
  set(found: FoundSet): string;
  closing(summary: Closing): string;
}

export const idsOf = (indices: number[]): number[] => indices.map((index) => index + 1);
