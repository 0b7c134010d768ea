import { flightRecorder } from 'detent/replay';

/** Keeps the last actions in memory, for a bug report that holds no secret. */
export const blackBox = () => flightRecorder({ keep: 500, redact: ['password', 'token'] });
