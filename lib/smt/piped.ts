import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { MuskitError } from '../errors.js';
import type { SmtSolver } from './find-solver.js';
import { canPause, guardOf, residentBytes, setPaused } from './platform.js';
import type { Receiver, Transport } from './transport.js';

const ARGUMENTS = {
  z3: ['-smt2', '-in'],
  cvc5: ['--lang=smt2', '--incremental', '--quiet'],
};

/** How much of the end of its standard error a dead solver's message quotes. */
const LAST_WORDS = 500;

/** A native solver in a child process. */
export function openPiped(path: string, { dialect }: SmtSolver, receiver: Receiver): Transport {
  const { program, args, env } = guardOf([path, ...ARGUMENTS[dialect]]);
  // In a process group of its own it gets no Ctrl-C, which is for us to handle.
  const guard = spawn(program, args, {
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    detached: true,
    windowsHide: true,
    env,
  });
  // There are none if the process is out of descriptors; the error event follows.
  const pipes = (guard.stdio as unknown as Socket[] | undefined) ?? [];
  const [input, output, diagnostics, lifeline] = pipes;
  let isOpen = true;
  let lastWords = '';
  let pid: number | undefined;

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
  lifeline?.setEncoding('utf8').on('data', (line: string) => (pid ??= Number(line)));
  output?.setEncoding('utf8').on('close', () => lifeline?.destroy());
  output?.on('data', (text: string) => {
    if (isOpen) receiver.onOutput(text);
  });
  diagnostics?.setEncoding('utf8').on('data', (text: string) => {
    lastWords = (lastWords + text).slice(-LAST_WORDS);
  });
  const footprint = () => (isOpen && pid ? residentBytes(pid) : 0);
  const pause = (isPaused: boolean) => {
    if (isOpen && pid) setPaused(pid, isPaused);
  };
  const write = (text: string) => input?.write(text);
  return { write, footprint, close, ...(canPause && { setPaused: pause }) };
}
