// Warnings for what is valid in Spot's syntax, but often meant otherwise.

import { describe } from '../errors.js';
import { BINARY } from './operators.js';
import type { Token } from './tokens.js';

/** Of each kind. A file that has more has a habit, which these are enough to show. */
const MOST_WARNINGS = 5;

/** Spot reads each as `a outer (b inner c)`, and the rival as `(a outer b) inner c`. */
const DISPUTED = [
  { outer: '<->', inner: '->', rival: 'NuSMV' },
  { outer: '->', inner: '<->', rival: 'many textbooks' },
  { outer: '|', inner: 'xor', rival: 'NuSMV' },
];

/** An atom that was left of a word after its leading `F`, `G` and `X`. */
interface Remainder {
  /** The first such word, and its line. */
  word: string;
  line: number;
  /** The letters that stand just before the atom, in all such words. */
  operators: Set<string>;
}

/** `Green` and `Go` look like names. `GFa` does not, and nor does `Fa` in a file with `Ga`. */
function looksLikeName(atom: string, { word, operators }: Remainder): boolean {
  if (/^[a-z_]{2}/i.test(atom)) return true;
  return operators.size === 1 && !/^[FGX]{2,}[a-z]/.test(word);
}

export class Misreadings {
  /** The atoms that are somewhere a word of their own. */
  readonly #alone = new Set<string>();
  readonly #remainders = new Map<string, Remainder>();
  /** By line. */
  readonly #groupings = new Map<number, string>();

  constructor(private readonly file: string) {}

  noteToken({ kind, text, word }: Token, line: number): void {
    if (kind !== 'atom') return;
    if (word === undefined) {
      this.#alone.add(text);
      return;
    }
    const remainder = this.#remainders.get(text) ?? { word, line, operators: new Set() };
    remainder.operators.add(word.charAt(word.length - text.length - 1));
    // `Go` is more telling than an earlier `XGo`.
    const isShorter = word.length < remainder.word.length;
    this.#remainders.set(text, isShorter ? { ...remainder, word, line } : remainder);
  }

  noteNesting({ text: first }: Token, { text: second }: Token, line: number): void {
    if (this.#groupings.size === MOST_WARNINGS || this.#groupings.has(line)) return;
    const dispute = DISPUTED.find(
      ({ outer, inner }) =>
        BINARY.get(outer) === BINARY.get(first) && BINARY.get(inner) === BINARY.get(second),
    );
    if (!dispute) return;
    const ours = `"a ${first} (b ${second} c)", as in Spot`;
    const theirs = `"(a ${first} b) ${second} c", as in ${dispute.rival}`;
    const reading = `"a ${first} b ${second} c" is read as ${ours}, and not as ${theirs}`;
    this.#groupings.set(line, `${this.file}:${line}: ${reading}; add parentheses`);
  }

  warnings(): string[] {
    const suspects = [...this.#remainders].filter(
      ([atom, remainder]) => !this.#alone.has(atom) && looksLikeName(atom, remainder),
    );
    const words = suspects.slice(0, MOST_WARNINGS).map(([atom, { word, line }]) => {
      const reading = [...word.slice(0, -atom.length).split(''), atom].join(' ');
      const advice = 'put it in double quotes if it is one atom';
      return `${this.file}:${line}: ${describe(word)} is read as ${describe(reading)}; ${advice}`;
    });
    return [...words, ...this.#groupings.values()];
  }
}
