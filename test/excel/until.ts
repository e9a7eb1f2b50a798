import { setTimeout as pause } from "node:timers/promises";

/** Waits for something that follows from an event. */
export async function until(condition: () => unknown): Promise<void> {
  const giveUp = Date.now() + 150_000;
  while (!condition()) {
    if (Date.now() > giveUp) throw new Error(`This never came true: ${condition}`);
    await pause(5);
  }
}
