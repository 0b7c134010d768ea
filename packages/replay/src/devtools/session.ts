import type { Classes } from '@detent/codec';
import type { Action, Dependencies, Issue } from '@detent/core';
import type { Driver, ReducedEvent, RunningEffect, ToolHooks } from '@detent/core/internal';
import { messageOf, quote } from '../log/log-error';
import { HandlerReads } from '../record/handler-reads';
import { LogEncoder } from '../record/log-encoder';
import { explainRefusal, isRefusal } from '../replay/refusal';
import { type Setback, threwSetback } from '../replay/replayer';
import type { Command, Message } from './extension';
import { History } from './history';
import { type Destination, importedHistory } from './imported-history';
import type { Monitor, Settings } from './monitor';
import { outsideAction } from './outside-action';
import { Reducers } from './reducers';
import { Stage } from './stage';
import { typedEntry } from './typed-entry';

/** Joins one store to the monitor: its actions go there, and the monitor's commands come back. */
export class Session implements ToolHooks {
  readonly #driver: Driver;
  readonly #monitor: Monitor;
  readonly #stage: Stage;
  readonly #maxAge: number;
  readonly #reads: HandlerReads;
  readonly #classes: Classes;
  #destination: Destination;
  #history: History;
  #committed: unknown;
  /** The dispatcher's action, while the store has it in hand. */
  #typed: Action | undefined;

  constructor(driver: Driver, monitor: Monitor, { maxAge, classes }: Settings) {
    const reducers = new Reducers(driver, classes);
    const firstState = driver.whole;
    this.#committed = firstState;
    this.#driver = driver;
    this.#monitor = monitor;
    this.#stage = new Stage(driver);
    this.#maxAge = maxAge;
    this.#reads = new HandlerReads(new LogEncoder(classes));
    this.#classes = classes;
    this.#destination = { reducers, firstState };
    this.#history = new History(firstState, reducers);
    monitor.listen((message) => this.#hear(message));
    monitor.showHistory(this.#history);
  }

  wrapDeps(deps: Dependencies, effect: RunningEffect | undefined): Dependencies {
    return effect ? deps : this.#reads.wrap(deps);
  }

  onAction(event: ReducedEvent): void {
    this.#keep(event, undefined);
  }

  onThrow(event: ReducedEvent, error: unknown): void {
    this.#keep(event, threwSetback(error));
  }

  onIssue(issue: Issue): void {
    if (!this.#typed || !isRefusal(issue)) return;
    const { problem } = explainRefusal(issue, this.#destination.reducers.feature, this.#typed);
    this.#monitor.tell(`nothing was dispatched: ${problem}`);
  }

  /** The store keeps its state, so nothing is worked out again until a command asks for that. */
  readonly onReload: ToolHooks['onReload'] = (refitStates) => {
    const reducers = new Reducers(this.#driver, this.#classes);
    const onShow = this.#history.state;
    const refit = (whole: unknown): unknown =>
      whole === onShow ? this.#driver.whole : reducers.join(refitStates(reducers.split(whole)));
    this.#history.reload(reducers, refit);
    this.#committed = refit(this.#committed);
    this.#destination = { reducers, firstState: refit(this.#destination.firstState) };
    this.#monitor.showHistory(this.#history);
  };

  onDispose(): void {
    this.#monitor.close();
    if (this.#driver.runsEffects) return;
    // React may open the store again, and it must not wake in the past.
    this.#history.jump(this.#history.steps.length);
    this.#stage.show(this.#history.state, true);
    this.#stage.wake();
  }

  #keep({ action, number, cause, origin }: ReducedEvent, setback: Setback | undefined): void {
    const history = this.#history;
    const reads = this.#reads.take();
    const state = this.#driver.whole;
    this.#typed = undefined;
    if (this.#monitor.isPaused) return this.#keepGap(state);

    const sender = cause && (history.steps.findLast((step) => step.number === cause)?.id ?? 0);
    const subscription = origin?.isSubscription;
    const step = history.add({
      action,
      reads,
      cause: sender,
      subscription,
      number,
      state,
      setback,
    });
    // One step's message cannot carry an error, and the monitor never lets go of a step that has one.
    const dropped = history.keep(this.#maxAge);
    if (setback || dropped[0]?.setback) this.#monitor.showHistory(history);
    else this.#monitor.showStep(step);
  }

  #keepGap(state: unknown): void {
    const history = this.#history;
    const last = history.steps.at(-1);
    if (last && !last.action) {
      last.state = state;
    } else {
      history.add({ state });
      history.keep(this.#maxAge);
      this.#monitor.showHistory(history);
    }
  }

  #hear(message: Message): void {
    try {
      if (message.type === 'START') this.#monitor.showHistory(this.#history);
      else if (message.type === 'ACTION') this.#dispatch(message.payload);
      else if (message.type === 'DISPATCH') this.#obey(message.payload);
    } catch (error) {
      // Neither a typed action nor a parsed file has lines.
      const problem = messageOf(error).replace(/^Line \d+: /, '');
      this.#monitor.tell(
        `nothing was ${message.type === 'ACTION' ? 'dispatched' : 'changed'}: ${problem}`,
      );
    }
  }

  #dispatch(text: unknown): void {
    if (this.#monitor.isLocked) throw new Error('changes are locked. Unlock them first.');
    if (!this.#history.atPresent) {
      throw new Error('the store is in the past. Jump to the last action, or Commit this state.');
    }
    const { feature, replayer } = this.#destination.reducers;
    const action = outsideAction(typedEntry(text), feature, replayer);
    // First, since a subscription that starts again may send at once.
    this.#stage.wake();
    this.#typed = action;
    try {
      this.#driver.dispatch(action);
    } catch (error) {
      // No caller is there to catch it. The monitor shows it with the action.
      this.#driver.reportThrow('reducer-threw', error);
    } finally {
      this.#typed = undefined;
    }
  }

  #obey(command: Command): void {
    this.#edit(command);
    const history = this.#history;
    const cancelled = this.#stage.show(history.state, history.atPresent && !this.#monitor.isLocked);
    // The monitor follows a jump by itself, and an echo would fight its slider.
    if (!command.type.startsWith('JUMP_')) this.#monitor.showHistory(history);
    if (!cancelled.length) return;
    this.#monitor.tell(
      `time travel cancelled the effects of ${cancelled.map(quote).join(', ')}. ` +
        'They do not start again by themselves.',
    );
  }

  #edit(command: Command): void {
    const history = this.#history;
    switch (command.type) {
      case 'JUMP_TO_STATE':
        return history.jump(command.index);
      case 'JUMP_TO_ACTION':
        return history.jump(history.positionOf(command.actionId));
      case 'TOGGLE_ACTION':
        return history.toggle(command.id);
      case 'REORDER_ACTION':
        return history.move(command.actionId, command.beforeActionId);
      case 'SWEEP':
        return history.sweep();
      case 'RESET':
        return history.restart((this.#committed = this.#destination.firstState));
      case 'COMMIT':
        return history.restart((this.#committed = history.state));
      case 'ROLLBACK':
        return history.restart(this.#committed);
      case 'PAUSE_RECORDING':
        return void (this.#monitor.isPaused = command.status);
      case 'LOCK_CHANGES':
        return void (this.#monitor.isLocked = command.status);
      case 'IMPORT_STATE':
        this.#history = importedHistory(command, this.#destination);
        this.#committed = this.#history.base;
        this.#history.keep(this.#maxAge);
    }
  }
}
