import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { MuskitError } from '../errors.js';
import type { SmtSolver } from './find-solver.js';
import type { Receiver, Transport } from './transport.js';

const ARGUMENTS = {
  z3: ['-smt2', '-in'],
  cvc5: ['--lang=smt2', '--incremental', '--quiet'],
};

/**
 * A solver at work does not read its input, so it would not notice that we are gone. This shell
 * starts it and waits on descriptor 3, the lifeline, which closes however our thread or process
 * ends. Then it kills the solver and any children, and exits with the solver's status. The
 * lifeline also brings us the solver's process id.
 */
const GUARD = `exec 4<&0
"$@" <&4 3<&- 4<&- &
exec <&3 >/dev/null 2>&1 4<&-
trap '' PIPE; echo $! >&3
read -r _
kill -KILL $!; wait $!; status=$?
trap '' TERM; kill -TERM 0; exit $status`;

/** How much of the end of its standard error a dead solver's message quotes. */
const LAST_WORDS = 500;

/** What a process has in memory, without the files that it shares with others. */
function residentBytes(pid: string): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    return 1024 * Number(/^RssAnon:\s*(\d+)/m.exec(status)?.[1] ?? 0);
  } catch {
    // It has ended, which its guard is about to report.
    return 0;
  }
}

/** A native solver in a child process. */
export function openPiped(path: string, { dialect }: SmtSolver, receiver: Receiver): Transport {
  // In a process group of its own it gets no Ctrl-C, which is for us to handle.
  const guard = spawn('/bin/sh', ['-c', GUARD, 'muskit', path, ...ARGUMENTS[dialect]], {
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    detached: true,
    // Z3 starts by filling large tables, which takes a third less time in huge pages.
    env: { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1', ...process.env },
  });
  // There are none if the process is out of descriptors; the error event follows.
  const pipes = (guard.stdio as unknown as Socket[] | undefined) ?? [];
  const [input, output, diagnostics, lifeline] = pipes;
  let isOpen = true;
  let lastWords = '';
  let pid: string | undefined;

  const close = () => {
    isOpen = false;
    for (const pipe of pipes) pipe.destroy();
  };
  const die = (how: string) => {
    if (!isOpen) return;
    close();
    const message = `The SMT solver ${path} ${how}${lastWords && ': '}${lastWords.trim()}`;
    receiver.onDeath(new MuskitError('ERR_MUSKIT_SOLVER', message));
  };

  guard.unref();
  guard.on('error', (error) => {
    die(`could not be started (${error.message})`);
  });
  guard.on('close', (status, signal) => {
    die(`ended unexpectedly (${signal ?? `status ${String(status)}`})`);
  });
  // A broken pipe is followed by the guard's end, which says more.
  for (const pipe of pipes) {
    pipe.on('error', () => undefined);
    // Under Bun, not every pipe is a socket.
    (pipe as Partial<Socket>).unref?.();
  }
  lifeline?.setEncoding('utf8').on('data', (line: string) => (pid ??= line.trim()));
  output?.setEncoding('utf8').on('close', () => lifeline?.destroy());
  output?.on('data', (text: string) => {
    if (isOpen) receiver.onOutput(text);
  });
  diagnostics?.setEncoding('utf8').on('data', (text: string) => {
    lastWords = (lastWords + text).slice(-LAST_WORDS);
  });
  const footprint = () => (isOpen && pid ? residentBytes(pid) : 0);
  const setPaused = (isPaused: boolean) => {
    try {
      if (isOpen && pid) process.kill(Number(pid), isPaused ? 'SIGSTOP' : 'SIGCONT');
    } catch {
      // It has ended, which its guard is about to report.
    }
  };
  return { write: (text) => input?.write(text), footprint, setPaused, close };
}
