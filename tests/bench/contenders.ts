import fs from 'node:fs';
import { SERVER_DEFAULTS } from '../../shared/server';
import { noise } from '../support/audio';
import { skywave } from '../support/cli';
import type { Scope } from '../support/scope';

export const TRACK_SECONDS = 180;

/** The nearest to joins by ear and the Radio preset: trimming, levelling, a join by level, three bands and a limiter. */
const LIQUIDSOAP_PROCESSING = `
  s = crossfade(smart=true, duration=3., normalize(blank.eat(at_beginning=true, s)))
  def band(frequency) = {frequency=frequency, attack=10., release=150., ratio=3., threshold=-20., gain=0.} end
  s = limit(compress.multiband(s, [band(200.), band(3000.), band(20000.)]))`;

/** Each plays one file of stereo noise at 192 kbit/s in a loop, encoded again at 128 kbit/s, to a mount of its own. */
export async function contenders(scope: Scope) {
  const folder = scope.folder();
  const file = await noise(`${folder}/noise.mp3`, { seconds: TRACK_SECONDS, args: ['-b:a', '192k'] });
  const written = (name, text) => {
    fs.writeFileSync(`${folder}/${name}`, text, { mode: 0o600 });
    return `${folder}/${name}`;
  };
  const list = written('list.m3u', `${file}\n`);
  const address = (port, mount) => `icecast://source:hackme@127.0.0.1:${port}/${mount}`;

  // With the test runner's Node it would share pages, and seem a third smaller than it is.
  const node = `${folder}/node`;
  fs.copyFileSync(process.execPath, node);
  // A machine's extra certificates, which Node would read at every start, are no part of Skywave.
  const env = { NODE_EXTRA_CA_CERTS: undefined };
  const ours =
    (flags: string[], destinations = 1) =>
    (port, mount) => {
      const targets = Array.from({ length: destinations }, (_, index) => ['--to', address(port, `${mount}-${index}`)]);
      return skywave(
        scope,
        ['stream', file, '--loop', ...flags, ...targets.flat()],
        { ...env, SKYWAVE_HOME: folder },
        node,
      );
    };
  const studio = (port, mount) => {
    const SKYWAVE_HOME = scope.folder();
    const server = { ...SERVER_DEFAULTS, host: '127.0.0.1', port, mount: `/${mount}` };
    const stored = {
      settings: {
        servers: [{ id: '1', enabled: true, server, password: { protection: 'none', value: 'hackme' } }],
        preferences: { segue: 'auto', processing: 'radio', checksAir: false },
      },
      playlists: {
        playlists: [{ id: 1, name: 'All', entries: [{ id: 2, location: file }] }],
        cursor: { playlistId: 1, afterId: null, loop: true, shuffle: false, seed: 1 },
      },
    };
    for (const [name, contents] of Object.entries(stored))
      fs.writeFileSync(`${SKYWAVE_HOME}/${name}.json`, JSON.stringify({ version: 1, ...contents }));
    return skywave(scope, ['run', '--live'], { ...env, SKYWAVE_HOME }, node);
  };
  const liquidsoap = (processing: string) => (port, mount) =>
    scope.spawn('liquidsoap', [
      written(
        `${mount}.liq`,
        `settings.init.allow_root.set(true)
         s = playlist(mode="normal", "${list}")
         ${processing}
         output.icecast(%mp3(bitrate=128), host="127.0.0.1", port=${port}, password="hackme", mount="/${mount}", fallible=true, s)`,
      ),
    ]);
  const ezstream = (port, mount) =>
    scope.spawn('ezstream', [
      '-c',
      written(
        `${mount}.xml`,
        `<ezstream>
          <servers><server><hostname>127.0.0.1</hostname><port>${port}</port><password>hackme</password><tls>None</tls></server></servers>
          <streams><stream><mountpoint>/${mount}</mountpoint><format>MP3</format><encoder>lame</encoder></stream></streams>
          <intakes><intake><filename>${list}</filename></intake></intakes>
          <decoders><decoder><name>ffmpeg</name><program>ffmpeg -v quiet -i @T@ -f s16le -</program><file_ext>.mp3</file_ext></decoder></decoders>
          <encoders><encoder><name>lame</name><format>MP3</format><program>lame --quiet -r -s 44.1 -b 128 - -</program></encoder></encoders>
        </ezstream>`,
      ),
    ]);
  const ffmpeg = (port, mount) =>
    scope.spawn('ffmpeg', [
      ...'-v error -re -stream_loop -1 -i'.split(' '),
      file,
      ...'-b:a 128k -content_type audio/mpeg -f mp3'.split(' '),
      address(port, mount),
    ]);

  return {
    Liquidsoap: liquidsoap(''),
    'Liquidsoap, crossfade and levelling': liquidsoap('s = crossfade(duration=3., normalize(s))'),
    'Liquidsoap, segues and processing': liquidsoap(LIQUIDSOAP_PROCESSING),
    ezstream,
    ffmpeg,
    Skywave: ours([]),
    'Skywave, crossfade and levelling': ours(['--crossfade', '3', '--normalize']),
    'Skywave, run with segues and processing': studio,
    'Skywave, direct': ours(['--direct']),
    'Skywave, ten destinations': ours([], 10),
  };
}
