import { describe } from '../errors.js';
import type { Checker } from '../subsets/checking/oracle.js';
import type { Host } from '../subsets/host.js';
import type { Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { TextInput, TextProblem } from '../subsets/text-problem.js';
import { SmtChecker } from './checker.js';
import { conjunctsOf, isBoundConjunction, wholeOf, type Conjunct } from './conjuncts.js';
import { SmtProblem } from './problem.js';
import { scriptOf } from './script.js';
import { Sessions } from './sessions.js';
import { Symbols } from './symbols.js';
import { Tokens } from './tokens.js';

/** A few milliseconds of work. */
const ASSERTIONS_PER_PAUSE = 1024;

/** Reads an SMT-LIB 2 file. Sorts and symbols are checked later, by the solver. */
export async function readSmtLib(
  { text, file, split }: TextInput,
  pause: () => Promise<void>,
): Promise<TextProblem> {
  const tokens = await Tokens.of(text, file, pause);
  const script = await scriptOf(tokens, pause);
  const symbols = await Symbols.of(tokens, script.commands, pause);
  const assertions: number[] = [];
  const conjuncts: Conjunct[] = [];
  for (const command of script.commands) {
    if (tokens.at(command + 1) !== 'assert') continue;
    if (assertions.push(command) % ASSERTIONS_PER_PAUSE === 0) await pause();
    const parts = split
      ? await conjunctsOf(command, tokens, symbols, pause)
      : [wholeOf(command, symbols)];
    for (const part of parts) conjuncts.push(part);
  }
  if (assertions.length === 0) script.warnings.push(`${file}: there is no assertion`);
  const [only] = assertions;
  if (!split && only !== undefined && assertions.length === 1) {
    const { length } = await conjunctsOf(only, tokens, symbols, pause);
    const advice = `--split makes each of its ${length} conjuncts a constraint`;
    if (length > 1) script.warnings.push(`${file}: there is just one assertion; ${advice}`);
  }
  if (split) script.warnings.push(...splitWarnings(conjuncts, tokens));
  return new SmtFile(tokens, script, symbols, conjuncts);
}

/** Tells where splitting did less than its user will expect. */
function splitWarnings(conjuncts: Conjunct[], tokens: Tokens): string[] {
  const isAlone = conjuncts.length === 1;
  const bound = conjuncts.find((conjunct) => isBoundConjunction(conjunct, tokens));
  if (bound) {
    const place = `${tokens.file}:${tokens.placeOf(bound.token).line}`;
    const name = describe(tokens.symbolAt(bound.token));
    const outcome = isAlone ? 'one constraint' : 'a conjunction whole';
    const advice = 'write the conjunction in its place (in pySMT, daggify=False)';
    return [
      `${place}: --split leaves ${outcome}: it does not look into the variable ${name}; ${advice}`,
    ];
  }
  const rule = 'it cuts only at "and", and not inside another operator or a defined function';
  return isAlone ? [`${tokens.file}: --split leaves one constraint: ${rule}`] : [];
}

class SmtFile extends SmtProblem implements TextProblem {
  async open(labels: Subset, { smtSolver }: Settings, host: Host): Promise<Checker> {
    this.tokens.beat = host.beat.bind(host);
    const sessions = new Sessions(this, smtSolver, host);
    try {
      const checker = new SmtChecker(this, labels, sessions);
      await checker.load();
      return checker;
    } catch (error) {
      sessions[Symbol.dispose]();
      throw error;
    }
  }
}
