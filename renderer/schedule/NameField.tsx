import type { ReactElement } from 'react';

interface Props {
  name: string;
  onRename(name: string): void;
}

/** A name that is edited where it stands. Enter or leaving takes it, and Escape or an empty one puts the old back. */
export function NameField({ name, onRename }: Props): ReactElement {
  return (
    <input
      className="name-field"
      aria-label={`Rename ${name}`}
      title="Rename"
      maxLength={90}
      defaultValue={name}
      onKeyDown={({ key, currentTarget: field }) => {
        if (key === 'Escape') field.value = name;
        if (key === 'Enter') field.blur();
      }}
      onBlur={({ target: field }) => {
        const wanted = field.value.trim();
        field.value = name;
        if (wanted && wanted !== name) onRename(wanted);
      }}
    />
  );
}
