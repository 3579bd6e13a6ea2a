/** What other dialects of Lustre mean by a word or a sign that JKind's dialect does not have. */
const CONSTRUCTS: [RegExp, string][] = [
  [/^(\(\*|\/\*|--)@|^(contract|con|guarantee|assume)$/, 'a Kind 2 contract'],
  [/^--!/, 'an annotation of Kind 1'],
  [/^--%(?!(PROPERTY|MAIN|IVC|REALIZABLE)$)/, 'an unknown annotation'],
  [/^(when|current|merge|activate|restart|every)$/, 'a clock operator'],
  [/^fby$/, 'the followed-by operator'],
  [/^automaton$/, 'an automaton'],
  [/^(imported|extern)$/, 'an imported node'],
  [/^(include|open)$/, 'an included file'],
  [/^(package|model)$/, 'a Lustre V6 package'],
  [/^check$/, 'a Kind 2 check statement'],
  [/^frame$/, 'a Kind 2 frame block'],
  [/^(forall|exists)$/, 'a quantifier'],
  [/^(any|choose)$/, 'a Kind 2 choice'],
  [/^subtype$/, 'a refinement type'],
  [/^u?int(8|16|32|64)$/, 'a machine integer'],
  [/^\^$/, 'a Lustre V4 array'],
  [/^#$/, 'the at-most-one operator'],
  [/^\/\*$/, 'a C-style comment'],
  [/^\d.*[eE]|^\d+\.$/, 'a real number with an exponent or a bare point'],
];

export const refusal = (construct: string): string =>
  `${construct} is not part of JKind's dialect of Lustre, which muskit reads`;

/** Says why `word` is refused, if it belongs to another dialect. */
export function foreignWord(word: string): string | undefined {
  const construct = CONSTRUCTS.find(([pattern]) => pattern.test(word))?.[1];
  return construct && refusal(`${construct} ("${word}")`);
}
