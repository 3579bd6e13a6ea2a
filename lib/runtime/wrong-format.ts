// Says what a file is when it is not what the command reads. This is asked only once a reader has
// failed, so a guess here can never cost a file that would be read.

import { MuskitError, ParseError } from '../errors.js';

type Kind = 'formula' | 'model';

interface Format {
  name: string;
  /** Looks at the start of the text. */
  content: RegExp;
  /** Decides where no content does. */
  fileName?: RegExp;
  /** Which commands read it, or what to do since none does. */
  use: Kind | { remedy: string };
}

const FORMATS: Format[] = [
  {
    name: 'an AIGER circuit',
    content: /^a[ai]g[ \t]+\d/,
    fileName: /\.a[ai]g(\.\w+)?$/i,
    use: 'model',
  },
  {
    name: 'BTOR2',
    content: /^\d+[ \t]+sort[ \t]+(?:bitvec|array)[ \t]+\d/m,
    fileName: /\.btor2?(\.\w+)?$/i,
    use: { remedy: "convert it to AIGER, with btor2aiger or Yosys's write_aiger, and use prove" },
  },
  {
    name: 'TLSF',
    content: /^[ \t]*INFO\s*\{/m,
    fileName: /\.tlsf(\.\w+)?$/i,
    use: {
      remedy:
        'write its requirements as LTL, one a line (SyFCo converts TLSF), and use mus, which checks satisfiability and not realizability',
    },
  },
  {
    name: "NuSMV's language, which muskit takes for LTL specifications",
    content: /^[ \t]*(?:MODULE[ \t]+main|LTLSPEC)\b/m,
    use: 'formula',
  },
  {
    name: 'OPB',
    content: /^\*[ \t]*#variable=|^[ \t]*(?:min:[ \t]*)?[+-]?\d+[ \t]+~?[a-z]\w*[ \t].*;[ \t]*$/m,
    fileName: /\.opb(\.\w+)?$/i,
    use: 'formula',
  },
  {
    name: 'a Lustre program',
    content:
      /^[ \t]*(?:(?:node|function)\s+\w+\s*\(\s*(?:\w+\s*[,:]|\)\s*returns)|(?:type|const)\s+\w+\s*[=:].*;)/m,
    fileName: /\.lus(\.\w+)?$/i,
    use: 'model',
  },
  {
    name: 'a DIMACS formula',
    content:
      /^(?:c.*[\r\n]\s*)*(?:p[ \t]+\w*[ck]nf\b|(?:h |\{\d+\})?[-\d \t]*\d[ \t]+0[ \t]*(?:[\r\n]|$))/i,
    use: 'formula',
  },
  {
    name: 'an SMT-LIB script',
    content: /^[ \t]*\([ \t]*(?:(?:set|declare|define|check)-[a-z]|assert[\s(])/m,
    use: 'formula',
  },
  {
    // An operator, and none of Lustre's semicolons or comments.
    name: 'an LTL specification',
    content: /^(?![^]*(?:;|--|[(/]\*))[^]*(?:[!&|]|->|\b[FGX]+[ (]|\s[URW]\s)/,
    use: 'formula',
  },
];

const ADVICE = {
  formula: 'not a model; look for conflicts in it with mus or enumerate',
  model: 'a model and not a formula; use prove, or ivc for the parts that a proof needs',
};

/** A text has hardly any control codes or unassigned characters. Random bytes give one in ten. */
function isBinary(head: string): boolean {
  const odd = head.replace(/\s/g, '').match(/[\p{Cc}\p{Co}\p{Cn}]/gu)?.length ?? 0;
  return odd > 1 + head.length / 50;
}

function refusalOf(head: string, file: string, wanted: Kind): string | undefined {
  const shown = FORMATS.find(({ content }) => content.test(head));
  if (shown?.use === wanted) return undefined;
  if (shown !== FORMATS[0] && isBinary(head)) {
    return `this is binary data, and no ${wanted}; if it is an archive, unpack it first`;
  }
  const format = shown ?? FORMATS.find(({ fileName }) => fileName?.test(file));
  if (!format || format.use === wanted) return undefined;
  const what = `${shown ? '' : 'by its name '}this is ${format.name}`;
  if (typeof format.use === 'string') return `${what}, ${ADVICE[format.use]}`;
  return `${what}, which muskit does not read; ${format.use.remedy}`;
}

/** A reader's error, or a better one if the file, which begins with `head`, was not for it. */
export function namingFormat(error: unknown, head: string, file: string, wanted: Kind): unknown {
  const isRefusal =
    error instanceof ParseError ||
    (error instanceof MuskitError && error.code === 'ERR_MUSKIT_LIMIT');
  const reason = isRefusal ? refusalOf(head, file, wanted) : undefined;
  return reason === undefined ? error : new ParseError(reason, file, 1, 1);
}
