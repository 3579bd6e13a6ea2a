// How stored results say what their ids count.

import type { Formula } from '../../api/formula.js';
import { readingOf, type Reading } from '../../subsets/text-problem.js';

const SPLIT_NOTE = 'c each conjunct counts as a constraint';
const DEEP_SPLIT_NOTE = `${SPLIT_NOTE}, as --deep-split finds them`;
/** Before a number. */
const CHECK_NOTE = 'c the problem is that of --check ';

export const READING_NOTES = [SPLIT_NOTE, DEEP_SPLIT_NOTE, CHECK_NOTE];

/** The comments that open results in text. */
export function notesOf({ split, deepSplit, check }: Reading): string[] {
  return [
    ...(deepSplit ? [DEEP_SPLIT_NOTE] : split ? [SPLIT_NOTE] : []),
    ...(check === undefined ? [] : [CHECK_NOTE + String(check)]),
  ];
}

export function readingOfNote(line: string): Reading | undefined {
  if (line === SPLIT_NOTE) return { split: true };
  if (line === DEEP_SPLIT_NOTE) return { deepSplit: true };
  const digits = line.startsWith(CHECK_NOTE) ? line.slice(CHECK_NOTE.length) : '';
  return /^[1-9]\d{0,9}$/.test(digits) ? { check: Number(digits) } : undefined;
}

export function readingOfRecord({ split, deepSplit, check }: Partial<Record<string, unknown>>) {
  const isCheck = Number.isSafeInteger(check) && Number(check) >= 1;
  return readingOf({
    split: split === true,
    deepSplit: deepSplit === true,
    check: isCheck ? Number(check) : undefined,
  });
}

/** How results were found, such as "with --split", unless the formula was read so too. */
export function otherReading(stored: Reading, formula: Formula): string | undefined {
  // Stored results on LTL may say that they were split. Their ids count whole lines all the same.
  const split = formula.format === 'ltl' ? undefined : stored.split;
  for (const [flag, then, now] of [
    ['--deep-split', stored.deepSplit, formula.deepSplit],
    ['--split', split, formula.split],
    [`--check ${String(stored.check ?? formula.check)}`, stored.check, formula.check],
  ] as const) {
    if (then !== now) return `${then ? 'with' : 'without'} ${flag}`;
  }
  return undefined;
}
