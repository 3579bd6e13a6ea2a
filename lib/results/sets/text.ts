import type { FoundSet } from '../../api/enumerate.js';
import { idsOf, type Closing, type Heading, type ResultFormat } from './format.js';
import { notesOf } from './reading.js';

/** Tells `verify` how to read the ids that follow. */
export const DEDUPE_NOTE = 'c identical constraints count once';
/** Before the question, as JSON. */
export const QUESTION_NOTE = 'c question ';
/** Ties an enumeration to its formula, so that it can be resumed. */
export const ORIGIN_NOTE = 'c enumerate --kind ';
export const HARD_CONFLICT_NOTE =
  'c The hard clauses conflict on their own: dropping soft ones cannot help.';

/** More ids than this tell a reader nothing; JSON has them all. */
const MOST_IDS_IN_SUMMARY = 30;

export const ENDINGS = {
  complete: 'complete',
  satisfiable: 'satisfiable',
  approximate: 'approximate, as some checks had no answer',
  limit: 'stopped at the limit',
  timeout: 'stopped at the time-out',
  interrupted: 'interrupted',
};

export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${count} ${Number(count) === 1 ? one : many}`;
}

/** The lines of MARCO for an enumeration, and those of MUSer2 for one MUS. */
export function text(heading: Heading, showsOrigin = false): ResultFormat {
  const isEnumeration = heading.command === 'enumerate';
  let lacksVerdict =
    heading.command === 'mus' || (heading.command === 'smallest' && heading.kind !== 'mcs');

  function setLines({ type, indices }: FoundSet): string[] {
    const ids = idsOf(indices);
    if (type === 'mcs') return [['C', ...ids].join(' ')];
    if (isEnumeration) return [[type === 'mus' ? 'U' : 'c core', ...ids].join(' ')];
    const goal = heading.command === 'smallest' ? 'smallest' : 'minimal';
    const verdict =
      type === 'mus'
        ? ['s UNSATISFIABLE']
        : [`c unsatisfiable, but not shown ${goal}`, 's UNKNOWN'];
    lacksVerdict = false;
    return [...verdict, ['v', ...ids, 0].join(' ')];
  }

  function closingLines(summary: Closing): string[] {
    const { status, muses, mcses, weight, lowerBound, inSomeMus, inEveryMus } = summary;
    const lines = [];
    if (status === 'satisfiable') {
      if (!isEnumeration) lines.push('s SATISFIABLE');
      lines.push(
        'c The formula is satisfiable: there is no conflict to explain.',
        ...modelLines(summary),
      );
    } else if (lacksVerdict) {
      lines.push('s UNKNOWN');
    }
    if (summary.hardConflict) lines.push(HARD_CONFLICT_NOTE);
    if (weight !== undefined) lines.push(`c weight ${weight}, lower bound ${lowerBound ?? 0}`);
    if (inSomeMus?.length && inEveryMus) {
      lines.push(coverage('some', inSomeMus), coverage('every', inEveryMus));
    }
    const { kind = heading.command === 'mcs' ? 'mcs' : 'mus' } = heading;
    const facts = [
      ...(kind === 'mcs' ? [] : [counted(muses, 'MUS', 'MUSes')]),
      ...(kind === 'mus' ? [] : [counted(mcses, 'MCS', 'MCSes')]),
      counted(summary.satCalls, 'SAT call'),
      `${summary.seconds.toFixed(2)} s`,
    ];
    return [...lines, `c ${ENDINGS[status]}: ${facts.join(', ')}`];
  }

  return {
    opening: (formula) =>
      joined([
        ...notesOf(formula ?? {}),
        ...(heading.dedupe ? [DEDUPE_NOTE] : []),
        ...(heading.question ? [QUESTION_NOTE + JSON.stringify(heading.question)] : []),
        ...(formula && showsOrigin
          ? [`${ORIGIN_NOTE}${heading.kind ?? 'mus'}, sha256 ${formula.sha256}`]
          : []),
      ]),
    set: (found) => {
      const names = found.names?.map(
        (name, i) => `c   ${(found.indices[i] ?? 0) + 1}: ${name.replace(/[\r\n]+/g, ' ')}`,
      );
      return joined([...setLines(found), ...(names ?? []), ...modelLines(found)]);
    },
    closing: (summary) => joined(closingLines(summary)),
  };
}

/** Comments, since a `v` line is a MUS here. */
function modelLines({ model, values }: Pick<Closing, 'model' | 'values'>): string[] {
  const word = (name: unknown) =>
    /^[^\s"]+$/.test(String(name)) ? String(name) : JSON.stringify(name);
  if (!values) return model ? [['c model', ...model.map(word)].join(' ')] : [];
  return Object.entries(values).map(
    ([name, value]) => `c model ${word(name)} = ${value.replace(/\s+/g, ' ')}`,
  );
}

function coverage(which: string, indices: number[]): string {
  const isShown = indices.length > 0 && indices.length <= MOST_IDS_IN_SUMMARY;
  const ids = isShown ? ` (${idsOf(indices).join(' ')})` : '';
  return `c in ${which} MUS found: ${counted(indices.length, 'constraint')}${ids}`;
}

export const joined = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
