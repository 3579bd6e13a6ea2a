import { MuskitError } from '../errors.js';
import { idleFlagWarnings, type TextReader } from '../subsets/text-problem.js';
import { Graph } from './graph.js';
import { layoutOf } from './layouts.js';
import { Misreadings } from './misreadings.js';
import { FormulaParser } from './parser.js';
import { LtlProblem } from './problem.js';
import { requirementsOf, type Requirement } from './requirements.js';
import { Scanner, TOKENS_BETWEEN_PAUSES, type Token } from './tokens.js';
import { Variables } from './variables.js';

/** Bounded operators are written out, at three nodes a step. */
const MOST_BOUNDED_STEPS = 200_000;

/** Reads formulas in the syntax of Spot, NuSMV or SPIN. */
export const readLtl: TextReader = async (
  { file, text, split, deepSplit = false, check },
  pause,
) => {
  const layout = layoutOf(text);
  const scanner = new Scanner(text, file, layout.dialect, pause);
  const graph = new Graph();
  const variables = new Variables(graph);
  const statements = await layout.read(scanner, variables);

  let steps = 0;
  const isDue = (work = 1) => {
    steps = (steps % TOKENS_BETWEEN_PAUSES) + work;
    return steps >= TOKENS_BETWEEN_PAUSES;
  };
  const hasComparisons = statements.some(({ tokens }) => tokens.some(({ sides }) => sides));
  for (const { tokens } of hasComparisons ? statements : []) {
    for (const token of tokens) {
      variables.note(token);
      if (isDue()) await pause();
    }
  }

  const requirements: Requirement[] = [];
  const misreadings = new Misreadings(scanner);
  let unrolled = 0;
  for (const statement of statements) {
    const parser = new FormulaParser(graph, variables, scanner, misreadings.noteNesting);
    for (const token of [...statement.tokens, statement.end as Token]) {
      const work = parser.take(token);
      misreadings.noteToken(token);
      if ((unrolled += work) > MOST_BOUNDED_STEPS) {
        throw new MuskitError(
          'ERR_MUSKIT_LIMIT',
          `${file}: its bounds add up to over ${MOST_BOUNDED_STEPS} steps`,
        );
      }
      if (isDue(1 + work)) await pause();
    }
    misreadings.noteFormula(parser.tree, statement.tokens);
    for (const requirement of requirementsOf(statement, parser.tree, deepSplit, graph, scanner)) {
      requirements.push(requirement);
      if (isDue()) await pause();
    }
  }

  const warnings = [...misreadings.warnings(), ...idleFlagWarnings(file, 'LTL', { check })];
  if (requirements.length === 0) warnings.push(`${file}: there is no formula`);
  if (split) {
    const advice = 'each line is one constraint, and --deep-split makes each conjunct one';
    warnings.push(`${file}: --split has no effect on LTL; ${advice}`);
  }
  return new LtlProblem(graph, requirements, warnings, layout, variables);
};
