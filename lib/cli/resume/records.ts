// Lines of text results, in the shape of those of JSON Lines.

import { RESULTS_FORMAT } from '../results/format.js';
import { DEDUPE_NOTE, ENDINGS, ORIGIN_NOTE, originOf, SPLIT_NOTE } from '../results/text.js';

export type Fields = Partial<Record<string, unknown>>;

const SET_TAGS = { U: 'mus', C: 'mcs', 'c core': 'core' };

/** Nothing for a line that belongs to neither format. */
export function recordOf(line: string, isJson: boolean): Fields | undefined {
  if (!isJson) return recordOfText(line);
  try {
    return line.startsWith('{') ? (JSON.parse(line) as Fields) : undefined;
  } catch {
    return undefined;
  }
}

function recordOfText(line: string): Fields | undefined {
  const [, tag, rest = ''] = /^(U|C|c core)(?:\s+|$)(.*)/.exec(line) ?? [];
  if (tag) {
    const ids = rest.match(/\S+/g)?.map((word) => (/^\d+$/.test(word) ? Number(word) : word));
    return { type: SET_TAGS[tag as keyof typeof SET_TAGS], ids: ids ?? [] };
  }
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

/** Whether a last line without its break can be the start of one that a run was writing. */
export function isTorn(line: string, isOpened: boolean): boolean {
  const starts = isOpened
    ? ['{"type":"', 'U ', 'C ', 'c ']
    : ['{"type":"problem"', '{"type":"summary"', SPLIT_NOTE, DEDUPE_NOTE, ORIGIN_NOTE];
  return (
    !line.includes('\r') && starts.some((start) => start.startsWith(line.slice(0, start.length)))
  );
}
