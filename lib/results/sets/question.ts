// A question as the command line takes it and stored results keep it.

import type { QuestionOptions } from '../../api/options.js';
import type { Literal } from '../../api/variables.js';
import { MuskitError } from '../../errors.js';

export interface StoredQuestion {
  assume?: Literal[];
  choices?: Literal[];
  /** Ids, from 1. */
  hard?: number[] | 'unnamed' | 'all';
}

/** The question among other fields, in one order. Nothing if there is none. */
export function questionIn({ assume, choices, hard }: StoredQuestion): StoredQuestion | undefined {
  return (assume ?? choices ?? hard) ? { assume, choices, hard } : undefined;
}

export function isStoredQuestion(value: unknown): value is StoredQuestion | undefined {
  if (value === undefined) return true;
  if (typeof value !== 'object' || value === null) return false;
  const { assume = [], choices = [], hard = 'all', ...rest } = value as Record<string, unknown>;
  const areLiterals = (list: unknown) =>
    Array.isArray(list) && list.every((each) => typeof each === 'string' || Number.isInteger(each));
  const isHard =
    hard === 'all' || hard === 'unnamed' || (Array.isArray(hard) && hard.every(Number.isInteger));
  return areLiterals(assume) && areLiterals(choices) && isHard && Object.keys(rest).length === 0;
}

/** The flags that ask it. Equal for equal questions. */
export function flagsOf({ assume, choices, hard }: StoredQuestion = {}): string {
  const flags = Object.entries({ assume, choices, hard }).filter(([, value]) => value);
  return flags.map(([name, value]) => `--${name} ${String(value)}`).join(' ') || 'no question';
}

/** For a formula of `size` constraints. */
export function optionsOf(
  { assume, choices, hard }: StoredQuestion = {},
  size: number,
): QuestionOptions {
  if (!Array.isArray(hard)) return { assume, choices, hard };
  const wrong = hard.find((id) => id < 1 || id > size);
  if (wrong === undefined)
    return { assume, choices, hard: Array.from(new Set(hard), (id) => id - 1) };
  throw new MuskitError(
    'ERR_MUSKIT_ARGUMENT',
    `--hard takes ids from 1 to ${size}, and not ${wrong}`,
  );
}
