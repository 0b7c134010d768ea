import type { Check } from '@detent/replay/internal';
import type { Loaded } from '@detent/to-test/internal';
import type { Invocation } from './command';
import type { UserCode } from './user-code';

const isCheck = (value: unknown): value is Check => typeof value === 'function';

/** The function that `--check` names, if it is given. */
export async function loadCheck(
  invocation: Invocation,
  code: UserCode,
): Promise<Loaded<Check> | undefined> {
  const named = invocation.value('check');
  return named ? code.load(named, { noun: 'function', accepts: isCheck }) : undefined;
}
