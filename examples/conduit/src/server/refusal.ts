type Status = 401 | 403 | 404 | 409 | 413 | 422 | 503;

/** An answer in the API's form for errors. Thrown in a handler, it also undoes the whole action. */
export class Refusal extends Error {
  constructor(
    readonly status: Status,
    readonly errors: Record<string, string[]>,
  ) {
    super(JSON.stringify(errors));
  }
}

export function refuse(status: Status, field: string, fault: string): never {
  throw new Refusal(status, { [field]: [fault] });
}
