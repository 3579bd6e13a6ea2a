// The entry point of an embedded solver's thread. It calls Z3 directly: the package's own
// asynchronous calls start a further thread each, which costs milliseconds.

import { createRequire } from 'node:module';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { ToZ3 } from './embedded.js';

interface Instance {
  exports: { __indirect_function_table: { length: number; get(index: number): unknown } };
}

declare const WebAssembly: { instantiate(code: object, imports: object): Promise<Instance> };

/** What is used of the package's Emscripten module. Numbers are addresses in its memory. */
interface Z3 {
  HEAPU8: Uint8Array;
  UTF8ToString(address: number): string;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _set_noop_error_handler(context: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_global_param_reset_all(): void;
  _Z3_get_estimated_alloc_size(): bigint | number;
  _Z3_eval_smtlib2_string(context: number, commands: number): number;
}

/** A fraction of a millisecond of Z3's work. */
const CALLS_BETWEEN_REPORTS = 4096;

const port = parentPort as MessagePort;
const kilobytes = workerData as Int32Array;
/** Set while Z3 works on commands. */
let busy: Z3 | undefined;
const load = createRequire(import.meta.url)('z3-solver/build/z3-built.js') as (
  overrides: object,
) => Promise<Z3>;

function reportMemory(): void {
  if (busy) Atomics.store(kilobytes, 0, Number(busy._Z3_get_estimated_alloc_size()) / 1024);
}

function evaluate(z3: Z3, context: number, commands: string): string {
  const bytes = Buffer.byteLength(commands);
  const address = z3._malloc(bytes + 1);
  const memory = Buffer.from(z3.HEAPU8.buffer, address, bytes + 1);
  memory[memory.write(commands)] = 0;
  busy = z3;
  const output = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, address));
  reportMemory();
  busy = undefined;
  z3._free(address);
  return output;
}

/**
 * Most of Z3's calls pass through JavaScript, where an assertion reads the table of functions each
 * time. That takes over a third of all the time, and the table never changes. It is also the one
 * place where this thread has a word during a check.
 */
function cacheTable({ exports: { __indirect_function_table: table } }: Instance): void {
  const read = table.get.bind(table);
  const entries = new Array<unknown>(table.length);
  let calls = 0;
  table.get = (index) => {
    if (++calls === CALLS_BETWEEN_REPORTS) {
      calls = 0;
      reportMemory();
    }
    return (entries[index] ??= read(index));
  };
}

async function serve(code: object): Promise<void> {
  const z3 = await load({
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports: object, receive: (instance: object, code: object) => void) {
      void WebAssembly.instantiate(code, imports).then((instance) => {
        cacheTable(instance);
        receive(instance, code);
      });
      return {};
    },
  });
  const newContext = () => {
    const context = z3._Z3_mk_context(0);
    z3._set_noop_error_handler(context);
    return context;
  };
  let context = newContext();
  port.on('message', (message: ToZ3) => {
    if (typeof message === 'string') {
      port.postMessage(evaluate(z3, context, message));
    } else {
      z3._Z3_del_context(context);
      z3._Z3_global_param_reset_all();
      context = newContext();
    }
  });
}

port.once('message', (code: object) => void serve(code));
