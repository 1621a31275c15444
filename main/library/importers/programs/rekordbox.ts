import { type Listed, positiveNumber } from '../../../playlist/formats/format';
import { detached, type Element, rootOf } from '../../../playlist/formats/xml';
import { nameIn, type Program, visit } from './collection';

const [CUE, FADE_IN, FADE_OUT, LOAD] = ['0', '1', '2', '3'];
/** A memory cue that comes later marks a drop or a break, not the start. */
const LATEST_START_SECONDS = 10;

/** Without the root's own name. */
const pathOf = (node: Element | undefined): string[] =>
  node?.parent?.name === 'node' ? [...pathOf(node.parent), nameIn(node.attributes.name) ?? 'Untitled'] : [];

function mark(track: Listed, { type, num, start }: Element['attributes']): void {
  const seconds = positiveNumber(start) ?? 0;
  if (type === LOAD || type === FADE_IN) track.cueIn = seconds;
  if (type === CUE && num === '-1' && seconds <= LATEST_START_SECONDS)
    track.cueIn = Math.min(track.cueIn ?? seconds, seconds);
  if (type === FADE_OUT && seconds > 0) track.segueAt = seconds;
}

export const rekordbox: Program = {
  endings: ['xml'],
  usesUris: true,
  recognises: ({ opening }) => rootOf(opening) === 'dj_playlists',
  read(file, collection) {
    const idsByLocation = new Map<string, string>();
    let [track, keys]: [Listed | null, string[]] = [null, []];
    return visit(file, {
      opened({ name, parent, attributes: given }) {
        if (name === 'track' && parent?.name === 'collection') {
          track = given.location
            ? {
                reference: detached(given.location),
                title: nameIn(given.name),
                artist: nameIn(given.artist),
                album: nameIn(given.album),
                key: nameIn(given.tonality),
                bpm: positiveNumber(given.averagebpm),
                durationSeconds: positiveNumber(given.totaltime),
              }
            : null;
          if (!track) return;
          const id = detached(given.trackid ?? track.reference);
          collection.addTrack(id, track);
          idsByLocation.set(track.reference, id);
        } else if (name === 'track' && given.key) {
          keys.push(idsByLocation.get(given.key) ?? detached(given.key));
        } else if (name === 'tempo' && track && positiveNumber(given.bpm)) {
          const beatsToBar = (5 - (Number(given.battito) || 1)) % 4;
          track.downbeat ??= (positiveNumber(given.inizio) ?? 0) + (beatsToBar * 60) / (positiveNumber(given.bpm) ?? 0);
        } else if (name === 'position_mark' && track) {
          mark(track, given);
        }
      },
      closed(element) {
        if (element.name !== 'node' || keys.length === 0) return;
        collection.addList(pathOf(element), keys);
        keys = [];
      },
    });
  },
};
