import type { Store } from 'detent';
import { useBinding, useFields, useSelector } from 'detent/react';
import { type ComponentProps, useEffect, useRef } from 'react';
import {
  attendeeField,
  type Field,
  lacksAttendees,
  lacksTitle,
  type StandupForm,
} from '../features/standup-form';
import { MAX_MINUTES, MIN_MINUTES, THEMES } from '../model/standup';
import { counted } from './wording';

type FormStore = Store<typeof StandupForm>;

export function FormView({ store, heading }: { store: FormStore; heading: string }) {
  const { attendees, showsMistakes } = useFields(store);
  const [title, setTitle] = useBinding(store, 'title');
  const [minutes, setMinutes] = useBinding(store, 'minutes');
  const [theme, setTheme] = useBinding(store, 'theme');
  const titleMistake = showsMistakes && lacksTitle({ title });
  const attendeesMistake = showsMistakes && lacksAttendees({ attendees });

  return (
    <form
      data-theme={theme}
      onSubmit={(event) => {
        event.preventDefault();
        store.send.saveTapped();
      }}
    >
      <h2>{heading}</h2>

      <div className="field">
        <label htmlFor="title">Title</label>
        <TextField
          id="title"
          store={store}
          field="title"
          value={title}
          aria-invalid={titleMistake}
          onChange={(event) => setTitle(event.target.value)}
        />
        {titleMistake && <p role="alert">Give the standup a title.</p>}
      </div>

      <div className="field">
        <div className="spread">
          <label htmlFor="minutes">Length</label>
          <span className="quiet">{counted(minutes, 'minute')}</span>
        </div>
        <input
          id="minutes"
          type="range"
          min={MIN_MINUTES}
          max={MAX_MINUTES}
          value={minutes}
          aria-valuetext={counted(minutes, 'minute')}
          onChange={(event) => setMinutes(event.target.valueAsNumber)}
        />
      </div>

      <fieldset>
        <legend>Theme</legend>
        <div className="swatches">
          {THEMES.map((name) => (
            <input
              key={name}
              type="radio"
              name="theme"
              title={name}
              data-theme={name}
              checked={name === theme}
              onChange={() => setTheme(name)}
            />
          ))}
        </div>
      </fieldset>

      <fieldset>
        <legend>Attendees</legend>
        {attendees.map(({ id, name }, at) => (
          <div key={id} className="spread">
            <TextField
              store={store}
              field={attendeeField(id)}
              value={name}
              placeholder="Name"
              aria-label={`Attendee ${at + 1}`}
              aria-invalid={attendeesMistake}
              onChange={(event) => store.send.attendeeRenamed({ id, name: event.target.value })}
            />
            <button
              type="button"
              className="remove"
              aria-label={`Remove ${name.trim() || `attendee ${at + 1}`}`}
              disabled={attendees.length === 1}
              onClick={() => store.send.removeAttendeeTapped(id)}
            >
              ×
            </button>
          </div>
        ))}
        {attendeesMistake && <p role="alert">Name at least one attendee.</p>}
        <button type="button" className="link" onClick={store.send.addAttendeeTapped}>
          Add attendee
        </button>
      </fieldset>

      <div className="buttons">
        <button type="button" onClick={store.send.cancelTapped}>
          Cancel
        </button>
        <button className="primary">Save</button>
      </div>
    </form>
  );
}

/** An input whose focus is the state's `focus`, in both directions. */
function TextField({
  store,
  field,
  ...attributes
}: { store: FormStore; field: Field } & ComponentProps<'input'>) {
  const input = useRef<HTMLInputElement>(null);
  const hasFocus = useSelector(store, ({ focus }) => focus === field);
  useEffect(() => {
    if (hasFocus) input.current?.focus();
  }, [hasFocus]);

  return (
    <input
      {...attributes}
      ref={input}
      type="text"
      autoComplete="off"
      // A move that the state asked for needs no report.
      onFocus={() => store.state.focus !== field && store.send.set({ focus: field })}
      onBlur={() => store.state.focus === field && store.send.set({ focus: null })}
    />
  );
}
