import { setTimeout as sleep } from 'node:timers/promises';

export async function until(condition) {
  const deadline = Date.now() + 40_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${condition}`);
    await sleep(10);
  }
}
