import type { IToken } from 'chevrotain';
import type * as ast from './ast.js';
import { ExpressionParser } from './expression-parser.js';
import { EXPECTATIONS, strayCharacter, unexpectedToken } from './mistakes.js';
import type { Text } from './text.js';
import * as t from './tokens.js';

type Definitions = Omit<ast.Program, 'falseAnnotations'>;

const nameOf = ({ image, startOffset }: IToken): ast.Name => ({ name: image, at: startOffset });

/** The rules for everything but expressions. */
class Parser extends ExpressionParser {
  constructor() {
    super(t.VOCABULARY, {
      maxLookahead: 1,
      skipValidations: true,
      errorMessageProvider: EXPECTATIONS,
    });
    this.performSelfAnalysis();
  }

  parse(text: Text): ast.Program {
    const { tokens, groups, errors } = t.tokenize(text.content);
    this.text = text;
    this.nesting = 0;
    this.input = tokens;
    const program = this.program();
    const [mistake] = this.errors;
    this.input = [];
    // The tokens end at a stray character, so a mistake among them comes before it.
    const place = mistake ? tokens.indexOf(mistake.token) : -1;
    if (errors[0] && place < 0) throw strayCharacter(text, errors[0].offset, tokens);
    if (mistake) throw unexpectedToken(text, tokens, place, mistake.message);
    const comments = groups[t.FALSE_ANNOTATIONS] ?? [];
    return { ...program, falseAnnotations: comments.map(({ startOffset }) => startOffset) };
  }

  private readonly program = this.RULE('program', (): Definitions => {
    const program: Definitions = { types: [], constants: [], functions: [], nodes: [] };
    this.MANY(() => {
      this.OR([
        { ALT: () => program.types.push(this.SUBRULE(this.typeDefinition)) },
        { ALT: () => program.constants.push(this.SUBRULE(this.constant)) },
        { ALT: () => program.nodes.push(this.SUBRULE(this.node)) },
        {
          ALT: () => {
            this.CONSUME(t.Function);
            program.functions.push(this.SUBRULE(this.signature));
          },
        },
      ]);
    });
    return program;
  });

  private readonly typeDefinition = this.RULE('typeDefinition', (): ast.TypeDefinition => {
    this.CONSUME(t.Type);
    const name = nameOf(this.CONSUME(t.Identifier));
    this.CONSUME(t.Equals);
    const alias = (): ast.TypeDefinition => ({
      ...name,
      kind: 'alias',
      type: this.SUBRULE(this.type),
    });
    const struct = (): ast.TypeDefinition => {
      this.CONSUME(t.Struct);
      this.CONSUME(t.OpenBrace);
      const fields = this.SUBRULE(this.declarations);
      this.CONSUME(t.CloseBrace);
      return { ...name, kind: 'struct', fields };
    };
    const enumeration = (): ast.TypeDefinition => {
      this.CONSUME(t.Enum);
      this.CONSUME2(t.OpenBrace);
      const values = this.SUBRULE(this.names);
      this.CONSUME2(t.CloseBrace);
      return { ...name, kind: 'enum', values };
    };
    const definition = this.OR([{ ALT: alias }, { ALT: struct }, { ALT: enumeration }]);
    this.CONSUME(t.Semicolon);
    return definition;
  });

  private readonly type = this.RULE('type', (): ast.TypeSyntax => {
    const at = this.ACTION(() => this.LA(1).startOffset);
    const subrange = (): ast.TypeSyntax['base'] => {
      this.CONSUME(t.Subrange);
      this.CONSUME(t.OpenBracket);
      const low = this.SUBRULE(this.bound);
      this.CONSUME(t.Comma);
      const high = this.SUBRULE2(this.bound);
      this.CONSUME(t.CloseBracket);
      this.CONSUME(t.Of);
      this.CONSUME(t.Int);
      return { low, high };
    };
    const base = this.OR([{ ALT: subrange }, { ALT: () => this.CONSUME(t.TypeName).image }]);
    const sizes: bigint[] = [];
    this.MANY(() => {
      this.CONSUME2(t.OpenBracket);
      sizes.push(this.SUBRULE3(this.bound));
      this.CONSUME2(t.CloseBracket);
    });
    return { at, base, sizes };
  });

  private readonly bound = this.RULE('bound', (): bigint => {
    const minus = this.OPTION(() => this.CONSUME(t.Minus));
    const { image } = this.CONSUME(t.Integer);
    return this.ACTION(() => (minus ? -BigInt(image) : BigInt(image)));
  });

  private readonly constant = this.RULE('constant', (): ast.Constant => {
    this.CONSUME(t.Const);
    const name = nameOf(this.CONSUME(t.Identifier));
    const type = this.OPTION(() => {
      this.CONSUME(t.Colon);
      return this.SUBRULE(this.type);
    });
    this.CONSUME(t.Equals);
    const value = this.SUBRULE(this.expression);
    this.CONSUME(t.Semicolon);
    return { ...name, type, value };
  });

