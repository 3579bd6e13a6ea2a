import type { Explanation } from '../../api/explain.js';
import type { Analysis, PropertySummary, Verdict } from '../../api/proof-log.js';
import type { Element } from '../../ivc/system.js';
import { inWords } from '../sets/explain.js';
import { counted, ENDINGS, joined } from '../sets/text.js';
import { withEveryVerdict, type ProofFormat, type ProofQuestion } from './format.js';
import { table } from './table.js';

/** More names than this tell a reader nothing; JSON has them all. */
const MOST_NAMES_IN_SUMMARY = 40;

const IMPACTS = { kept: 'keeps a proof', lost: 'loses its proof', unknown: 'is undecided' };

/** A name that a script could not tell from two is written as a JSON string. */
const word = (name: string): string => (/^[^\s"\p{C}]+$/u.test(name) ? name : JSON.stringify(name));
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const comments = (lines: string[]): string[] => lines.map((line) => `c ${line}`);
const explained = (set: string, equations: Explanation[]): string =>
  joined([set, ...equations.map((equation) => `c   ${inWords(equation, true)}`)]);

export function proofsAsText({
  goal,
  cuts: seeksCuts,
  impact: changed = [],
}: ProofQuestion): ProofFormat {
  let [cores, cuts] = [0, 0];
  return withEveryVerdict({
    opening: () => '',
    verdict: verdictAsText,
    ivc({ elements, minimal }, equations = []) {
      cores++;
      const core = [minimal ? 'I' : 'c core, not shown minimal:', ...elements.map(word)].join(' ');
      return explained(core, equations);
    },
    cut({ elements }, equations = []) {
      cuts++;
      return explained(['C', ...elements.map(word)].join(' '), equations);
    },
    closing({ status, satCalls, properties, elements }, seconds) {
      const lines = properties.flatMap(({ property, analysis }) => {
        if (!analysis) return [];
        if (goal === 'all cores') return analysisLines(property, analysis);
        const { smallest, coverage } = analysis;
        const size = `${smallest.length} of ${counted(elements.length, 'element')}`;
        return [`${word(property)}: ${size}, coverage ${percent(coverage.smallest)}`];
      });
      const tallies = properties.flatMap(({ property, cuts: tally }) =>
        tally
          ? `${word(property)}: ${counted(tally.count, 'cut set')}${tally.complete ? '' : ', and there may be others'}`
          : [],
      );
      const impacts = properties.flatMap(({ property, impact }) =>
        impact ? [`if ${changed.join(', ')} change: ${word(property)} ${IMPACTS[impact]}`] : [],
      );
      const facts = [
        ...(goal === 'verdict' || goal === 'cuts' ? [] : [counted(cores, 'core')]),
        ...(seeksCuts ? [counted(cuts, 'cut set')] : []),
        counted(satCalls, 'solver call'),
        `${seconds.toFixed(2)} s`,
      ];
      const trace = traceability(properties, elements, goal === 'all cores');
      const ending = `${ENDINGS[status]}: ${facts.join(', ')}`;
      return joined(comments([...tallies, ...lines, ...trace, ...impacts, ending]));
    },
  });
}

export function verdictAsText(verdict: Verdict): string {
  const { property, result, method, invariant, lemmas = [], counterexample } = verdict;
  const notes = [];
  if (result === 'safe' && method) {
    const size = invariant ? `, with an invariant of ${counted(invariant.length, 'clause')}` : '';
    notes.push(`proved by ${method}${size}`, ...lemmas.map((lemma) => `  lemma: ${lemma}`));
  }
  if (counterexample) {
    const { length, signals } = counterexample;
    notes.push(`a counterexample of ${counted(length, 'step')}`);
    const header = ['step', ...Array.from({ length }, (_, step) => String(step))];
    const rows = signals?.map(({ name, values }) => [name, ...values]);
    if (rows) for (const row of table([header, ...rows])) notes.push(`  ${row}`);
  }
  const lines = [`s ${result.toUpperCase()} ${word(property)}`, ...comments(notes)];
  return joined(lines) + (counterexample?.witness ?? '');
}

function analysisLines(property: string, analysis: Analysis): string[] {
  const { cores, complete, must, may, irrelevant, smallest, coverage } = analysis;
  const list = (label: string, names: string[]) => {
    const shown = names.length <= MOST_NAMES_IN_SUMMARY ? names.map(word) : ['(see --json)'];
    return [`  ${label} (${names.length}):`, ...shown].join(' ');
  };
  return [
    `${word(property)}: ${counted(cores, 'core')}${complete ? '' : ', and there may be others'}`,
    list(complete ? 'MUST' : 'in every core found', must),
    list(complete ? 'MAY' : 'in some cores found', may),
    list(complete ? 'irrelevant' : 'in no core found', irrelevant),
    list(complete ? 'smallest core' : 'smallest core found', smallest),
    `  coverage: ${percent(coverage.must)} in every core, ${percent(coverage.may)} in some, ` +
      `${percent(coverage.smallest)} in the smallest`,
  ];
}

/** Elements against properties, for a model with a source to point to or with several of them. */
function traceability(properties: PropertySummary[], elements: Element[], hasAll: boolean) {
  const hasLines = elements.some(({ line }) => line !== undefined);
  const columns = properties.flatMap(({ property, analysis }) => {
    if (!analysis) return [];
    const [must, may] = analysis.complete ? ['MUST', 'MAY'] : hasAll ? ['all', 'some'] : ['used'];
    const roles = new Map<string, string | undefined>();
    for (const name of analysis.must) roles.set(name, must);
    for (const name of analysis.may) roles.set(name, may);
    return [{ property, roles }];
  });
  if (columns.length < (hasLines && hasAll ? 1 : 2)) return [];
  const rows = elements
    .filter(({ name }) => columns.some(({ roles }) => roles.has(name)))
    .map(({ name, line }) => [
      word(name),
      ...(hasLines ? [String(line ?? '')] : []),
      ...columns.map(({ roles }) => roles.get(name) ?? '.'),
    ]);
  const header = [
    'element',
    ...(hasLines ? ['line'] : []),
    ...columns.map((c) => word(c.property)),
  ];
  return ['traceability:', ...table([header, ...rows]).map((row) => `  ${row}`)];
}
