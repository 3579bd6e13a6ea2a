// Lines as records. A line of text gives the record that JSON Lines would have in its place.

import { RESULTS_FORMAT } from './sets/format.js';
import { readingOfNote } from './sets/reading.js';
import {
  DEDUPE_NOTE,
  ENDINGS,
  HARD_CONFLICT_NOTE,
  ORIGIN_NOTE,
  QUESTION_NOTE,
} from './sets/text.js';

export type Fields = Partial<Record<string, unknown>>;

/** Nothing unless the line is one whole object. */
export function recordOfJson(line: string): Fields | undefined {
  try {
    return line.startsWith('{') ? (JSON.parse(line) as Fields) : undefined;
  } catch {
    return undefined;
  }
}

/** A word that is no number stays as it is, to be named in an error. */
const idsOf = (words: string[]) => words.map((word) => (/^\d+$/.test(word) ? Number(word) : word));

/**
 * Text has four further types: `answer` and `values` for the s and v lines of one MUS, `note` for
 * a field of the problem or the summary, and `comment`. Nothing for any other line.
 */
export function recordOfText(line: string): Fields | undefined {
  if (line.startsWith(`${QUESTION_NOTE}{`)) {
    const question = recordOfJson(line.slice(QUESTION_NOTE.length));
    return question && { type: 'note', question };
  }
  const [tag, ...words] = line.split(/\s+/);
  if (tag === 'U' || tag === 'C') return { type: tag === 'U' ? 'mus' : 'mcs', ids: idsOf(words) };
  if (tag === 'v' && words.pop() === '0') return { type: 'values', ids: idsOf(words) };
  if (tag === 'c' && words[0] === 'core') return { type: 'core', ids: idsOf(words.slice(1)) };
  if (tag === 'c') return recordOfComment([tag, ...words].join(' '));
  const isAnswer = /^s\s+(?:(?:UN)?SATISFIABLE|UNKNOWN)$/.test(line);
  return isAnswer ? { type: 'answer', answer: words[0] } : undefined;
}

function recordOfComment(line: string): Fields {
  const reading = readingOfNote(line);
  if (reading) return { type: 'note', ...reading };
  if (line === DEDUPE_NOTE) return { type: 'note', dedupe: true };
  if (line === HARD_CONFLICT_NOTE) return { type: 'note', hardConflict: true };
  const origin = line.startsWith(ORIGIN_NOTE) ? line.slice(ORIGIN_NOTE.length) : '';
  const [, kind, sha256] = /^(\w+), sha256 (\w+)$/.exec(origin) ?? [];
  if (kind) return { type: 'problem', format: RESULTS_FORMAT, command: 'enumerate', kind, sha256 };

  const [status] = Object.entries(ENDINGS).find(([, text]) => line.startsWith(`c ${text}: `)) ?? [];
  if (!status || !/ SAT calls?, [\d.]+ s$/.test(line)) return { type: 'comment' };
  const count = (pattern: RegExp) => pattern.exec(line)?.slice(1).map(Number)[0];
  return { type: 'summary', status, muses: count(/(\d+) MUS/), mcses: count(/(\d+) MCS/) };
}
