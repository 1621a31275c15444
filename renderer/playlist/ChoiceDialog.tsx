import { Folder } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { fileName } from '../../shared/location';
import type { ListChoice } from '../../shared/state';
import { count } from '../../shared/wording';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check, Field } from '../ui/Field';

const INDENT_PX = 18;
const FILTERED_FROM = 12;
const MAX_SHOWN = 500;

function Tree({ choice: { file, lists } }: { choice: ListChoice }): ReactElement {
  const [chosen, setChosen] = useState<number[]>([]);
  const [query, setQuery] = useState('');
  const matching = lists
    .map((list, place) => ({ ...list, place }))
    .filter(({ path }) => path.join('/').toLowerCase().includes(query.trim().toLowerCase()));
  const rows = matching.slice(0, MAX_SHOWN).map(({ path, tracks, place }, row) => {
    const above = matching[row - 1]?.path.slice(0, -1) ?? [];
    const opensFrom = path.findIndex((name, depth) => name !== above[depth]);
    const folders = path
      .slice(0, -1)
      .flatMap((name, depth) => (opensFrom >= 0 && depth >= opensFrom ? { name, depth } : []));
    return (
      <li key={place}>
        {folders.map(({ name, depth }) => (
          <p key={depth} className="choice-row muted" style={{ paddingLeft: depth * INDENT_PX }}>
            <Folder size={14} aria-hidden /> <span className="one-line spacer">{name}</span>
          </p>
        ))}
        <div className="choice-row" style={{ paddingLeft: (path.length - 1) * INDENT_PX }}>
          <Check
            label={path.at(-1) ?? ''}
            className="one-line spacer"
            checked={chosen.includes(place)}
            onChange={(checked) => setChosen(checked ? [...chosen, place] : chosen.filter((each) => each !== place))}
          />
          <span className="muted figures">{count(tracks, 'track')}</span>
        </div>
      </li>
    );
  });
  return (
    <Dialog
      title={`Playlists in ${fileName(file)}`}
      className="choice"
      onSubmit={() => chosen.length > 0 && send('chooseLists', { chosen })}
      onClose={() => send('chooseLists', { chosen: [] })}
      buttons={
        <button type="submit" className="primary" disabled={chosen.length === 0}>
          Import {chosen.length > 0 && count(chosen.length, 'playlist')}
        </button>
      }
    >
      {lists.length >= FILTERED_FROM && <Field label="Find" value={query} onChange={setQuery} />}
      <ul aria-label="Playlists to import">{rows}</ul>
      {matching.length > MAX_SHOWN && (
        <p className="muted">Type part of a name to see the other {matching.length - MAX_SHOWN}.</p>
      )}
      {matching.length === 0 && <p className="muted">No playlist has that in its name.</p>}
    </Dialog>
  );
}

export function ChoiceDialog(): ReactElement | null {
  const choice = useStation(({ editing }) => editing.choice);
  return choice && <Tree key={choice.file} choice={choice} />;
}
