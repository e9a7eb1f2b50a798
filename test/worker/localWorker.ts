import { serve } from "../../src/worker/service";

/**
 * A stand-in for a Worker, for `new EngineClient({ start: localWorker })`: the real service on this thread, behind a
 * real message channel. `crash()` does what an uncaught error in a worker does. Close the client when done.
 */
export function localWorker() {
  const { port1, port2 } = new MessageChannel();
  serve(port2);
  return Object.assign(port1, {
    terminate: () => port1.close(),
    crash: () => port1.dispatchEvent(new Event("error")),
  });
}
