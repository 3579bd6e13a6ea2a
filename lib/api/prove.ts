import { startJob } from '../runtime/start.js';
import { PROVE_CHECKS, type ProveOptions } from './model-options.js';
import type { Model } from './model.js';
import { checkOptions, controlsOf } from './options.js';
import {
  ProofLog,
  type IvcSummary,
  type ByVerdict,
  type ModelEnding,
  type Verdict,
} from './proof-log.js';

/**
 * The result of {@link prove}. Its own verdict is that of the first unsafe property, or else the
 * first undecided one, or else the first. So `result` is `safe` only if every property is.
 */
export interface ProveResult extends Verdict, ModelEnding {
  /** One for each property that was asked about. */
  verdicts: Verdict[];
}

/** Decides every property of a model, or the one named. Evidence is checked before it is given. */
export async function prove(
  model: Model,
  options: ProveOptions = {},
): Promise<ProveResult & ByVerdict> {
  checkOptions(options, PROVE_CHECKS);
  const log = new ProofLog(model, 'verdict', options);
  return startJob(log.plan, controlsOf(options)).result(
    (job) => resultOf(log.summary(job)) as ProveResult & ByVerdict,
    (event) => log.take(event),
  );
}

function resultOf(summary: IvcSummary): ProveResult {
  const { status, warnings, satCalls, milliseconds, properties: verdicts } = summary;
  const rank = ({ result }: Verdict) => ['unsafe', 'unknown', 'safe'].indexOf(result);
  const worst = verdicts.reduce((best, other) => (rank(other) < rank(best) ? other : best));
  return { ...worst, verdicts, status, warnings, satCalls, milliseconds };
}
