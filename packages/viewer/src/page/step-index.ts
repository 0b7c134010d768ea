import type { ActionStep, EffectUse, PageData, Step } from '../page-data';

export function isAction(step: Step): step is ActionStep {
  return 'type' in step;
}

/** How a page's steps relate. A position is an index of `steps`, which holds sessions' starts too. */
export class StepIndex {
  readonly steps: readonly Step[];
  /** The positions of the actions that threw, or stopped the replay. */
  readonly problems: number[] = [];
  readonly actionCount: number;
  readonly #actions: number[] = [];
  readonly #firstNumber: number;
  readonly #sent = new Map<number, number[]>();
  readonly #effectUses = new Map<number, EffectUse[]>();
  /** By session, the uses by the subscriptions that started with it. */
  readonly #firstUses = new Map<number, EffectUse[]>();
  readonly #holdsShared: boolean;

  constructor({ about, steps, effectUses }: PageData) {
    this.#holdsShared = !!about.holdsShared;
    this.steps = steps;
    this.#firstNumber = steps.find(isAction)?.number ?? 1;
    steps.forEach((step, position) => {
      if (!isAction(step)) return;
      this.#actions.push(position);
      if (step.threw || step.stopped) this.problems.push(position);
      const sender = this.senderOf(position);
      if (sender !== undefined) append(this.#sent, sender, position);
    });
    this.actionCount = this.#actions.length;
    for (const use of effectUses) {
      if (use.session) append(this.#firstUses, use.session, use);
      else append(this.#effectUses, use.cause, use);
    }
  }

  /** The action whose effect sent this one, or that started its subscription, if the page has it. */
  senderOf(position: number): number | undefined {
    const { cause } = this.steps[position] as Partial<ActionStep>;
    return cause ? this.#actions[cause - this.#firstNumber] : undefined;
  }

  sentBy(position: number): readonly number[] {
    return this.#sent.get(position) ?? [];
  }

  effectUsesOf(position: number): readonly EffectUse[] {
    const step = this.steps[position]!;
    return (
      (isAction(step) ? this.#effectUses.get(step.number) : this.#firstUses.get(step.session)) ?? []
    );
  }

  /** A change's path as it is shown, such as `state.todos[3]` or `shared.session`. */
  placeOf(path: string): string {
    return this.#holdsShared && path ? path.slice(1) : `state${path}`;
  }

  hashOf(position: number): string {
    const step = this.steps[position]!;
    return isAction(step) ? `#${step.number}` : `#session-${step.session}`;
  }

  positionOf(hash: string): number | undefined {
    if (hash === '#0') return 0;
    const [, isSession, digits] = /^#(session-)?(\d+)$/.exec(hash) ?? [];
    if (!isSession) return this.#actions[Number(digits) - this.#firstNumber];
    const found = this.steps.findIndex((step) => !isAction(step) && step.session === +digits!);
    return found < 0 ? undefined : found;
  }
}

function append<T>(lists: Map<number, T[]>, key: number, member: T): void {
  if (!lists.get(key)?.push(member)) lists.set(key, [member]);
}
