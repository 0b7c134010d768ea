import { isRefusal, messagesOf } from '../api/failure';

export const loading = (
  <div className="notice loading" role="status">
    Loading…
  </div>
);

/** What `LoadableView` shows in place of a query's value. */
export const phases = (className = '') => ({
  loading,
  failed: (error: unknown, retry: () => void) => (
    <div className={`notice failure ${className}`} role="alert">
      <div>{messagesOf(error).join(', ')}</div>
      {!isRefusal(error) && (
        <button className="btn" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  ),
});
