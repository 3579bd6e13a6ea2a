// All that running a solver needs of the operating system.

import { existsSync, readFileSync } from 'node:fs';

const isWindows = process.platform === 'win32';
const SHELL = '/bin/sh';

/** The names that a program's file may have. */
export const fileNamesOf = (program: string): string[] =>
  isWindows ? [`${program}.exe`, program] : [program];

const SHELL_GUARD = `exec 4<&0
"$@" <&4 3<&- 4<&- &
exec <&3 >/dev/null 2>&1 4<&-
trap '' PIPE; echo $! >&3
read -r _
kill -KILL $!; wait $!; status=$?
trap '' TERM; kill -TERM 0; exit $status`;

const NODE_GUARD = `const [, path, ...args] = process.argv;
const solver = require('node:child_process').spawn(path, args, { stdio: 'inherit', windowsHide: true });
const lifeline = new (require('node:net').Socket)({ fd: 3 });
solver.on('spawn', () => lifeline.write(solver.pid + '\\n'));
solver.on('error', (error) => { console.error(error.message); process.exit(127); });
solver.on('exit', (status, signal) => process.exit(status ?? 128 + require('node:os').constants.signals[signal]));
lifeline.on('error', () => {}).on('close', () => solver.kill('SIGKILL')).resume();`;

export interface Guard {
  program: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

/**
 * A solver at work does not read its input, so it would not notice that we are gone. The guard
 * starts it and waits on descriptor 3, the lifeline, which closes however our thread or process
 * ends. Then it kills the solver, and exits with the solver's status. The lifeline also brings us
 * the solver's process id.
 *
 * The guard is a shell, which also ends the solver's children. Windows and some containers have
 * none, so there it is a second Node, which takes longer to start.
 */
export function guardOf(command: string[]): Guard {
  // Z3 starts by filling large tables, which takes a third less time in huge pages.
  const env = { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1', ...process.env };
  if (!isWindows && existsSync(SHELL)) {
    return { program: SHELL, args: ['-c', SHELL_GUARD, 'muskit', ...command], env };
  }
  return {
    program: process.execPath,
    args: ['-e', NODE_GUARD, '--', ...command],
    env: { ...env, NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
  };
}

/** What a process has in memory, without the files that it shares. Only Linux tells. */
export function residentBytes(pid: number): number {
  try {
    const status = readFileSync(`/proc/${String(pid)}/status`, 'utf8');
    return 1024 * Number(/^RssAnon:\s*(\d+)/m.exec(status)?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Windows cannot pause another process. */
export const canPause = !isWindows;

export function setPaused(pid: number, isPaused: boolean): void {
  try {
    process.kill(pid, isPaused ? 'SIGSTOP' : 'SIGCONT');
  } catch {
    // It has ended, which its guard is about to report.
  }
}
