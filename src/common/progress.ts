/** Hears what share of a job is done, from 0 to 1. It may be called very often. */
export type Progress = (done: number) => void;

export const ignoreProgress: Progress = () => undefined;

/** The progress of a step that takes the whole job from one share to another. */
export function between(progress: Progress, from: number, to: number): Progress {
  return (done) => progress(from + done * (to - from));
}

/** How a caller follows and cancels asynchronous work. Cancelled work rejects with the signal's reason. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?: Progress;
}
