const PAUSES_MS = [10, 20, 40, 80, 160, 320];

/** Windows refuses to replace or remove a file while a virus scanner or an indexer has it open. */
export function patiently(work: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return work();
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    // It blocks, because a process that is exiting gets no further turn.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  work();
}
