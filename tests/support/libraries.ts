/** Small files of other programs. Each names music/Tëst & (100%).mp3 and music/two.mp3, as on another computer. */
const ESCAPED = 'Tëst &amp; (100%).mp3';
const ENCODED = 'T%c3%abst%20%26%20(100%25).mp3';
export const MUSIC = ['music/Tëst & (100%).mp3', 'music/two.mp3'];

export const rekordboxXml = (lists = '') => `<?xml version="1.0" encoding="UTF-8"?>
<DJ_PLAYLISTS Version="1.0.0"><COLLECTION Entries="2">
  <TRACK TrackID="7" Name="One &amp; all" Artist="Añn" TotalTime="200" AverageBpm="120.00" Tonality="Fm"
    Location="file://localhost/C:/Users/dj/music/${ENCODED}">
    <TEMPO Inizio="0.025" Bpm="120.00" Metro="4/4" Battito="3"/><TEMPO Inizio="48" Bpm="120.00" Battito="1"/>
    <POSITION_MARK Type="0" Start="64" Num="-1"/><POSITION_MARK Type="0" Start="0.5" Num="-1"/>
    <POSITION_MARK Type="0" Start="0.1" Num="0"/></TRACK>
  <TRACK TrackID="8" Name="Two" AverageBpm="0.00" Tonality="" Location="file://localhost/C:/Users/dj/music/two.mp3"/>
</COLLECTION><PLAYLISTS><NODE Type="0" Name="ROOT">${lists}</NODE></PLAYLISTS></DJ_PLAYLISTS>`;

export const rekordboxList = (name, ...keys) =>
  `<NODE Name="${name}" Type="1">${keys.map((key) => `<TRACK Key="${key}"/>`).join('')}</NODE>`;

export const SEVERAL_LISTS = rekordboxXml(
  `<NODE Type="0" Name="Club">${rekordboxList('Warm-up', 8)}${rekordboxList('Late', 8, 7)}</NODE>
  <NODE Type="0" Name="Radio">${rekordboxList('Warm-up', 7)}</NODE>${rekordboxList('Empty')}`,
);

const traktor = `<NML VERSION="19"><COLLECTION>
  <ENTRY TITLE="One &amp; all" ARTIST="Añn"><LOCATION DIR="/:Users/:dj/:music/:" FILE="${ESCAPED}" VOLUME="Mac HD"/>
    <ALBUM TITLE="Album"/><INFO PLAYTIME="201" PLAYTIME_FLOAT="200.0"/><TEMPO BPM="120.000"/><MUSICAL_KEY VALUE="17"/>
    <CUE_V2 TYPE="4" START="1025"/><CUE_V2 TYPE="0" START="64000"/><CUE_V2 TYPE="3" START="500"/>
    <CUE_V2 TYPE="2" START="190000"/></ENTRY></COLLECTION>
<PLAYLISTS><NODE TYPE="FOLDER" NAME="$ROOT"><SUBNODES><NODE TYPE="PLAYLIST" NAME="Show"><PLAYLIST>
  <ENTRY><PRIMARYKEY KEY="Mac HD/:Users/:dj/:music/:${ESCAPED}"/></ENTRY>
  <ENTRY><PRIMARYKEY KEY="D:/:music/:two.mp3"/></ENTRY></PLAYLIST></NODE></SUBNODES></NODE></PLAYLISTS></NML>`;

const dictionary = (fields) =>
  `<dict>${Object.entries(fields)
    .map(([key, value]) => `<key>${key}</key>${/^</.test(value) ? value : `<string>${value}</string>`}`)
    .join('\n')}</dict>`;
