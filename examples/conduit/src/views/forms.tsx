import { type ComponentProps, type ReactNode, useId } from 'react';

export function Form({
  onSubmit,
  ...props
}: Omit<ComponentProps<'form'>, 'onSubmit'> & { onSubmit(): void }) {
  return (
    <form
      {...props}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    />
  );
}

interface FieldProps extends Pick<
  ComponentProps<'input'>,
  'name' | 'type' | 'placeholder' | 'autoComplete'
> {
  label: string;
  /** What `useBinding` gives. */
  binding: readonly [string, (value: string) => void];
  /** Makes it a text area. */
  rows?: number;
  hint?: ReactNode;
  onEnter?(): void;
}

export function Field({ label, binding: [value, setValue], hint, onEnter, ...props }: FieldProps) {
  const id = useId();
  const Control = props.rows ? 'textarea' : 'input';
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Control
        {...props}
        id={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        value={value}
        onChange={(event) => setValue(event.target.value)}
        onKeyDown={(event) => {
          if (!onEnter || event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          onEnter();
        }}
      />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Submit({ isBusy, children }: { isBusy: boolean; children: ReactNode }) {
  // Not `disabled`, which would drop the focus. The reducer ignores a second press.
  return (
    <button type="submit" className="btn btn-primary" aria-disabled={isBusy}>
      {children}
    </button>
  );
}

export function ErrorList({ errors }: { errors: readonly string[] }) {
  if (!errors.length) return null;
  return (
    <div role="alert">
      <ul className="error-messages">
        {errors.map((error, at) => (
          <li key={at}>{error}</li>
        ))}
      </ul>
    </div>
  );
}
