// What all readers of stored results share. Lines of text get the shape of those of JSON Lines.

import { describe } from '../../errors.js';
import { RESULTS_FORMAT } from './format.js';
import { DEDUPE_NOTE, ENDINGS, ORIGIN_NOTE, originOf, SPLIT_NOTE } from './text.js';

export type Fields = Partial<Record<string, unknown>>;
type Fail = (reason: string) => never;

const SET_TAGS = { U: 'mus', C: 'mcs', 'c core': 'core' };

/** Nothing unless the line is one whole object. */
export function recordOfJson(line: string): Fields | undefined {
  try {
    return line.startsWith('{') ? (JSON.parse(line) as Fields) : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing for a line that `enumerate` does not write. */
export function recordOfText(line: string): Fields | undefined {
  const [, tag, rest = ''] = /^(U|C|c core)(?:\s+|$)(.*)/.exec(line) ?? [];
  if (tag)
    return {
      type: SET_TAGS[tag as keyof typeof SET_TAGS],
      ids: (rest.match(/\S+/g) ?? []).map(idOf),
    };
  if (line === SPLIT_NOTE) return { type: 'note', split: true };
  if (line === DEDUPE_NOTE) return { type: 'note', dedupe: true };
  const origin = originOf(line);
  if (origin) return { type: 'problem', format: RESULTS_FORMAT, command: 'enumerate', ...origin };
  if (!/^c(\s|$)/.test(line)) return undefined;

  const [status] = Object.entries(ENDINGS).find(([, text]) => line.startsWith(`c ${text}: `)) ?? [];
  if (!status || !/ SAT calls?, [\d.]+ s$/.test(line)) return { type: 'comment' };
  const count = (pattern: RegExp) => pattern.exec(line)?.slice(1).map(Number)[0];
  return { type: 'summary', status, muses: count(/(\d+) MUS/), mcses: count(/(\d+) MCS/) };
}

/** A word that is no number stays as it is, to be named in an error. */
export function idOf(word: string): number | string {
  return /^\d+$/.test(word) ? Number(word) : word;
}

/** The ids of a set as indices, in their order. */
export function indicesOf(ids: unknown, size: number, fail: Fail): number[] {
  if (!Array.isArray(ids)) return fail('expected "ids" to be an array');
  const indices = ids.map((id: unknown) => {
    if (typeof id === 'number' && Number.isInteger(id) && id >= 1 && id <= size) return id - 1;
    return fail(`expected an id from 1 to ${size}, found ${JSON.stringify(id)}`);
  });
  return new Set(indices).size < indices.length ? fail('an id comes twice in this set') : indices;
}

/** Refuses the record of a problem in another format, or with another input's hash. */
export function checkOrigin(
  { format, sha256 }: Fields,
  input: { noun: 'formula' | 'model'; sha256: string },
  fail: Fail,
): void {
  if (format !== RESULTS_FORMAT) {
    fail(`these results have format ${describe(format)}; this muskit reads ${RESULTS_FORMAT}`);
  }
  if (sha256 !== undefined && sha256 !== input.sha256) {
    fail(`these results belong to another ${input.noun} (the sha256 differs)`);
  }
}

/** Whether a last line without its break can be the start of one that a run was writing. */
export function isTorn(line: string, isOpened: boolean): boolean {
  const starts = isOpened
    ? ['{"type":"', 'U ', 'C ', 'c ']
    : ['{"type":"problem"', '{"type":"summary"', SPLIT_NOTE, DEDUPE_NOTE, ORIGIN_NOTE];
  return (
    !line.includes('\r') && starts.some((start) => start.startsWith(line.slice(0, start.length)))
  );
}
