import { execFileSync } from 'node:child_process';

/** Debian's ABC, running a script. */
export const abc = (script) => ['berkeley-abc', '-q', script];

export const withInvariant = (circuit, pla, command) =>
  abc(`&r "${circuit}"; read_pla "${pla}"; inv_put; ${command}`);

/** ABC exits with 0 whatever it finds. */
export function abcAccepts(circuit, pla) {
  const [program, ...args] = withInvariant(circuit, pla, 'inv_check');
  return execFileSync(program, args, { encoding: 'utf8' }).includes('verification succeeded');
}
