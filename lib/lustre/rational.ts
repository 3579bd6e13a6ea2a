/** An exact number in lowest terms, with a positive denominator. */
export class Rational {
  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint, denominator = 1n): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n);
    let [a, b] = [numerator, denominator];
    while (b !== 0n) [a, b] = [b, a % b];
    const divisor = a < 0n === denominator < 0n ? a : -a;
    return new Rational(numerator / divisor, denominator / divisor);
  }

  /** Reads digits with at most one point. */
  static parse(text: string): Rational {
    const [whole = '', fraction = ''] = text.split('.');
    return Rational.of(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
  }

  get sign(): number {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  plus({ numerator, denominator }: Rational): Rational {
    const sum = this.numerator * denominator + numerator * this.denominator;
    return Rational.of(sum, this.denominator * denominator);
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times({ numerator, denominator }: Rational): Rational {
    return Rational.of(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Rational): Rational {
    return Rational.of(this.numerator * denominator, this.denominator * numerator);
  }

  floor(): Rational {
    const quotient = this.numerator / this.denominator;
    return Rational.of(this.numerator % this.denominator < 0n ? quotient - 1n : quotient);
  }

  /** Negative, zero or positive as this number is below, at or above the other. */
  compare({ numerator, denominator }: Rational): number {
    const [left, right] = [this.numerator * denominator, numerator * this.denominator];
    return left < right ? -1 : left > right ? 1 : 0;
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}