  private readonly signature = this.RULE('signature', (): ast.Signature => {
    const name = nameOf(this.CONSUME(t.Identifier));
    this.CONSUME(t.Open);
    const inputs = this.OPTION(() => this.SUBRULE(this.declarations)) ?? [];
    this.CONSUME(t.Close);
    this.CONSUME(t.Returns);
    this.CONSUME2(t.Open);
    const outputs = this.OPTION2(() => this.SUBRULE2(this.declarations)) ?? [];
    this.CONSUME2(t.Close);
    this.CONSUME(t.Semicolon);
    return { ...name, inputs, outputs };
  });

  private readonly node = this.RULE('node', (): ast.Node => {
    this.CONSUME(t.Node);
    const signature = this.SUBRULE(this.signature);
    const locals: ast.Declaration[] = [];
    this.OPTION(() => {
      this.CONSUME(t.Var);
      this.AT_LEAST_ONE(() => {
        this.SUBRULE(this.group, { ARGS: [locals] });
        this.CONSUME(t.Semicolon);
      });
    });
    const body: ast.Body = {
      equations: [],
      assertions: [],
      properties: [],
      elements: undefined,
      mainAt: undefined,
      realizableAt: undefined,
    };
    this.CONSUME(t.Let);
    this.MANY(() => {
      this.SUBRULE(this.statement, { ARGS: [body] });
    });
    this.CONSUME(t.Tel);
    this.OPTION2(() => this.CONSUME2(t.Semicolon));
    return { ...signature, ...body, locals };
  });

  private readonly statement = this.RULE('statement', (body: ast.Body): void => {
    const equation = (): void => {
      const found = this.SUBRULE(this.equation);
      this.ACTION(() => body.equations.push(found));
    };
    const assertion = (): void => {
      this.CONSUME(t.Assert);
      const found = this.SUBRULE(this.expression);
      this.CONSUME(t.Semicolon);
      this.ACTION(() => body.assertions.push(found));
    };
    const property = (): void => {
      this.CONSUME(t.Property);
      const name = nameOf(this.CONSUME(t.Identifier));
      this.CONSUME2(t.Semicolon);
      this.ACTION(() => body.properties.push(name));
    };
    const elements = (): void => {
      this.CONSUME(t.Ivc);
      const names = this.OPTION(() => this.SUBRULE(this.names)) ?? [];
      this.CONSUME3(t.Semicolon);
      this.ACTION(() => (body.elements = (body.elements ?? []).concat(names)));
    };
    const main = (): void => {
      const { startOffset } = this.CONSUME(t.Main);
      this.OPTION2(() => this.CONSUME4(t.Semicolon));
      this.ACTION(() => (body.mainAt = startOffset));
    };
    // It names the inputs of a realizability check, and has no bearing on a proof.
    const realizable = (): void => {
      const { startOffset } = this.CONSUME(t.Realizable);
      this.OPTION3(() => this.SUBRULE2(this.names));
      this.CONSUME5(t.Semicolon);
      this.ACTION(() => (body.realizableAt ??= startOffset));
    };
    this.OR([equation, assertion, property, elements, main, realizable].map((ALT) => ({ ALT })));
  });

  private readonly equation = this.RULE('equation', (): ast.Equation => {
    const at = this.ACTION(() => this.LA(1).startOffset);
    const bracketed = (): ast.Name[] => {
      this.CONSUME(t.Open);
      const names = this.OPTION(() => this.SUBRULE(this.names));
      this.CONSUME(t.Close);
      return names ?? [];
    };
    const targets = this.OR([{ ALT: bracketed }, { ALT: () => this.SUBRULE2(this.names) }]);
    this.CONSUME(t.Equals);
    const value = this.SUBRULE(this.expression);
    this.CONSUME(t.Semicolon);
    return { at, targets, value };
  });

  private readonly declarations = this.RULE('declarations', (): ast.Declaration[] => {
    const found: ast.Declaration[] = [];
    this.semicolonList((index) => {
      this.subrule(index, this.group, { ARGS: [found] });
    });
    return found;
  });

  private readonly group = this.RULE('group', (found: ast.Declaration[]): void => {
    const names = this.SUBRULE(this.names);
    this.CONSUME(t.Colon);
    const type = this.SUBRULE(this.type);
    this.ACTION(() => {
      for (const name of names) found.push({ ...name, type });
    });
  });

  private readonly names = this.RULE('names', (): ast.Name[] => {
    const names: ast.Name[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => names.push(nameOf(this.CONSUME(t.Identifier))),
    });
    return names;
  });
}

const parser = new Parser();

export const parse = (text: Text): ast.Program => parser.parse(text);
