// How Spot, NuSMV and SPIN spell the operators, and how tightly each binds there.

import type { OperatorName } from './operators.js';

export interface Spelling {
  name: OperatorName;
  /** The higher, the tighter. */
  precedence: number;
  groupsLeft: boolean;
  /** The word is an atom wherever it can be one. */
  isAlsoAtom: boolean;
}

export interface Dialect {
  unary: Map<string, Spelling>;
  binary: Map<string, Spelling>;
  /** The sources of regular expressions. */
  word: string;
  comment: string;
  /** Whether a line break ends a formula, and a word's leading F, G and X are operators. */
  isSpot: boolean;
  /** How it writes `G`. */
  always: string;
}

type Row = [precedence: number, groups: 'left' | 'right', Partial<Record<OperatorName, string>>];

function table(rows: Row[], alsoAtoms: Row[] = []): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>();
  for (const row of [...rows, ...alsoAtoms]) {
    const [precedence, groups, words] = row;
    for (const [name, list] of Object.entries(words) as [OperatorName, string][]) {
      const spelling = {
        name,
        precedence,
        groupsLeft: groups === 'left',
        isAlsoAtom: alsoAtoms.includes(row),
      };
      for (const word of list.split(' ')) spellings.set(word, spelling);
    }
  }
  return spellings;
}

/** Of every unary operator. */
const TIGHTEST = 6;
const PAST = { yesterday: 'Y', weakYesterday: 'Z', once: 'O', historically: 'H' };

/** With the past operators, BLACK's `wX`, and SPIN's words, which bind as they do in SPIN. */
export const SPOT: Dialect = {
  unary: table(
    [
      [
        TIGHTEST,
        'right',
        { not: '! ~ ¬', next: 'X ○ ◯', eventually: 'F <> ◇ ♢ ⋄', always: 'G [] □ ⬜ ◻' },
      ],
    ],
    [[TIGHTEST, 'right', { ...PAST, next: 'wX next', always: 'always', eventually: 'eventually' }]],
  ),
  binary: table(
    [
      [1, 'right', { implies: '-> --> => → ⇒ ⟶ ⟹', equivalent: '<-> <--> <=> ↔ ⇔' }],
      [2, 'left', { or: '| || \\/ ∨ ∪' }],
      [3, 'left', { xor: 'xor ^ ⊕' }],
      [4, 'left', { and: '& && /\\ ∧ ∩' }],
      [5, 'right', { until: 'U', release: 'R V', weakUntil: 'W', strongRelease: 'M' }],
    ],
    [
      [1, 'left', { implies: 'implies', equivalent: 'equivalent' }],
      [5, 'left', { until: 'until stronguntil', weakUntil: 'weakuntil', release: 'release' }],
      [5, 'right', { since: 'S', triggered: 'T' }],
    ],
  ),
  word: '[\\w.]+',
  comment: '#[^\\r\\n]*',
  isSpot: true,
  always: 'G',
};

export const NUSMV: Dialect = {
  unary: table([
    [TIGHTEST, 'right', { not: '!', next: 'X', eventually: 'F', always: 'G', ...PAST }],
  ]),
  binary: table([
    [1, 'right', { implies: '->' }],
    [2, 'left', { equivalent: '<->' }],
    [3, 'left', { or: '|', xor: 'xor', equivalent: 'xnor' }],
    [4, 'left', { and: '&' }],
    [5, 'left', { until: 'U', release: 'V', since: 'S', triggered: 'T' }],
  ]),
  word: '\\w(?:[\\w.$#]|\\[\\d+\\])*',
  comment: '/--[^]*?--/|--[^\\r\\n]*',
  isSpot: false,
  always: 'G',
};

export const SPIN: Dialect = {
  unary: table([
    [
      TIGHTEST,
      'right',
      { not: '!', next: 'X next', always: '[] always', eventually: '<> eventually' },
    ],
  ]),
  binary: table([
    [1, 'left', { implies: '-> implies', equivalent: '<-> equivalent' }],
    [2, 'left', { or: '||' }],
    [3, 'left', { and: '&&' }],
    [4, 'left', { until: 'U until stronguntil', weakUntil: 'W weakuntil', release: 'V release' }],
  ]),
  word: '\\w(?:[\\w.@]|\\[\\d+\\])*',
  comment: '/\\*[^]*?\\*/|//[^\\r\\n]*',
  isSpot: false,
  always: '[]',
};
