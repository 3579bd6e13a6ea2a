/** Rewrites a formula's text for programs that read fewer formats. Each clause has its own line. */

const HEADER = /^p .*\n/m;

/** Also without blank lines and indentation. mcsmus takes no comment. */
export const withoutComments = (text) =>
  `${text.replaceAll('\r', '')}\n`.replace(/^[ \t]*(c.*\n|\n)?/gm, '');

/** Group 0 has the hard clauses, and each soft clause is a group. Takes either form of WCNF. */
export function gcnfOfWcnf(text) {
  const top = HEADER.exec(text)?.[0].trim().split(/\s+/)[4];
  const isHard = (weight) => weight === 'h' || (top !== undefined && BigInt(weight) >= BigInt(top));
  let [variables, clauses, groups] = [0, 0, 0];
  const body = text.replace(HEADER, '').replace(/^(\S+)(.*)/gm, (_, weight, literals) => {
    for (const digits of literals.match(/\d+/g)) variables = Math.max(variables, Number(digits));
    clauses++;
    return `{${isHard(weight) ? 0 : ++groups}}${literals}`;
  });
  return `p gcnf ${variables} ${clauses} ${groups}\n${body}`;
}

/** The clauses of all groups. */
export const cnfOfGcnf = (text) =>
  text.replace(/^p\s+gcnf\s+(\d+)\s+(\d+).*/, 'p cnf $1 $2').replace(/^\{\d+\}\s*/gm, '');