const items = (...ids) => `<array>${ids.map((id) => dictionary({ 'Track ID': id })).join('')}</array>`;
const itunes = `<?xml version="1.0"?><!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://127.0.0.1:1/a.dtd">
<plist version="1.0">${dictionary({
  Tracks: dictionary({
    8: dictionary({ 'Track ID': 8, Location: 'file:///Users/dj/music/two.mp3' }),
    9: dictionary({ 'Track ID': 9, Name: 'In the cloud' }),
    7: dictionary({
      'Track ID': 7,
      Name: 'One &#38; all',
      Artist: 'Añn',
      BPM: 120,
      'Total Time': 200_000,
      'Start Time': 500,
      Location: `file:///Users/dj/music/${ENCODED}`,
    }),
  }),
  Playlists: `<array>${[
    { Name: 'Library', Master: '<true/>', 'Playlist Items': items(8, 9, 7) },
    { Name: 'Music', 'Distinguished Kind': 4, 'Playlist Items': items(8, 7) },
    { Name: 'Folder', Folder: '<true/>', 'Playlist Persistent ID': 'A', 'Playlist Items': items(8, 7) },
    { Name: 'Show', 'Parent Persistent ID': 'A', 'Playlist Items': items(7, 9, 8) },
  ]
    .map(dictionary)
    .join('')}</array>`,
})}</plist>`;

export function record(tag, ...parts) {
  const body = Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'utf16le').swap16() : part)),
  );
  const head = Buffer.from(`${tag}____`);
  head.writeUInt32BE(body.length, 4);
  return Buffer.concat([head, body]);
}

const NAMES = { title: 'One & all', artist: 'Añn', durationSeconds: 200 };

/** Each file's name, its content, and what it says of the first track. */
export const LIBRARIES = [
  ['rekordbox.xml', rekordboxXml(), { ...NAMES, bpm: 120, key: 'Fm', cueIn: 0.5, downbeat: 1.025 }],
  [
    'traktor.nml',
    traktor,
    { ...NAMES, album: 'Album', bpm: 120, key: 'Fm', cueIn: 0.5, segueAt: 190, downbeat: 1.025 },
  ],
  ['Library.xml', itunes, { ...NAMES, bpm: 120, cueIn: 0.5 }],
  [
    '_Serato_/Subcrates/Show.crate',
    Buffer.concat([
      record('vrsn', '1.0'),
      record('ovct', record('tvcn', 'song')),
      ...MUSIC.map((path) => record('otrk', record('ptrk', path))),
    ]),
    {},
  ],
  [
    'rekordbox.txt',
    `#\tTitolo Brano\tBPM\tArtista\tTempo\tPosizione\tTonalità\r\n1\tOne & all\t120,00\tAñn\t03:20\tC:/dj/${MUSIC[0]}\t4A\r\n2\tTwo\t\t\t01:00\tC:/dj/${MUSIC[1]}\t\r\n`,
    { ...NAMES, bpm: 120, key: '4A' },
  ],
  [
    'show.vdjfolder',
    `<VirtualFolder><song path="D:\\music\\two.mp3" idx="1"/>
    <song path="D:\\music\\${ESCAPED}" artist="Añn" title="One &amp; all" songlength="200.0" bpm="120.000" key="Fm" idx="0"/></VirtualFolder>`,
    { ...NAMES, bpm: 120, key: 'Fm' },
  ],
  [
    'show.wpl',
    `<?wpl version="1.0"?><smil><head><title>Show</title></head><body><seq>
    <media src="music\\${ESCAPED}" trackTitle="One &amp; all" trackArtist="Añn" duration="200000"/><media src="music\\two.mp3"/></seq></body></smil>`,
    NAMES,
  ],
  [
    'show.asx',
    `<ASX version = "3.0"><Title>Show</Title><Repeat><Entry><Title>One & all</TITLE><AUTHOR>Añn</author>
    <Duration value="00:03:20"/><Ref href = "gone.mp3"><REF HREF="${MUSIC[0]}" /></Entry><entry><ref href="${MUSIC[1]}"></ref></entry></repeat></asx>`,
    NAMES,
  ],
  [
    'show.mlp',
    `<Playlist><PlaylistItem Class="File"><Filename>D:\\music\\${ESCAPED}</Filename><Title><![CDATA[One & all]]></Title><Artist>Añn</Artist>
    <Duration>200.000</Duration><Markers><Marker Type="CueIn" Position="0,5"/><Marker Type="Ramp1" Position="12"/>
    <Marker Type="StartNext" Position="190"/><Marker Type="FadeOut" Position="192"/><Marker Type="CueOut" Position="195"/></Markers></PlaylistItem>
    <PlaylistItem Class="Command"><Title>Stop</Title></PlaylistItem>
    <PlaylistItem Class="File"><Filename>music/two.mp3</Filename></PlaylistItem></Playlist>`,
    { ...NAMES, cueIn: 0.5, introEnd: 12, segueAt: 190, cueOut: 195 },
  ],
];

export const crateOf = (...paths) =>
  Buffer.concat([record('vrsn', '1.0'), ...paths.map((path) => record('otrk', record('ptrk', path)))]);

/** The columns that are read, with a grid and cues as Mixxx 2.3 stores them. */
export const MIXXX_TABLES = `
  CREATE TABLE track_locations (id, location);
  CREATE TABLE library (id, location, title, artist, album, key, bpm, duration, samplerate, beats_version, beats, mixxx_deleted);
  CREATE TABLE cues (track_id, type, position, length);
  CREATE TABLE Playlists (id, name, hidden);
  CREATE TABLE PlaylistTracks (id INTEGER PRIMARY KEY, playlist_id, track_id, position, pl_datetime_added DEFAULT CURRENT_TIMESTAMP);
  CREATE TABLE crates (id, name);
  CREATE TABLE crate_tracks (crate_id, track_id);
  INSERT INTO track_locations VALUES (1, 'C:/dj/${MUSIC[0]}'), (2, 'C:/dj/${MUSIC[1]}'), (3, '/hidden.mp3');
  INSERT INTO library VALUES (7, 1, 'One & all', 'Añn', '', 'F♯m', 120, 200, 48000, 'BeatGrid-2.0', x'0A09090000000000005E40120408C0BB01', 0),
    (8, 2, 'Two', NULL, NULL, '', 0, 60, 44100, NULL, NULL, 0), (9, 3, 'Hidden', NULL, NULL, '', 0, 60, 44100, NULL, NULL, 1);
  INSERT INTO cues VALUES (7, 2, 9600, 0), (7, 6, 48000, 1104000), (7, 7, -1, 18720000), (7, 1, 960000, 0);
  INSERT INTO Playlists VALUES (1, 'Auto DJ', 1), (2, 'Show', 0), (3, '2026-12-01', 2);
  INSERT INTO PlaylistTracks (playlist_id, track_id, position) VALUES (2, 8, 2), (2, 7, 1), (2, 9, 3), (3, 8, 1);
  INSERT INTO crates VALUES (1, 'Warm');
  INSERT INTO crate_tracks VALUES (1, 8);`;
