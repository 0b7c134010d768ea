import { UsageError } from '@detent/replay/internal';

export const MAX_ACTIONS = 500_000;

/** In UTF-16 units. A browser holds several times this, once it is parsed. */
export const MAX_DATA_LENGTH = 128 * 1024 * 1024;

const ADVICE = 'Choose a part of the log with --from N and --until N.';

export function tooManyActions(): UsageError {
  const most = MAX_ACTIONS.toLocaleString('en');
  return new UsageError(`A page holds ${most} actions, and this log has more. ${ADVICE}`);
}

export function tooMuchData(action: number): UsageError {
  const most = `${MAX_DATA_LENGTH / 1024 / 1024} MiB`;
  return new UsageError(
    `A page holds ${most} of data, and this log passes that at action ${action}. ${ADVICE}`,
  );
}
