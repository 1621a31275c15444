import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { NO_FILTER } from '../../shared/library';
import { ALL_KEYS } from '../../shared/musical-key';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { filtersSet, narrow, useShelf } from './shelf';

const RESTS = [
  [1, 'a day'],
  [7, 'a week'],
  [30, 'a month'],
  [365, 'a year'],
] as const;

function Range({ of, name }: { of: 'year' | 'bpm'; name: string }): ReactElement {
  const filter = useShelf((shelf) => shelf.filter);
  const bound = (end: 'From' | 'To'): ReactElement => (
    <input
      inputMode="numeric"
      className="figures"
      aria-label={`${name} ${end.toLowerCase()}`}
      placeholder={end.toLowerCase()}
      maxLength={of === 'year' ? 4 : 3}
      value={filter[`${of}${end}`] ?? ''}
      onChange={({ target }) => narrow({ [`${of}${end}`]: Number(target.value.replace(/\D/g, '')) || null })}
    />
  );
  return (
    <span className="range">
      <span className="muted">{name}</span>
      {bound('From')}
      {bound('To')}
    </span>
  );
}

export function Filters(): ReactElement {
  const filter = useShelf((shelf) => shelf.filter);
  const genres = useStation(({ library }) => library?.genres) ?? [];
  return (
    <div className="filters">
      <select
        aria-label="Genre"
        value={filter.genre ?? ''}
        onChange={({ target }) => narrow({ genre: target.value || null })}
      >
        <option value="">Any genre</option>
        {[...new Set([...genres, ...(filter.genre === null ? [] : [filter.genre])])].map((genre) => (
          <option key={genre} value={genre}>
            {genre}
          </option>
        ))}
      </select>
      <Range of="year" name="Year" />
      <Range of="bpm" name="BPM" />
      <select
        aria-label="Mixes with key"
        value={filter.key ?? ''}
        onChange={({ target }) => narrow({ key: target.value || null })}
      >
        <option value="">Any key</option>
        {ALL_KEYS.map(({ camelot, name }) => (
          <option key={camelot} value={camelot}>
            Fits {camelot}, {name}
          </option>
        ))}
      </select>
      <select
        aria-label="Not played for"
        value={filter.restedDays ?? ''}
        onChange={({ target }) => narrow({ restedDays: Number(target.value) || null })}
      >
        <option value="">Played or not</option>
        {RESTS.map(([days, span]) => (
          <option key={days} value={days}>
            Not for {span}
          </option>
        ))}
      </select>
      <IconButton
        icon={X}
        label="Clear the filters"
        disabled={filtersSet(filter) === 0}
        onClick={() => narrow({ ...NO_FILTER, text: filter.text })}
      />
    </div>
  );
}
