import type { FoundSet } from '../../api/enumerate.js';
import type { Formula } from '../../api/formula.js';
import type { SetResult } from '../../api/result-types.js';
import type { Status } from '../../api/status.js';
import type { StoredQuestion } from './question.js';

/** The version of the JSON Lines that users store. */
export const RESULTS_FORMAT = 1;

/** What a command was asked, as far as that decides what its results mean. */
export interface Heading {
  command: 'mus' | 'mcs' | 'smallest' | 'enumerate';
  dedupe: boolean;
  kind?: string;
  count?: boolean;
  question?: StoredQuestion;
}

export interface Closing {
  status: Status;
  muses: number | bigint;
  mcses: number | bigint;
  satCalls: number;
  seconds: number;
  hardConflict?: boolean;
  /** With `--model`, that of a formula without a conflict. */
  model?: SetResult['model'];
  values?: SetResult['values'];
  weight?: number;
  lowerBound?: number;
  /** Indices, from 0. */
  inSomeMus?: number[];
  inEveryMus?: number[];
}

/** A set, with the model of an MCS if that was asked for. */
export type WrittenSet = FoundSet & Pick<SetResult, 'model' | 'values'>;

/** A way to write results. Each method returns whole lines. */
export interface ResultFormat {
  /** There is no formula if the run ended while it was being read. */
  opening(formula: Formula | undefined): string;
  set(found: WrittenSet): string;
  closing(summary: Closing): string;
}

export const idsOf = (indices: number[]): number[] => indices.map((index) => index + 1);
