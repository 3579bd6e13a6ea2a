// The tasks that only a session has.

import { backboneOf } from '../../session/backbone.js';
import { Portfolio, type Clauses } from '../../session/portfolio.js';
import { joined } from '../../subsets/question.js';
import { EMPTY } from '../../subsets/sets.js';
import type { Context } from '../context.js';
import type { Request } from '../open.js';

type SessionRequest = Request & { subject: Clauses };

/** `literals` is absent if there is no model. */
export interface Truths {
  literals?: Int32Array;
}

/** Also propagates the constraints once, so that the first question is as quick as the others. */
export function load({ subject, settings }: SessionRequest, context: Context): void {
  using portfolio = new Portfolio(subject, settings, context);
  portfolio.solver.solve(context.control, true, EMPTY, EMPTY, EMPTY, 0);
}

export async function check(request: SessionRequest, context: Context): Promise<Truths> {
  const { subject, question, settings } = request;
  using portfolio = new Portfolio(subject, settings, context);
  context.control.countSatCall();
  const refutation = await portfolio.refute('all', joined(question.assume, question.choices), true);
  return refutation ? {} : { literals: portfolio.solver.model() };
}

/** `variables` are those to ask about, if not all. */
export async function backbone(
  request: SessionRequest & { variables?: Int32Array },
  context: Context,
): Promise<Truths> {
  const { subject, question, settings, variables } = request;
  using portfolio = new Portfolio(subject, settings, context);
  const literals = joined(question.assume, question.choices);
  context.control.countSatCall();
  if (await portfolio.refute('all', literals, true)) return {};
  const { solver } = portfolio;
  const both =
    variables &&
    joined(
      variables,
      variables.map((variable) => -variable),
    );
  const candidates = both ? solver.trueAmong(both) : solver.model();
  return { literals: await backboneOf(portfolio, literals, candidates, context.control) };
}
