import type { ReactElement, ReactNode } from 'react';
import { useView } from '../use-view';
import { alikeOnBothSides } from './blanked-error';
import { isQuery, loadableIn, type LoadingStore, type LoadOnMount, useLoad } from './use-load';

/** When to load, and what to show in place of the defaults. `null` shows nothing. */
export interface PhaseProps {
  /** Whether to load on mount. The default is `'ifNotRequested'`. */
  readonly load?: LoadOnMount;
  /** Shown before any load, and after the first is cancelled. The default is a Load button. */
  readonly notRequested?: ReactNode;
  /** Shown while a load runs, after the previous value if there is one. */
  readonly loading?: ReactNode;
  /** Shown when the load has failed, after the previous value if there is one. */
  readonly failed?: (error: unknown, retry: () => void) => ReactNode;
  /** Shown in place of a loaded value that is empty. */
  readonly empty?: ReactNode;
}

interface Props extends PhaseProps {
  readonly store: LoadingStore;
  readonly hasContent: boolean;
  readonly children?: ReactNode;
}

/** The content, if there is any, and then a word on how the load is going. */
export function Phases({ store, hasContent, children, ...props }: Props): ReactElement {
  useLoad(store, props.load);
  // These fields are a node's own, so reading them does not assemble a list's rows.
  const status = useView(store, (view) => loadableIn(view).status);
  const error = useView(store, (view) => loadableIn(view).error);
  const hasNoInput = useView(store, (view) => isQuery(view) && Object(view.peek()).input === null);
  const request = (): void => void store.send.loadRequested();

  const {
    notRequested = !hasNoInput && (
      <button type="button" data-loadable="notRequested" onClick={request}>
        Load
      </button>
    ),
    loading = (
      <p role="status" data-loadable="loading">
        Loading…
      </p>
    ),
    failed = defaultFailure,
    empty = <p data-loadable="empty">Nothing here.</p>,
  } = props;

  // The content keeps its place in the tree, and so its focus and scroll, through a reload.
  return (
    <>
      {hasContent && children}
      {status === 'loaded' && !hasContent && empty}
      {status === 'notRequested' && notRequested}
      {status === 'loading' && loading}
      {status === 'failed' && failed(alikeOnBothSides(error), request)}
    </>
  );
}

function defaultFailure(error: unknown, retry: () => void): ReactNode {
  const reason: unknown = typeof error === 'string' ? error : Object(error).message;
  return (
    <p role="alert" data-loadable="failed">
      {reason && typeof reason === 'string' ? `Could not load: ${reason}` : 'Could not load.'}{' '}
      <button type="button" onClick={retry}>
        Retry
      </button>
    </p>
  );
}
