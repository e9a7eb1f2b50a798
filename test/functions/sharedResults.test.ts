import { SharedResults } from "../../src/functions/sharedResults";

afterEach(() => jest.useRealTimers());

const NEVER = new AbortController().signal;

describe("shared results", () => {
  test("let a long solve outlive the cancel and new call that any edit causes", async () => {
    jest.useFakeTimers();
    const results = new SharedResults(2);
    const work = jest.fn(
      (signal) => new Promise((resolve) => setTimeout(() => resolve(signal.aborted ? "lost" : "done"), 60_000)),
    );
    const old = new AbortController();
    const cancelled = results.get("key", work, old.signal);
    old.abort("cancelled");
    await expect(cancelled).rejects.toBe("cancelled");
    jest.advanceTimersByTime(500);
    const renewed = results.get("key", work, NEVER);
    jest.advanceTimersByTime(60_000);
    expect(await renewed).toBe("done");
    expect(work).toHaveBeenCalledTimes(1);
  });

  test("forget the least recently used first", async () => {
    const results = new SharedResults(2);
    const worked = [];
    for (const key of "abacab") await results.get(key, async () => worked.push(key), NEVER);
    expect(worked).toEqual(["a", "b", "c", "b"]);
  });
});
