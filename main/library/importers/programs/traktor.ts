import { type Listed, millisecondsIn, positiveNumber } from '../../../playlist/formats/format';
import { detached, type Element, rootOf } from '../../../playlist/formats/xml';
import { nameIn, type Program, visit } from './collection';

const [FADE_IN, FADE_OUT, LOAD, GRID] = ['1', '2', '3', '4'];
const NOTES = ['C', 'Db', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];
/** By Traktor's number for them. */
const KEYS = [...NOTES, ...NOTES.map((note) => `${note}m`)];

/** Without the root's own name. */
function pathOf(node: Element | undefined): string[] {
  const folder = node?.parent?.parent;
  return folder?.name === 'node' ? [...pathOf(folder), nameIn(node?.attributes.name) ?? 'Untitled'] : [];
}

/** A volume is a drive letter, or a Mac's name for a disk, which may be the one that it starts from. */
function placeOf(volume: string, inside: string): Pick<Listed, 'reference' | 'alternatives'> {
  const path = detached(inside.replaceAll('/:', '/'));
  return /^[a-z]:$/i.test(volume)
    ? { reference: volume + path }
    : { reference: path, alternatives: [detached(`/Volumes/${volume}${path}`)] };
}

export const traktor: Program = {
  endings: ['nml'],
  recognises: ({ opening }) => rootOf(opening) === 'nml',
  read(file, collection) {
    let [track, key, keys]: [Partial<Listed>, string, string[]] = [{}, '', []];
    return visit(file, {
      opened({ name, attributes: given }) {
        if (name === 'entry') track = { title: nameIn(given.title), artist: nameIn(given.artist) };
        if (name === 'album') track.album = nameIn(given.title);
        if (name === 'tempo') track.bpm = positiveNumber(given.bpm);
        if (name === 'musical_key') track.key ??= KEYS[Number(given.value)];
        if (name === 'info') {
          track.key = nameIn(given.key) ?? track.key;
          track.durationSeconds = positiveNumber(given.playtime_float ?? given.playtime);
        }
        if (name === 'location' && given.file) {
          const [volume, inside] = [given.volume ?? '', `${given.dir ?? ''}${given.file}`];
          key = volume + inside;
          Object.assign(track, placeOf(volume, inside));
        }
        if (name === 'cue_v2') {
          const seconds = millisecondsIn(given.start);
          if (given.type === LOAD) track.cueIn = seconds ?? 0;
          if (given.type === FADE_IN) track.cueIn ??= seconds;
          if (given.type === FADE_OUT) track.segueAt = seconds;
          if (given.type === GRID) track.downbeat ??= seconds ?? 0;
        }
        if (name === 'primarykey' && given.key) {
          keys.push(detached(given.key));
          // A playlist may name a track that the collection has lost.
          const at = Math.max(0, given.key.indexOf('/:'));
          if (!collection.tracks.has(given.key))
            collection.addTrack(given.key, placeOf(given.key.slice(0, at), given.key.slice(at)));
        }
      },
      closed({ name, parent }) {
        const { reference } = track;
        if (name === 'entry' && parent?.name === 'collection' && reference)
          collection.addTrack(key, { ...track, reference });
        if (name !== 'playlist') return;
        collection.addList(pathOf(parent), keys);
        keys = [];
      },
    });
  },
};
