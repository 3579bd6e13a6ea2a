import type { Chunks } from '../input/chunks.js';
import { toUtf8 } from '../input/encoding.js';
import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import { DIALECTS, type Control } from '../native/types.js';
import type { DimacsNotes } from './clause-texts.js';
import { shareable, type CnfData } from './data.js';

export interface CnfFile {
  data: CnfData;
  notes: DimacsNotes;
  format: (typeof DIALECTS)[number];
  names: Map<number, string>;
  warnings: string[];
}

const MAY_BE_WCNF =
  'there is no header, and the first number of each clause could be a weight; it was read as CNF. ' +
  'For WCNF, add a "p wcnf VARIABLES CLAUSES" line or name the file .wcnf';

/** Reads CNF, GCNF or WCNF from unpacked bytes. */
export async function readCnf(input: Chunks, file: string, control: Control): Promise<CnfFile> {
  using reader = new (native().DimacsReader)(/\.wcnf(\.\w+)?$/i.test(file), control);
  try {
    for await (const chunk of toUtf8(input)) reader.feed(chunk);
    const { dialect, mayBeWcnf, names, warnings, lineJumps, variableNames, ...data } =
      reader.finish();
    if (mayBeWcnf && !/\.(?:cnf|dimacs)(\.\w+)?$/i.test(file)) warnings.push(MAY_BE_WCNF);
    return {
      data: shareable(data),
      notes: { lineJumps, variableNames },
      format: DIALECTS[dialect],
      names: new Map(names.filter(({ index }) => index < data.size).map((n) => [n.index, n.name])),
      warnings: warnings.map((warning) => `${file}: ${warning}`),
    };
  } catch (error) {
    throw fromNative(error, file);
  }
}
