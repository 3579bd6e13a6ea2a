// Warnings for what is valid in Spot's syntax, but often meant otherwise.

import { describe } from '../errors.js';
import { SPOT } from './dialects.js';
import type { Tree } from './parser.js';
import type { Scanner, Token } from './tokens.js';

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

  #history?: string;
  /** For each variable, the first quoted comparison of it. */
  readonly #quoted = new Map<string, string>();
  #independence?: string;

  constructor(private readonly scanner: Scanner) {}

  noteToken({ kind, text, word, start }: Token): void {
    if (kind !== 'atom') return;
    if (word === undefined) {
      this.#alone.add(text);
      this.#noteQuoted(text, start);
      return;
    }
    const { line } = this.scanner.lines.placeOf(start);
    const remainder = this.#remainders.get(text) ?? { word, line, operators: new Set() };
    remainder.operators.add(word.charAt(word.length - text.length - 1));
    // `Go` is more telling than an earlier `XGo`.
    const isShorter = word.length < remainder.word.length;
    this.#remainders.set(text, isShorter ? { ...remainder, word, line } : remainder);
  }

  #noteQuoted(text: string, start: number): void {
    const variable = /^\s*([a-z_][\w.]*)\s*(?:[<>=!]=|[<>=])\s*-?[\w.]+\s*$/i.exec(text)?.[1];
    if (variable === undefined) return;
    const first = this.#quoted.get(variable) ?? text;
    this.#quoted.set(variable, first);
    if (first === text) return;
    const { file, lines } = this.scanner;
    const atoms = `${describe(first)} and ${describe(text)} are independent atoms`;
    this.#independence ??= `${file}:${lines.placeOf(start).line}: ${atoms}; without quotes they are compared`;
  }

  /** FRET's past formulas are meant for the last step of a trace. */
  noteFormula({ operator }: Tree, [first]: Token[]): void {
    if (operator !== 'historically' || !first) return;
    const { file, lines } = this.scanner;
    const reading = 'a formula speaks of the first step, where "H a" is just "a"';
    this.#history ??= `${file}:${lines.placeOf(first.start).line}: ${reading}; write "G a" for every step`;
  }

  readonly noteNesting = ({ text: first }: Token, { text: second, start }: Token): void => {
    const { file, lines, dialect } = this.scanner;
    const { line } = lines.placeOf(start);
    if (!dialect.isSpot || this.#groupings.size === MOST_WARNINGS || this.#groupings.has(line))
      return;
    const { binary } = SPOT;
    const dispute = DISPUTED.find(
      ({ outer, inner }) =>
        binary.get(outer) === binary.get(first) && binary.get(inner) === binary.get(second),
    );
    if (!dispute) return;
    const ours = `"a ${first} (b ${second} c)", as in Spot`;
    const theirs = `"(a ${first} b) ${second} c", as in ${dispute.rival}`;
    const reading = `"a ${first} b ${second} c" is read as ${ours}, and not as ${theirs}`;
    this.#groupings.set(line, `${file}:${line}: ${reading}; add parentheses`);
  };

  warnings(): string[] {
    const suspects = [...this.#remainders].filter(
      ([atom, remainder]) => !this.#alone.has(atom) && looksLikeName(atom, remainder),
    );
    const words = suspects.slice(0, MOST_WARNINGS).map(([atom, { word, line }]) => {
      const reading = [...word.slice(0, -atom.length).split(''), atom].join(' ');
      const advice = 'put it in double quotes if it is one atom';
      return `${this.scanner.file}:${line}: ${describe(word)} is read as ${describe(reading)}; ${advice}`;
    });
    return [
      ...words,
      ...this.#groupings.values(),
      ...[this.#history, this.#independence].flatMap((text) => text ?? []),
    ];
  }
}
