/**
 * Finds the fastest of a few programs, without waiting for the others. A program is a function of
 * a limit in seconds and an abort signal. It gives `{ seconds }` if it answers within the limit.
 */

/** Up to this time a run is cheap enough to give every program one of its own. */
export const SHORT_SECONDS = 5;

/** Runs all at once, one a core, and gives the first that answers. */
async function screen(programs, limit) {
  const stop = new AbortController();
  let first;
  await Promise.all(
    programs.map(async (program) => {
      const run = await program(limit, stop.signal);
      if (!run) return;
      first ??= program;
      stop.abort();
    }),
  );
  return first;
}

/** The run of the fastest program, timed alone; nothing if none answers within `limit`. */
export async function fastest(programs, limit) {
  if (programs.length === 1) return programs[0](limit);
  const first = await screen(programs, limit);
  if (!first) return undefined;
  let best = await first(limit);
  if (best && best.seconds > SHORT_SECONDS) return best;
  for (const other of programs.filter((program) => program !== first)) {
    best = (await other(best?.seconds ?? limit)) ?? best;
  }
  return best;
}
