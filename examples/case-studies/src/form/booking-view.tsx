import type { Store } from 'detent';
import { useBinding, useSelector, useFields } from 'detent/react';
import { type ComponentProps, useEffect, useId, useRef } from 'react';
import { type Booking, errorsIn, type Field } from './booking';

interface Props {
  store: Store<typeof Booking>;
}

export function BookingView({ store }: Props) {
  const { stage } = useFields(store);
  return stage === 'booked' ? <Receipt store={store} /> : <BookingForm store={store} />;
}

function BookingForm({ store }: Props) {
  const [stepFree, setStepFree] = useBinding(store, 'stepFree');
  return (
    <form
      className="column"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        store.send.submitted();
      }}
    >
      <h2>Book a table</h2>
      <TextField store={store} field="name" label="Name" autoComplete="name" />
      <TextField store={store} field="email" label="Email" autoComplete="email" inputMode="email" />
      <TextField store={store} field="seats" label="Seats" inputMode="numeric" />
      <label className="check">
        <input type="checkbox" checked={stepFree} onChange={(e) => setStepFree(e.target.checked)} />
        We need step-free access
      </label>
      <button className="primary">Book</button>
    </form>
  );
}

interface TextFieldProps extends Props, ComponentProps<'input'> {
  field: Field;
  label: string;
}

function TextField({ store, field, label, ...attributes }: TextFieldProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useBinding(store, field);
  const [focus, setFocus] = useBinding(store, 'focus');
  const error = useSelector(store, (state) => state.stage === 'refused' && errorsIn(state)[field]);

  useEffect(() => {
    if (focus === field) input.current?.focus();
  }, [focus, field]);

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        {...attributes}
        id={id}
        ref={input}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onFocus={() => setFocus(field)}
        onBlur={() => setFocus(null)}
        aria-invalid={Boolean(error)}
        aria-describedby={`${id}error`}
      />
      <p id={`${id}error`} className="error" aria-live="polite">
        {error}
      </p>
    </div>
  );
}

function Receipt({ store }: Props) {
  const { name, seats, stepFree } = useFields(store);
  return (
    <div className="column">
      <h2>Booked</h2>
      <p id="receipt">
        A {stepFree && 'step-free '}table for {seats}, in the name of {name}.
      </p>
      <button autoFocus aria-describedby="receipt" onClick={store.send.changeTapped}>
        Change booking
      </button>
    </div>
  );
}
