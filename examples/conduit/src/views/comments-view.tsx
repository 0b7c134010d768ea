import type { Immutable, Store } from 'detent';
import { LoadableView, useBinding, useFields } from 'detent/react';
import type { Comment } from '../api/model';
import type { Comments } from '../features/comments';
import { useSession } from './app-store';
import { Avatar } from './avatar';
import { Byline } from './byline';
import { ErrorList, Form, Submit } from './forms';
import { phases } from './phases';

interface Props {
  store: Store<typeof Comments>;
}

export function CommentsView({ store }: Props) {
  const { token } = useSession();
  return (
    <section className="comments">
      <h2>Comments</h2>
      <LoadableView store={store.scope('list')} {...phases()} empty={null}>
        {(comments) =>
          comments.map((comment) => (
            <CommentCard key={comment.id} store={store} comment={comment} />
          ))
        }
      </LoadableView>
      <ErrorList errors={useFields(store).errors} />
      {token ? (
        <CommentForm store={store} />
      ) : (
        <button className="btn" onClick={store.send.postTapped}>
          Sign in to comment
        </button>
      )}
    </section>
  );
}

function CommentForm({ store }: Props) {
  const { user } = useSession();
  const { isPosting } = useFields(store);
  const [text, setText] = useBinding(store, 'text');
  return (
    <Form className="card comment-form" onSubmit={store.send.postTapped}>
      <textarea
        aria-label="Comment"
        placeholder="Write a comment..."
        rows={3}
        value={text}
        readOnly={isPosting}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="card-footer">
        <Avatar image={user?.image ?? null} className="comment-author-img" />
        <Submit isBusy={isPosting}>Post Comment</Submit>
      </div>
    </Form>
  );
}

function CommentCard({ store, comment }: Props & { comment: Immutable<Comment> }) {
  const { user } = useSession();
  const isDeleting = useFields(store).deleting.includes(comment.id);
  return (
    <div className="card" aria-busy={isDeleting}>
      <div className="card-block">
        <p>{comment.body}</p>
      </div>
      <div className="card-footer">
        <Byline of={comment} avatarClass="comment-author-img" />
        {user?.username === comment.author.username && (
          <span className="mod-options">
            <button
              className="icon-button"
              aria-label="Delete comment"
              onClick={() => store.send.deleteTapped(comment.id)}
            >
              <i className="ion-trash-a">
                <svg viewBox="0 0 16 16" className="icon" fill="none">
                  <path d="M2.5 4h11M6 4V2.5h4V4M4 4l.7 9.5h6.6L12 4" />
                </svg>
              </i>
            </button>
          </span>
        )}
      </div>
    </div>
  );
}
