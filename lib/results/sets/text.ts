import type { FoundSet } from '../../api/enumerate.js';
import { idsOf, type Closing, type Question, type ResultFormat } from './format.js';

/** Tells `verify` how to read the ids that follow. */
export const DEDUPE_NOTE = 'c identical constraints count once';
export const SPLIT_NOTE = 'c each conjunct counts as a constraint';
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
export function text(question: Question, showsOrigin = false): ResultFormat {
  const isEnumeration = question.command === 'enumerate';
  let lacksVerdict = question.command === 'mus' || question.command === 'smallest';

  function setLines({ type, indices }: FoundSet): string[] {
    const ids = idsOf(indices);
    if (type === 'mcs') return [['C', ...ids].join(' ')];
    if (isEnumeration) return [[type === 'mus' ? 'U' : 'c core', ...ids].join(' ')];
    const goal = question.command === 'smallest' ? 'smallest' : 'minimal';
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
      lines.push('c The formula is satisfiable: there is no conflict to explain.');
    } else if (lacksVerdict) {
      lines.push('s UNKNOWN');
    }
    if (summary.hardConflict) lines.push(HARD_CONFLICT_NOTE);
    if (weight !== undefined) lines.push(`c weight ${weight}, lower bound ${lowerBound ?? 0}`);
    if (inSomeMus?.length && inEveryMus) {
      lines.push(coverage('some', inSomeMus), coverage('every', inEveryMus));
    }
    const { kind = question.command === 'mcs' ? 'mcs' : 'mus' } = question;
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
        ...(formula?.split ? [SPLIT_NOTE] : []),
        ...(question.dedupe ? [DEDUPE_NOTE] : []),
        ...(formula && showsOrigin
          ? [`${ORIGIN_NOTE}${question.kind ?? 'mus'}, sha256 ${formula.sha256}`]
          : []),
      ]),
    set: (found) => {
      const names = found.names?.map(
        (name, i) => `c   ${(found.indices[i] ?? 0) + 1}: ${name.replace(/[\r\n]+/g, ' ')}`,
      );
      return joined([...setLines(found), ...(names ?? [])]);
    },
    closing: (summary) => joined(closingLines(summary)),
  };
}

function coverage(which: string, indices: number[]): string {
  const isShown = indices.length > 0 && indices.length <= MOST_IDS_IN_SUMMARY;
  const ids = isShown ? ` (${idsOf(indices).join(' ')})` : '';
  return `c in ${which} MUS found: ${counted(indices.length, 'constraint')}${ids}`;
}

export const joined = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
