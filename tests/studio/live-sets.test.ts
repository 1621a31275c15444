import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { readOrNothing, until } from '../support/scope';
import { startHarbor, startIcecast } from '../support/servers';
import { startSoundCard } from '../support/sound-card';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

test.concurrent('`run` broadcasts a line input, and its titles reach listeners, the history and the cue sheet', async ({
  scope,
}) => {
  const [card, server, folder] = [await startSoundCard(scope), await startIcecast(scope), scope.folder()];
  await card.feed('linein', { hertz: 600 });
  const [file, home] = [`${folder}/now.txt`, scope.folder()];
  const preferences = {
    source: 'line',
    lineDevice: 'linein',
    titlesFrom: 'file',
    titlesPath: file,
    records: true,
    recordingFolder: folder,
  };
  const { studio, addServer } = await openedStudio(scope, { home });
  await addServer(server);
  await studio.close();
  const stored = JSON.parse(fs.readFileSync(`${home}/settings.json`, 'utf8'));
  fs.writeFileSync(`${home}/settings.json`, JSON.stringify({ ...stored, preferences }));
  fs.writeFileSync(file, 'Zoë - One');

  const run = skywave(scope, ['run', '--live', '--json'], { ...card.env, SKYWAVE_HOME: home });
  const listener = await tuneIn(scope, server.url());
  await until(() => listener.titles().includes('Zoë - One'));
  fs.writeFileSync(file, 'Ann - Two');
  await until(() => listener.titles().includes('Ann - Two'));
  await listener.hear(0.7);
  run.child.kill();
  await run.exited;
  expect(tonesHeard(await listener.audio(), [600])).toEqual([600]);
  expect(run.events('title').map(({ title }) => title)).toEqual(['Zoë - One', 'Ann - Two']);
  const sheet = readOrNothing(run.events('recording')[0].file.replace(/mp3$/, 'cue'));
  expect(sheet).toMatch(/TITLE "One"\s+PERFORMER "Zoë".*TITLE "Two"\s+PERFORMER "Ann"/s);
  const month = fs.readdirSync(`${home}/history`).find((name) => name.endsWith('.json'));
  const { plays } = JSON.parse(fs.readFileSync(`${home}/history/${month}`, 'utf8'));
  expect(plays.slice(-2)).toMatchObject([
    { artist: 'Zoë', title: 'One', location: 'live://line' },
    { artist: 'Ann', title: 'Two' },
  ]);
});

test.concurrent('`stream --titles-from` takes the place of the tracks’ titles, and wrong usage is named', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const [music, file] = [await tone(`${folder}/Own.flac`, { seconds: 120, rate: 8000 }), `${folder}/now.txt`];
  const run = skywave(scope, ['stream', music, '--to', server.source(), '--titles-from', file]);
  const listener = await tuneIn(scope, server.url());
  await until(() => listener.titles().includes('Own') && run.stderr.includes('There is no such file'));
  fs.writeFileSync(file, '50 - 50 & <b>');
  await until(() => listener.titles().includes('50 - 50 & <b>'));
  run.child.kill();
  expect(await run.exited).toBe(0);
  for (const [flags, why] of [
    [['--title-delay', '3'], 'goes with --titles-from'],
    [['--titles-from', 'traktor:80'], 'from 1024 to 65535'],
    [['--titles-from', file, '--title-delay', 'soon'], 'from 0 to 120 seconds'],
  ]) {
    const wrong = skywave(scope, ['stream', music, ...flags]);
    expect([await wrong.exited, wrong.stderr]).toEqual([2, expect.stringContaining(why)]);
  }
});

async function twoDjs(scope, server, more = {}) {
  const djs = [];
  for (const [name, hertz] of [
    ['Before', 400],
    ['After', 800],
  ]) {
    const dj = await openedStudio(scope);
    const file = await tone(`${scope.folder()}/${name}.flac`, { hertz, seconds: 120, rate: 8000 });
    await dj.add([file]);
    await dj.addServer(server, more);
    djs.push({ ...dj, state: () => dj.studio.station.state });
  }
  await djs[0].send('goLive');
  await until(() => djs[0].state().nowPlaying);
  return djs;
}

async function handOver(before, after) {
  expect(after.state()).toMatchObject({ phase: 'connecting', nowPlaying: null });
  await before.send('seek', { seconds: 116 });
  await before.send('setHandsOver', { handsOver: true });
  await until(() => after.state().nowPlaying && before.state().phase === 'off');
  expect(before.studio.notices.at(-1).text).toBe('Handed over: the mount is free.');
  expect(after.state().takeover).toBeNull();
}

