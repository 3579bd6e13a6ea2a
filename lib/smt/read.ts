import { describe } from '../errors.js';
import type { Checker } from '../subsets/checking/oracle.js';
import type { Host } from '../subsets/host.js';
import type { Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import { HARD_ADVICE, type TextInput, type TextProblem } from '../subsets/text-problem.js';
import { termsOf } from './commands.js';
import type { Conjunct } from './conjuncts.js';
import { Definitions } from './definitions.js';
import { openSmtChecker } from './open.js';
import { SmtProblem } from './problem.js';
import { scriptOf, type Script } from './script.js';
import { Splitter } from './split.js';
import { Symbols } from './symbols.js';
import { Tokens } from './tokens.js';

/** A few milliseconds of work. */
const ASSERTIONS_PER_PAUSE = 1024;

/** Reads an SMT-LIB 2 file. Sorts and symbols are checked later, by the solver. */
export async function readSmtLib(
  { text, file, split, deepSplit, check }: TextInput,
  pause: () => Promise<void>,
): Promise<TextProblem> {
  const tokens = await Tokens.of(text, file, pause);
  const script = await scriptOf(tokens, check, pause);
  const symbols = await Symbols.of(tokens, script.commands, pause);
  const definitions = deepSplit ? new Definitions(tokens, script.commands) : undefined;
  const splitter = new Splitter(tokens, symbols, pause, definitions);
  const isSplit = split === true || deepSplit === true;
  const wholes: Conjunct[] = [];
  const conjuncts: Conjunct[] = [];
  for (const command of script.commands) {
    if (script.hasSoftTerms && tokens.at(command + 1) === 'assert') continue;
    for (const token of termsOf(command, tokens)) {
      const name = symbols.nameAt(token) ?? assumedNameOf(command, token, tokens);
      const whole = { token, needs: [], command, name };
      if (wholes.push(whole) % ASSERTIONS_PER_PAUSE === 0) await pause();
      for (const part of isSplit ? await splitter.conjunctsOf(whole) : [whole])
        conjuncts.push(part);
    }
  }

  const { warnings } = script;
  const [only] = wholes;
  if (!only) warnings.push(`${file}: there is no assertion`);
  if (!isSplit && only && wholes.length === 1) {
    const { length } = await splitter.conjunctsOf(only);
    const advice = `--split makes each of its ${length} conjuncts a constraint`;
    if (length > 1) warnings.push(`${file}: there is just one assertion; ${advice}`);
  }
  if (split) warnings.push(...splitWarnings(conjuncts, tokens));
  if (deepSplit && conjuncts.length === 1) {
    warnings.push(
      `${file}: --deep-split leaves one constraint: it cuts no disjunction or quantifier`,
    );
  }
  if (mixesNamedAndUnnamed(script, wholes)) {
    warnings.push(`${file}: get-unsat-core would blame only the named assertions; ${HARD_ADVICE}`);
  }
  return new SmtFile(tokens, script, symbols, conjuncts);
}

/** An assumed literal goes by its constant, as in `--assume`. */
function assumedNameOf(command: number, term: number, tokens: Tokens): string | undefined {
  if (!tokens.at(command + 1).startsWith('check-sat')) return undefined;
  if (!tokens.isList(term)) return tokens.symbolAt(term);
  const isLiteral = tokens.at(term + 1) === 'not' && tokens.after(term) === term + 4;
  return isLiteral ? `-${tokens.symbolAt(term + 2)}` : undefined;
}

function mixesNamedAndUnnamed({ asksForCore, hasSoftTerms }: Script, wholes: Conjunct[]): boolean {
  const kinds = new Set(wholes.map(({ name }) => name === undefined));
  return asksForCore && !hasSoftTerms && kinds.size === 2;
}

/** Tells where `--split` did less than its user will expect. */
function splitWarnings(conjuncts: Conjunct[], tokens: Tokens): string[] {
  const isAlone = conjuncts.length === 1;
  const bound = conjuncts.find((conjunct) => isBoundConjunction(conjunct, tokens));
  if (bound) {
    const place = `${tokens.file}:${tokens.placeOf(bound.token).line}`;
    const name = describe(tokens.symbolAt(bound.token));
    const outcome = isAlone ? 'one constraint' : 'a conjunction whole';
    return [
      `${place}: --split leaves ${outcome}: it does not look into the variable ${name}; --deep-split does`,
    ];
  }
  const rule = 'it cuts only at "and"; --deep-split also looks through definitions and negations';
  return isAlone ? [`${tokens.file}: --split leaves one constraint: ${rule}`] : [];
}

function isBoundConjunction({ token, needs }: Conjunct, tokens: Tokens): boolean {
  const [binding] = needs;
  if (!binding || tokens.isList(token)) return false;
  return tokens.isList(binding.token + 2) && tokens.at(binding.token + 3) === 'and';
}

class SmtFile extends SmtProblem implements TextProblem {
  open(labels: Subset, { smtSolver }: Settings, host: Host): Promise<Checker> {
    this.tokens.beat = host.beat.bind(host);
    return openSmtChecker(this, labels, smtSolver, host);
  }
}
