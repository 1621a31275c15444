import { Plus, Trash2, X } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { withoutSecrets } from '../../shared/location';
import { type Music, nameOfMusic, type Rules, type Schedule } from '../../shared/schedule';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check, Choice } from '../ui/Field';
import { IconButton } from '../ui/IconButton';
import { change } from './change';
import { pickMusic, usePlaylistNames } from './fields';
import { NameField } from './NameField';
import {
  withCategories,
  withCategoryNamed,
  withClock,
  withClockNamed,
  withoutCategory,
  withPatterns,
} from './rotation-edits';

interface Props {
  schedule: Schedule;
}

const MINUTES = [0, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720, 1440, 2880, 10_080];

export const addFolders = async (schedule: Schedule): Promise<void> => {
  const folders = await pickMusic('folders');
  if (folders.length > 0) await change(withCategories(schedule, folders));
};

/** A menu that adds what is chosen in it. */
function Adder({
  label,
  text,
  names,
  onAdd,
}: {
  label: string;
  text: string;
  names: string[];
  onAdd(index: number): void;
}): ReactElement {
  return (
    <select aria-label={label} className="adder" value="" onChange={({ target }) => onAdd(target.selectedIndex - 1)}>
      <option value="">{text}</option>
      {names.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

const describe = (music: Music): string =>
  typeof music === 'string'
    ? withoutSecrets(music)
    : `${'smart' in music ? 'Smart playlist' : 'Playlist'}: ${nameOfMusic(music)}`;

function Categories({ schedule }: Props): ReactElement {
  const { categories, rules } = schedule;
  const smartLists = useStation(({ library }) => library?.smartLists) ?? [];
  const lists: Music[] = [
    ...usePlaylistNames().map((playlist) => ({ playlist })),
    ...smartLists.map(({ name }) => ({ smart: name })),
  ];
  const setExempt = (name: string, isExempt: boolean): Promise<void> =>
    change({
      rules: { ...rules, exempt: isExempt ? [...rules.exempt, name] : rules.exempt.filter((each) => each !== name) },
    });
  return (
    <>
      <h3>Categories</h3>
      {Object.entries(categories).map(([name, all]) => (
        <div key={name} className="buttons">
          <NameField name={name} onRename={(wanted) => change(withCategoryNamed(schedule, name, wanted))} />
          <span className="one-line spacer muted" title={all.map(describe).join('\n')}>
            {all.map(describe).join(', ')}
          </span>
          <Check
            label="Jingles: no rules"
            checked={rules.exempt.includes(name)}
            onChange={(checked) => setExempt(name, checked)}
          />
          <IconButton
            icon={Trash2}
            label={`Delete the category ${name}`}
            onClick={() => change(withoutCategory(schedule, name))}
          />
        </div>
      ))}
      <div className="buttons">
        <button type="button" onClick={() => addFolders(schedule)}>
          Add folders…
        </button>
        <Adder
          label="Add a playlist"
          text="Add a playlist…"
          names={lists.map(describe)}
          onAdd={(index) => change(withCategories(schedule, lists.slice(index, index + 1)))}
        />
      </div>
    </>
  );
}

function Clocks({ schedule }: Props): ReactElement {
  const [newName, setNewName] = useState('');
  const names = Object.keys(schedule.categories);
  const set = (clock: string, pattern: string[]): Promise<void> =>
    change(withPatterns(schedule, { ...schedule.clocks, [clock]: pattern }));
  function add(): void {
    if (newName.trim() && names.length > 0) void change(withClock(schedule, newName)).then(() => setNewName(''));
  }
  return (
    <>
      <h3>Clocks: each takes a track from its categories in turn</h3>
      {Object.entries(schedule.clocks).map(([clock, pattern]) => (
        <fieldset key={clock} className="pattern" aria-label={`The clock ${clock}`}>
          <NameField name={clock} onRename={(wanted) => change(withClockNamed(schedule, clock, wanted))} />
          <div>
            {pattern.map((category, index) => (
              <button
                key={index}
                type="button"
                aria-label={`Take out ${category}`}
                disabled={pattern.length === 1}
                onClick={() => set(clock, pattern.toSpliced(index, 1))}
              >
                {category} <X size={12} aria-hidden />
              </button>
            ))}
            <Adder
              label={`Add to ${clock}`}
              text="Add…"
              names={names}
              onAdd={(index) => set(clock, [...pattern, ...names.slice(index, index + 1)])}
            />
          </div>
          <IconButton icon={Trash2} label={`Delete the clock ${clock} and its slots`} onClick={() => set(clock, [])} />
        </fieldset>
      ))}
      <div className="buttons">
        <input
          aria-label="Name of a new clock"
          placeholder="Name of a new clock"
          maxLength={90}
          value={newName}
          onChange={({ target }) => setNewName(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && add()}
        />
        <IconButton
          icon={Plus}
          label="Add the clock"
          className=""
          disabled={!newName.trim() || names.length === 0}
          onClick={add}
        />
      </div>
    </>
  );
}

const wordsForMinutes = (minutes: number): string =>
  minutes === 0 ? 'No rule' : minutes < 120 || minutes % 60 > 0 ? `${minutes} minutes` : `${minutes / 60} hours`;

export function RotationDialog({ schedule, onClose }: Props & { onClose(): void }): ReactElement {
  const { rules, timeZone } = schedule;
  const setRules = (changed: Partial<Rules>): Promise<void> => change({ rules: { ...rules, ...changed } });
  const zones = useMemo(
    () => [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', timeZone])].map((zone) => [zone, zone] as const),
    [timeZone],
  );
  const rule = (label: string, name: 'artistMinutes' | 'trackMinutes'): ReactElement => (
    <Choice
      label={label}
      value={rules[name]}
      options={[...new Set([...MINUTES, rules[name]])]
        .sort((a, b) => a - b)
        .map((each) => [each, wordsForMinutes(each)])}
      onChange={(minutes) => setRules({ [name]: minutes })}
    />
  );
  return (
    <Dialog title="Music and clocks" className="rotation" onClose={onClose}>
      <Categories schedule={schedule} />
      <Clocks schedule={schedule} />
      <h3>Rules</h3>
      <div className="rotation-rules">
        {rule('Keep an artist apart by', 'artistMinutes')}
        {rule('Keep a track apart by', 'trackMinutes')}
        <Choice label="Time zone" value={timeZone} options={zones} onChange={(zone) => change({ timeZone: zone })} />
      </div>
      <Check
        label="Keep to the US limits on tracks per artist and album"
        checked={rules.usLimits}
        onChange={(usLimits) => setRules({ usLimits })}
      />
    </Dialog>
  );
}
