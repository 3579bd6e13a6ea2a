// Searches on a loaded solver: that of a session, or one for rules that count.

import { runningTime } from '../clock.js';
import { CnfDomain } from '../cnf/domain.js';
import { withQuestion } from '../cnf/question.js';
import { native } from '../native/addon.js';
import { CheckingDomain } from '../subsets/checking/domain.js';
import type { Domain } from '../subsets/domain.js';
import type { RepairStep, RepairSteps } from '../subsets/findings.js';
import type { Host } from '../subsets/host.js';
import { joined, rangeOf, softOf, weigherOf, type Question } from '../subsets/question.js';
import { takeTurns } from '../subsets/scheduler.js';
import { difference, EMPTY, placesIn, select, union } from '../subsets/sets.js';
import { needsClauses, type Settings } from '../subsets/settings.js';
import { coreOf, QuestionChecker } from './checker.js';
import { mayCount, Portfolio, type Clauses } from './portfolio.js';

/** With more constraints to choose from, the algorithms on clauses repay loading them again. */
const MOST_SOFT = 1000;
/** A core with no more hard clauses than this is shrunk as a small formula of its own. */
const MOST_COPIED = 200;
/** Hitting sets end most small questions within this many milliseconds. Then MaxSAT joins in. */
const MAXSAT_DELAY = 30;

export interface LoadedSearch {
  clauses: Clauses;
  question: Question;
  settings: Settings;
}

/** Whether a search uses a loaded solver. One MUS can do so among any number of constraints. */
export function usesLoaded(
  { clauses, question, settings }: LoadedSearch,
  seeksOneMus = false,
): boolean {
  if (needsClauses(settings.algorithm) || settings.rotation) return false;
  if (mayCount(clauses, settings)) return true;
  if (clauses.session === undefined || settings.dedupe) return false;
  const own = question.hard === 'all' ? 0 : clauses.cnf.size - question.hard.length;
  return seeksOneMus || own + question.choices.length <= MOST_SOFT;
}

export function openLoaded(
  { clauses, question, settings }: LoadedSearch,
  host: Host,
  excluded = EMPTY,
) {
  const { cnf } = clauses;
  let labels = softOf(cnf.size, question);
  if (settings.dedupe) {
    const { literals, owners } = withQuestion(cnf, question);
    using distinct = new (native().Cnf)(literals, owners, true, false, host.control);
    labels = distinct.origins();
  }
  labels = difference(labels, excluded);
  const portfolio = new Portfolio(clauses, settings, host);
  return { checker: new QuestionChecker(portfolio, labels, cnf.size, question), labels };
}

export class LoadedDomain extends CheckingDomain {
  #maxSat?: CnfDomain;

  constructor(
    private readonly search: LoadedSearch,
    { checker, labels }: ReturnType<typeof openLoaded>,
    host: Host,
  ) {
    const { clauses, question, settings } = search;
    const weightOf = weigherOf(clauses.cnf.size, clauses.cnf.weights, question);
    super(checker, labels, settings, host.control, weightOf);
  }

  /** Hitting sets can use arithmetic and what the session has learnt. MaxSAT is better on clauses. */
  override async *smallestMcs(weights: Float64Array): RepairSteps {
    const equal = { leastShare: () => 1, endsAll: true };
    const techniques = [{ ...equal, turns: super.smallestMcs(weights), start: 0 }];
    if (this.settings.algorithm === 'auto') {
      techniques.push({ ...equal, turns: this.#byMaxSat(), start: MAXSAT_DELAY });
    }
    const cost = { spent: runningTime, leastTurn: 0.01, memory: 1 };
    for await (const steps of takeTurns<RepairStep>(techniques, this.oracle.control, cost)) {
      yield* steps;
    }
  }

  async *#byMaxSat(): RepairSteps {
    const { clauses, question, settings } = this.search;
    const data = withQuestion(clauses.cnf, question);
    const domain = (this.#maxSat = new CnfDomain(data, settings, this.oracle.control));
    for await (const step of domain.smallestMcs(domain.weights())) {
      if ('lowerBound' in step) yield step;
      else yield { ...step, mcs: placesIn(this.labels, select(domain.labels, step.mcs)) };
    }
  }

  override [Symbol.dispose](): void {
    super[Symbol.dispose]();
    this.#maxSat?.[Symbol.dispose]();
  }
}

/** For one MUS: a domain of little more than a core. Nothing if the question has a model. */
export async function openCore(search: LoadedSearch, host: Host): Promise<Domain | undefined> {
  const { clauses, question, settings } = search;
  const { size } = clauses.cnf;
  if (settings.dedupe) return new LoadedDomain(search, openLoaded(search, host), host);
  let portfolio: Portfolio | undefined = new Portfolio(clauses, settings, host);
  try {
    host.control.countSatCall();
    const literals = joined(question.assume, question.choices);
    const refutation = await portfolio.refute('all', literals, false);
    if (!refutation) return undefined;
    const labels = coreOf(refutation, size, question, rangeOf(size, question.choices.length));
    const { hard } = question;
    const { solver } = portfolio;
    const isSmall = hard !== 'all' && hard.length + solver.hardClauseCount() <= MOST_COPIED;
    if (isSmall && !mayCount(clauses, settings)) {
      return smallDomain(solver.clausesOf(union(labels, hard)), search, host);
    }
    const checker = new QuestionChecker(portfolio, labels, size, question);
    portfolio = undefined;
    return new LoadedDomain(search, { checker, labels }, host);
  } finally {
    portfolio?.[Symbol.dispose]();
  }
}

function smallDomain(
  own: { literals: Int32Array; owners: Int32Array },
  { clauses, question, settings }: LoadedSearch,
  host: Host,
): CnfDomain {
  const weights = new Float64Array(0);
  const part = { ...own, size: clauses.cnf.size, weights };
  return new CnfDomain(withQuestion(part, { ...question, weights }), settings, host.control);
}