test.concurrent('on Icecast, the next DJ sees what is on, and holds the music and other servers until the mount is free', async ({
  scope,
}) => {
  const server = await startIcecast(scope);
  const [before, after] = await twoDjs(scope, server);
  await after.addServer(server, { mount: '/second' });
  expect(await after.attempt('setHandsOver', { handsOver: true })).toBe('You are not on air.');
  await after.send('takeOver');
  await until(() => after.state().takeover?.title === 'Before');
  expect(after.state().destinations.map(({ state }) => state.kind)).toEqual(['retrying', 'standby']);
  await handOver(before, after);
  const listener = await tuneIn(scope, server.url('/second'));
  await listener.hear(0.5);
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([800]);
  expect(await after.attempt('takeOver')).toBe('You are on air already.');
});

test.concurrent('on a harbor, one DJ follows the other @long', async ({ scope }) => {
  const harbor = await startHarbor(scope);
  const [before, after] = await twoDjs(scope, { ...harbor, password: 'hackme' }, { mount: '/' });
  await after.send('takeOver');
  await until(() => after.state().destinations[0].state.failure === 'mount-in-use');
  await handOver(before, after);
  await until(() => harbor.hasTitle('After'));
});

const BUTT = `This is a configuration file\r
[main]\r
server = Night\r
srv_ent = Day;Night;Web;Broken\r
icy = Rádio\r
[audio]\r
codec = aac\r
bitrate = 100\r
samplerate = 48000\r
channel = 1\r
[Day]\r
address = http://day.example.com/\r
port = 8010\r
password = one\r
type = 0\r
mount = (none)\r
[Night]\r
address = night.example.com\r
port = 8443\r
password = a=b;#"c\r
type = 1\r
tls = 1\r
cert_hash = ${'ab'.repeat(32)}\r
mount = night\r
usr = dj\r
[Web]\r
type = 3\r
[Broken]\r
address = x\r
port = 0\r
password = secret\r
[Rádio]\r
genre = Soul\r
pub = 1\r
`;
const mixxxProfile = (
  host,
  password,
) => `<?xml version="1.0"?><BroadcastProfile><Enabled>1</Enabled><Host>${host}</Host>
  <Port>8005</Port><Servertype>Icecast2</Servertype><Login>source</Login><Password>${password}</Password><Mountpoint>/a</Mountpoint>
  <StreamName>R &amp; B</StreamName><Format>Ogg Vorbis</Format><Bitrate>160</Bitrate><Channels>2</Channels></BroadcastProfile>`;

test('the servers of BUTT and Mixxx are imported once, with one ticked, and what cannot be is named', async ({
  scope,
}) => {
  const [home, picked] = [scope.folder(), []];
  vi.stubEnv('HOME', home);
  scope.defer(() => vi.unstubAllEnvs());
  fs.writeFileSync(`${home}/.buttrc`, Buffer.from(BUTT, 'latin1'));
  fs.mkdirSync(`${home}/.mixxx/broadcast_profiles`, { recursive: true });
  fs.writeFileSync(`${home}/.mixxx/broadcast_profiles/Club.bcp.xml`, mixxxProfile('club.example.com', ''));
  fs.writeFileSync(`${home}/.mixxx/broadcast_profiles/Unused.bcp.xml`, mixxxProfile('', ''));
  const opened = await openedStudio(scope, { desktop: { open: async () => picked } });
  const { studio, send, attempt } = opened;
  await send('importServers');
  expect(studio.settings.servers).toMatchObject([
    {
      enabled: false,
      server: { kind: 'shoutcast', host: 'day.example.com', port: 8010, name: 'Rádio', genre: 'Soul', isPublic: true },
    },
    {
      enabled: true,
      server: {
        kind: 'icecast',
        mount: '/night',
        user: 'dj',
        tls: true,
        fingerprint: expect.stringMatching(/^AB:AB/),
        encoding: { format: 'aac', bitrate: 96, sampleRate: 48000, channels: 1 },
      },
    },
    {
      enabled: false,
      hasPassword: false,
      server: { port: 8005, name: 'R & B', encoding: { format: 'vorbis', bitrate: 160 } },
    },
  ]);
  expect(studio.notices.map(({ text }) => text)).toEqual([
    '“Web” was not imported. It is neither Icecast nor SHOUTcast.',
    '“Broken” was not imported. The port is a number from 1 to 65535.',
    '“Club” came without a password. Edit it to enter that.',
    'Imported 3 servers. Tick those that you broadcast to.',
  ]);

  picked.push(`${home}/other`);
  for (const [content, why] of [
    ['Hello', 'neither a configuration'],
    [' '.repeat(2 ** 21), 'limit of 1 MB'],
    ['<BroadcastProfile><Host>', 'cut short'],
  ]) {
    fs.writeFileSync(picked[0], content);
    expect(await attempt('importServers')).toContain(why);
  }
  fs.writeFileSync(picked[0], Buffer.from(`\ufeff${mixxxProfile('new.example.com', 'x &lt;y')}`, 'utf16le'));
  await send('importServers');
  await studio.close();
  const { servers } = JSON.parse(fs.readFileSync(`${opened.home}/settings.json`, 'utf8'));
  expect(servers.map(({ password }) => password.value)).toEqual(['one', 'a=b;#"c', '', 'x <y']);
});
