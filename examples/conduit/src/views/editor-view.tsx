import type { Store } from 'detent';
import { LoadableView, useBinding, useFields } from 'detent/react';
import type { Editor } from '../features/editor';
import { ErrorList, Field, Form, Submit } from './forms';
import { phases } from './phases';
import { useTitle } from './title';

interface Props {
  store: Store<typeof Editor>;
}

export function EditorView({ store }: Props) {
  const { id, author } = useFields(store);
  const heading = id ? 'Edit article' : 'New article';
  useTitle(heading);
  return (
    <div className="container narrow form-page">
      <h1>{heading}</h1>
      {id ? (
        <LoadableView store={store.scope('original')} {...phases()}>
          {(article) =>
            article.author.username === author ? (
              <EditorForm store={store} />
            ) : (
              <div className="notice">Only its author can edit this article.</div>
            )
          }
        </LoadableView>
      ) : (
        <EditorForm store={store} />
      )}
    </div>
  );
}

function EditorForm({ store }: Props) {
  const { errors, tagList, isPublishing } = useFields(store);
  return (
    <Form onSubmit={store.send.publishTapped}>
      {/* Locked, since what is typed during the request would be lost when the page moves on. */}
      <fieldset disabled={isPublishing}>
        <Field label="Title" name="title" binding={useBinding(store, 'title')} />
        <Field
          label="What is it about?"
          name="description"
          binding={useBinding(store, 'description')}
        />
        <Field
          label="Article, in Markdown"
          name="body"
          rows={12}
          binding={useBinding(store, 'body')}
        />
        <Field
          label="Tags"
          placeholder="Enter tags"
          hint="Press Enter after each one."
          binding={useBinding(store, 'newTag')}
          onEnter={store.send.tagEntered}
        />
        <div className="tag-list">
          {tagList.map((tag) => (
            <span key={tag} className="tag-default tag-pill">
              {tag}
              <button
                type="button"
                className="icon-button"
                aria-label={`Remove ${tag}`}
                onClick={() => store.send.tagRemoved(tag)}
              >
                <i>×</i>
              </button>
            </span>
          ))}
        </div>
      </fieldset>
      <ErrorList errors={errors} />
      <Submit isBusy={isPublishing}>Publish Article</Submit>
    </Form>
  );
}
