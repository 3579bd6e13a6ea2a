import { native } from '../../native/addon.js';
import type { Answer } from '../../native/types.js';
import type { Context } from '../context.js';

export interface SolveRequest {
  /** Names the solver, which its owner's thread holds too. */
  key: number;
  backend: number;
  assumptions: Int32Array;
  preferred: Int32Array;
  conflicts: number;
}

export function solve(request: SolveRequest, context: Context): Answer {
  using solver = new (native().DimacsSolver)(request.key, request.backend);
  return solver.solve(context.control, request.assumptions, request.preferred, request.conflicts);
}
