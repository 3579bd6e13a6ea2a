// The files that Yosys's `write_aiger` makes with -map or -vmap, and with -ywmap.

import { describe, messageOf, ParseError } from '../errors.js';
import type { AigerSymbol } from '../native/circuit-types.js';

export interface MapFile {
  file: string;
  text: string;
}

/** A bit of a signal is this input, latch or output, or for a wire this literal of the file. */
export interface Entry {
  kind: 'input' | 'init' | 'clock' | 'latch' | 'invlatch' | 'output' | 'wire';
  number: number;
  signal: string;
  index: number;
  line: number;
}

export interface YosysMap {
  entries: Entry[];
  /** Only a witness map has these, and only a recent Yosys writes the last two. */
  counts?: { inputs: unknown; latches: unknown };
  assertions?: AigerSymbol[];
  assumptions?: AigerSymbol[];
}

const ENTRY = /^(input|init|latch|invlatch|output|wire)\s+(\d+)\s+(-?\d{1,9})\s+(\S.*)$/;

export const parseMap = (map: MapFile): YosysMap =>
  map.text.trimStart().startsWith('{') ? parseWitnessMap(map) : parseLines(map);

function parseLines({ file, text }: MapFile): YosysMap {
  if (text.trim() === '') throw new ParseError('this map is empty', file, 1, 1);
  const entries = text.split(/\r\n?|\n/).flatMap((content, place) => {
    if (/^\s*(?:ninitff\s+\d+\s*)?$/.test(content)) return [];
    const [, kind, number, index, signal] = ENTRY.exec(content.trim()) ?? [];
    if (signal === undefined) {
      const reason = `expected a line of Yosys's map, such as "latch 0 0 count", but found ${describe(content)}`;
      throw new ParseError(reason, file, place + 1, 1);
    }
    return {
      kind: kind as Entry['kind'],
      number: Number(number),
      signal,
      index: Number(index),
      line: place + 1,
    };
  });
  return { entries };
}

const WITNESS_KINDS = { clocks: 'clock', inputs: 'input', seqs: 'input', inits: 'init' } as const;

function parseWitnessMap({ file, text }: MapFile): YosysMap {
  const fail = (reason: string): never => {
    throw new ParseError(`this is no witness map of Yosys: ${reason}`, file, 1, 1);
  };
  let map: Partial<Record<string, unknown>> = {};
  try {
    map = JSON.parse(text) as typeof map;
  } catch (error) {
    fail(messageOf(error));
  }
  if (!/^Yosys Witness Aiger Map$/i.test(String(map.version)))
    fail(`its version is ${describe(map.version)}`);
  const listOf = (field: string): unknown[] => {
    const list = map[field] ?? [];
    return Array.isArray(list) ? list : fail(`"${field}" is no list`);
  };
  // A backslash marks a name from the source. A memory's word follows as `[3]`.
  const nameOf = (path: unknown): string =>
    Array.isArray(path) && path.length > 0 && path.every((part) => typeof part === 'string')
      ? path
          .map((part) => part.replace(/^\\/, ''))
          .join('.')
          .replaceAll('.[', '[')
      : fail(`${describe(path)} is no path`);
  const entries = Object.entries(WITNESS_KINDS).flatMap(([field, kind]) =>
    listOf(field).map((item) => {
      const { input, offset, path } = Object(item) as typeof map;
      if (![input, offset].every((value) => Number.isInteger(value) && Number(value) >= 0)) {
        fail(`an item of "${field}" lacks its input or its offset`);
      }
      return { kind, number: Number(input), signal: nameOf(path), index: Number(offset), line: 1 };
    }),
  );
  const symbolsOf = (field: string) =>
    field in map ? listOf(field).map((path, index) => ({ index, name: nameOf(path) })) : undefined;
  const counts = { inputs: map.input_count, latches: map.latch_count };
  return { entries, counts, assertions: symbolsOf('asserts'), assumptions: symbolsOf('assumes') };
}
