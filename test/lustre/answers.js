// The published cores of the Lustre corpus.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonical } from './support.js';

/** Each line of answers.jsonl, with the model's `path` and its `cores` as `property: names`. */
export function readAnswers(corpus) {
  const lines = readFileSync(join(corpus, 'lustre/answers.jsonl'), 'utf8').trim().split('\n');
  return lines.map(JSON.parse).map((answer) => ({
    ...answer,
    path: join(corpus, 'lustre', answer.file),
    cores: labelled(
      Object.entries(answer.mivcs).flatMap(([property, sets]) =>
        sets.map((elements) => ({ property, elements })),
      ),
    ),
  }));
}

export const labelled = (cores) =>
  cores.map(({ property, elements }) => `${property}: ${canonical([elements])}`).sort();
