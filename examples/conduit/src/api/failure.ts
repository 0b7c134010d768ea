import { ErrorBody } from './model';

/** The error for a request. Its message has one line for each fault, and a `status` of 0 is no answer. */
function failure(status: number, lines: string[]): Error {
  return Object.assign(new Error(lines.join('\n')), { status });
}

export const unreachable = (): Error =>
  failure(0, ['Unable to connect. Check that the server is running, and try again.']);

export const unreadable = (): Error =>
  failure(0, ['The server sent an answer that this page cannot read.']);

export function refusal(status: number, body: unknown): Error {
  const lines = Object.entries(ErrorBody.safeParse(body).data?.errors ?? {}).flatMap(
    ([field, faults]) => faults.map((fault) => `${field} ${fault}`),
  );
  return failure(status, lines.length ? lines : [`The server answered with status ${status}.`]);
}

export const statusOf = (error: unknown): number => Number(Object(error).status) || 0;

/** True if asking again would not help. */
export const isRefusal = (error: unknown): boolean =>
  statusOf(error) >= 400 && statusOf(error) < 500;

export const messagesOf = (error: unknown): string[] =>
  String(Object(error).message ?? error).split('\n');
