import fs from 'node:fs';
import path from 'node:path';
import { tone } from './audio';
import { ROOT, type Scope } from './scope';

/**
 * A home as release 0.1.0 left it when it was killed on air, 33 s into the second track. Only the music folder and the
 * server's port are changed. That track is at 600 Hz from 30 s on, and at 300 Hz before.
 */
export async function releasedHome(scope: Scope, port: number) {
  const [home, media] = [scope.folder(), scope.folder()];
  const song = (name, hertz, seconds, tags = {}, args = []) =>
    tone(`${media}/${name}`, { hertz, seconds, rate: 8000, tags, args });
  await Promise.all([
    song('first.mp3', 400, 60, { artist: 'AC/DC', title: 'First' }, ['-id3v2_version', '3']),
    song('Zweite Straße.flac', '300*(1+gt(t,30))', 60, { artist: 'Añn', title: 'Второй', album: 'Album' }),
    song('third.flac', 800, 60, { title: 'Third' }),
    song('night.flac', 2000, 5, { title: 'Night' }),
    song('ident.wav', 1200, 1),
  ]);
  fs.cpSync(path.join(ROOT, 'tests/released/0.1.0'), home, { recursive: true });
  const names = fs.readdirSync(home, { recursive: true }).filter((name) => name.endsWith('.json'));
  const read = (name) => fs.readFileSync(path.join(home, name), 'utf8');
  for (const name of names) {
    const text = read(name).replaceAll('/MEDIA', media).replaceAll('"port":8000', `"port":${port}`);
    fs.writeFileSync(path.join(home, name), text);
  }
  const stored = () => Object.fromEntries(names.map((name) => [name, JSON.parse(read(name))]));
  const before = stored();

  /** What must still be stored after any later release has had the home. */
  const kept = {
    'settings.json': {
      servers: before['settings.json'].servers.map(({ password: _, ...saved }) => saved),
      preferences: before['settings.json'].preferences,
    },
    'playlists.json': {
      cursor: { loop: true, playlistId: 1 },
      playlists: before['playlists.json'].playlists.map((playlist) => ({
        ...playlist,
        entries: playlist.entries.map(({ played: _played, durationSeconds: _length, ...entry }) => ({
          ...entry,
          ...(entry.artist === 'AC' && { artist: 'AC/DC' }),
        })),
      })),
    },
  };
  const [month] = names.filter((name) => name.startsWith('history'));
  const plays = before[month].plays.map((play) => ({ ...play, artist: play.artist.replace('AC', 'AC/DC') }));
  return { home, before, stored, kept, plays, playsNow: () => stored()[month].plays.slice(0, plays.length) };
}
