import type { Explanation } from '../../api/explain.js';
import type { Model } from '../../api/model.js';
import type { Cut, Goal, Ivc, IvcSummary, Verdict } from '../../api/proof-log.js';

/** What a command on a model was asked, as far as that decides what its results mean. */
export interface ProofQuestion {
  goal: Goal;
  cuts?: boolean;
  elements?: string;
  allAssigned?: boolean;
  impact?: string[];
}

export type ProofClosing = Pick<IvcSummary, 'status' | 'satCalls' | 'elements' | 'properties'> &
  Partial<Pick<IvcSummary, 'warnings'>>;

/** A way to write verdicts and cores. Each method returns whole lines. */
export interface ProofFormat {
  /** There is no model if the run ended while it was being read. */
  opening(model: Model | undefined): string;
  verdict(verdict: Verdict): string;
  /** With `--explain`, each element comes with its equation. */
  ivc(ivc: Ivc, equations?: Explanation[]): string;
  cut(cut: Cut, equations?: Explanation[]): string;
  closing(summary: ProofClosing, seconds: number): string;
}

/** Completes a format, so that properties that the run never reached get their verdict too. */
export function withEveryVerdict(format: ProofFormat): ProofFormat {
  let written = 0;
  return {
    ...format,
    verdict(verdict) {
      written++;
      return format.verdict(verdict);
    },
    closing(summary, seconds) {
      const missing = summary.properties.slice(written).map((left) => format.verdict(left));
      return missing.join('') + format.closing(summary, seconds);
    },
  };
}
