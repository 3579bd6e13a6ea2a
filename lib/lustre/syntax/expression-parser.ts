import type { IToken } from 'chevrotain';
import type { BinaryOperator, Expression, Form } from './ast.js';
import { PendingOperators } from './precedence.js';
import { Text } from './text.js';
import * as t from './tokens.js';
import { EmbeddedActionsParser } from './toolkit.js';

/** Each level takes about twenty stack frames, and Node's main thread has room for 10,000. */
const MAX_NESTING = 300;

const build = (form: Form, token: IToken, operands: Expression[] = []): Expression => ({
  ...form,
  at: token.startOffset,
  operands,
});

/** The expression rules. Chevrotain runs a rule once to record it, and skips each ACTION then. */
export abstract class ExpressionParser extends EmbeddedActionsParser {
  protected text = new Text('', '');
  protected nesting = 0;

  protected readonly expression = this.RULE('expression', (): Expression => {
    this.ACTION(() => {
      this.text.step();
      if (++this.nesting <= MAX_NESTING) return;
      const reason = `expressions are nested more than ${MAX_NESTING} deep; name a part of this one`;
      throw this.text.error(this.LA(1).startOffset, reason);
    });
    const pending = new PendingOperators();
    let last = this.SUBRULE(this.operand, { ARGS: [pending] });
    this.MANY(() => {
      const { image, startOffset } = this.CONSUME(t.Infix);
      this.ACTION(() => {
        pending.infix(last, image as BinaryOperator, startOffset);
      });
      last = this.SUBRULE2(this.operand, { ARGS: [pending] });
    });
    return this.ACTION(() => {
      this.nesting--;
      return pending.close(last);
    });
  });

  private readonly operand = this.RULE('operand', (pending: PendingOperators): Expression => {
    this.MANY(() => {
      this.SUBRULE(this.prefix, { ARGS: [pending] });
    });
    let result = this.OR(this.primaries);
    this.MANY2(() => {
      result = this.SUBRULE(this.postfix, { ARGS: [result] });
    });
    return result;
  });

  private readonly prefix = this.RULE('prefix', (pending: PendingOperators): void => {
    const operator = (): void => {
      const { image, startOffset } = this.CONSUME(t.Prefix);
      this.ACTION(() => {
        pending.prefix(image, startOffset);
      });
    };
    const conditional = (): void => {
      const { startOffset } = this.CONSUME(t.If);
      const condition = this.SUBRULE(this.expression);
      this.CONSUME(t.Then);
      const consequent = this.SUBRULE2(this.expression);
      this.CONSUME(t.Else);
      this.ACTION(() => {
        pending.conditional(condition, consequent, startOffset);
      });
    };
    this.OR([{ ALT: operator }, { ALT: conditional }]);
  });

  private readonly primaries = [
    (): Expression => this.SUBRULE(this.named),
    (): Expression => this.SUBRULE(this.condact),
    (): Expression => {
      const token = this.CONSUME(t.Literal);
      const { tokenType, image: text } = token;
      const sort = tokenType === t.Integer ? 'int' : tokenType === t.Decimal ? 'real' : 'bool';
      return build({ kind: 'literal', sort, text }, token);
    },
    (): Expression => {
      const token = this.CONSUME(t.Open);
      const parts = this.#list(1);
      this.CONSUME(t.Close);
      return parts.length === 1 && parts[0] ? parts[0] : build({ kind: 'tuple' }, token, parts);
    },
    (): Expression => {
      const token = this.CONSUME(t.OpenBracket);
      const elements = this.#list(2);
      this.CONSUME(t.CloseBracket);
      return build({ kind: 'array' }, token, elements);
    },
    (): Expression => {
      const token = this.CONSUME(t.Cast);
      this.CONSUME2(t.Open);
      const operand = this.SUBRULE(this.expression);
      this.CONSUME2(t.Close);
      const operator = token.image === 'real' ? 'real' : 'floor';
      return build({ kind: 'unary', operator }, token, [operand]);
    },
  ].map((ALT) => ({ ALT }));

  /** A variable, a call or a record. */
  private readonly named = this.RULE('named', (): Expression => {
    const token = this.CONSUME(t.Identifier);
    const name = token.image;
    const call = this.OPTION(() => {
      this.CONSUME(t.Open);
      const operands = this.OPTION2(() => this.#list(1));
      this.CONSUME(t.Close);
      return build({ kind: 'call', name }, token, operands);
    });
    const record = this.OPTION3({
      GATE: () => !call && this.LA(3).tokenType !== t.Becomes,
      DEF: () => {
        const fields: string[] = [];
        const values: Expression[] = [];
        this.CONSUME(t.OpenBrace);
        this.semicolonList((index) => {
          fields.push(this.consume(index, t.Identifier).image);
          this.consume(index, t.Equals);
          values.push(this.subrule(index, this.expression));
        });
        this.CONSUME(t.CloseBrace);
        return build({ kind: 'record', name, fields }, token, values);
      },
    });
    return call ?? record ?? build({ kind: 'name', name }, token);
  });

  private readonly condact = this.RULE('condact', (): Expression => {
    const token = this.CONSUME(t.Condact);
    this.CONSUME(t.Open);
    const [clock, call, ...defaults] = this.#list(1);
    this.CONSUME(t.Close);
    return this.ACTION(() => {
      if (!clock || call?.kind !== 'call') {
        throw this.text.error(token.startOffset, 'condact takes a clock, a node call and defaults');
      }
      const form = { kind: 'condact', name: call.name, arity: call.operands.length } as const;
      return build(form, token, [clock, ...call.operands, ...defaults]);
    });
  });

  private readonly postfix = this.RULE('postfix', (whole: Expression): Expression => {
    const field = (): Expression => {
      this.CONSUME(t.Dot);
      const token = this.CONSUME(t.Identifier);
      return build({ kind: 'field', name: token.image }, token, [whole]);
    };
    const withField = (): Expression => {
      this.CONSUME(t.OpenBrace);
      const token = this.CONSUME2(t.Identifier);
      this.CONSUME(t.Becomes);
      const value = this.SUBRULE(this.expression);
      this.CONSUME(t.CloseBrace);
      return build({ kind: 'with-field', name: token.image }, token, [whole, value]);
    };
    const element = (): Expression => {
      const token = this.CONSUME(t.OpenBracket);
      const operands = [whole, this.SUBRULE2(this.expression)];
      this.OPTION(() => {
        this.CONSUME2(t.Becomes);
        operands.push(this.SUBRULE3(this.expression));
      });
      this.CONSUME(t.CloseBracket);
      return build({ kind: operands.length > 2 ? 'with-element' : 'element' }, token, operands);
    };
    return this.OR([{ ALT: field }, { ALT: withField }, { ALT: element }]);
  });

  /** Items between semicolons, and perhaps one after the last. `index` tells apart two uses. */
  protected semicolonList(item: (index: number) => void): void {
    item(30);
    this.many(30, {
      GATE: () => ![t.Close, t.CloseBrace].includes(this.LA(2).tokenType),
      DEF: () => {
        this.consume(30, t.Semicolon);
        item(31);
      },
    });
    this.option(30, () => this.consume(31, t.Semicolon));
  }

  /** Expressions between commas. `index` tells apart the lists of one rule. */
  #list(index: number): Expression[] {
    const items = [this.subrule(10 + index, this.expression)];
    this.many(10 + index, () => {
      this.consume(10 + index, t.Comma);
      items.push(this.subrule(20 + index, this.expression));
    });
    return items;
  }
}
