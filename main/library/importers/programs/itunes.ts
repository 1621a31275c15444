import { millisecondsIn, positiveNumber } from '../../../playlist/formats/format';
import { detached, type Element, rootOf } from '../../../playlist/formats/xml';
import { type Collection, nameIn, type Program, visit } from './collection';

type Fields = Map<string, string>;

const MAX_FOLDER_DEPTH = 64;
/** The library itself, its Music, Films and Podcasts, and folders, which repeat all that is in them. */
const NOT_A_PLAYLIST = ['Master', 'Distinguished Kind', 'Folder'];

function addTrack(fields: Fields, collection: Collection): void {
  const location = fields.get('Location');
  // A track that is only in the cloud has none.
  if (!location) return;
  collection.addTrack(fields.get('Track ID') ?? location, {
    reference: detached(location),
    title: nameIn(fields.get('Name')),
    artist: nameIn(fields.get('Artist')),
    album: nameIn(fields.get('Album')),
    bpm: positiveNumber(fields.get('BPM')),
    durationSeconds: millisecondsIn(fields.get('Total Time')),
    cueIn: millisecondsIn(fields.get('Start Time')),
    cueOut: millisecondsIn(fields.get('Stop Time')),
  });
}

function addLists(lists: { fields: Fields; keys: string[] }[], collection: Collection): void {
  const byId = new Map(lists.map(({ fields }) => [fields.get('Playlist Persistent ID') ?? '', fields]));
  const pathOf = (fields: Fields | undefined, depth = 0): string[] =>
    fields && depth < MAX_FOLDER_DEPTH
      ? [
          ...pathOf(byId.get(fields.get('Parent Persistent ID') ?? 'none'), depth + 1),
          nameIn(fields.get('Name')) ?? 'Untitled',
        ]
      : [];
  for (const { fields, keys } of lists)
    if (!NOT_A_PLAYLIST.some((mark) => fields.has(mark))) collection.addList(pathOf(fields), keys);
}

/** The library of iTunes or of Apple's Music, as a property list. */
export const itunes: Program = {
  endings: ['xml'],
  usesUris: true,
  recognises: ({ opening }) => rootOf(opening) === 'plist' && opening.includes('<key>Tracks</key>'),
  async read(file, collection) {
    /** The dictionaries that are open, each with the key that it stands under. */
    const open: { under: string; key: string; fields: Fields }[] = [];
    const lists: Parameters<typeof addLists>[0] = [];
    let keys: string[] = [];
    function closeDictionary(): void {
      const { under, fields } = open.pop() ?? { under: '', fields: new Map() };
      if (open.at(-1)?.under === 'Tracks') addTrack(fields, collection);
      if (under === 'Playlist Items') keys.push(fields.get('Track ID') ?? '');
      if (under !== 'Playlists') return;
      lists.push({ fields: structuredClone(fields), keys });
      keys = [];
    }
    await visit(file, {
      opened: ({ name }) =>
        void (name === 'dict' && open.push({ under: open.at(-1)?.key ?? '', key: '', fields: new Map() })),
      closed({ name, text }: Element) {
        const dictionary = open.at(-1);
        if (!dictionary) return;
        if (name === 'dict') closeDictionary();
        else if (name === 'key') dictionary.key = text;
        else if (['string', 'integer', 'real', 'true'].includes(name)) dictionary.fields.set(dictionary.key, text);
      },
    });
    addLists(lists, collection);
  },
};
