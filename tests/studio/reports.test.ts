import fs from 'node:fs';
import { expect } from 'vitest';
import { tone } from '../support/audio';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

const START = new Date(2027, 0, 31, 23, 30).getTime();
const MINUTE = 60_000;
const HOSTILE = '=1+1|^<img src=x onerror="a">';

/** An hour that runs into February, and a play from before there were logs. */
async function withPast(scope) {
  const [home, music, saved] = [scope.folder(), scope.folder(), { file: '' }];
  const play = (minute, name, more = {}) => ({
    ...{ startedAt: START + minute * MINUTE, seconds: 1200, title: name, artist: 'Zoë', album: 'LP' },
    ...{ location: `${music}/${name}`, ...more },
  });
  await tone(`${music}/a.mp3`, { tags: { TSRC: 'gb-abc-27-00001', publisher: 'Lamp' } });
  await tone(`${music}/b.flac`, { tags: { ISRC: 'GBABC2700002' } });
  const plays = [
    play(-600, 'a.mp3'),
    play(0, 'a.mp3'),
    play(20, 'b.flac', { title: HOSTILE }),
    play(40, 'gone.mp3', { isrc: 'GBABC2700003', label: 'Kept' }),
  ];
  const log = {
    ...{ version: 1, startedAt: START, endedAt: START + 60 * MINUTE },
    listeners: [0, 10, 15, 30].map((minute, index) => [START + minute * MINUTE, [2, 1, 4, 10][index]]),
    incidents: [{ at: START + 25 * MINUTE, kind: 'alarm', seconds: null, text: HOSTILE }],
    recordings: [{ at: START + MINUTE, file: `${music}/Show #1.mp3`, seconds: 0 }],
  };
  for (const folder of ['history', 'shows']) fs.mkdirSync(`${home}/${folder}`);
  fs.writeFileSync(`${home}/shows/${START}.json`, JSON.stringify(log));
  const monthOf = ({ startedAt }) => new Date(startedAt).toISOString().slice(0, 7);
  for (const month of new Set(plays.map(monthOf)))
    fs.writeFileSync(
      `${home}/history/${month}.json`,
      JSON.stringify({ version: 1, plays: plays.filter((each) => monthOf(each) === month) }),
    );
  return { ...(await openedStudio(scope, { home, music, desktop: { save: async () => saved.file } })), saved };
}

test('royalty reports count each listener who heard a track, and keep tags as text', async ({ scope }) => {
  const { send, answers } = await withPast(scope);
  const period = { from: START - 1000 * MINUTE, to: START + 1000 * MINUTE };
  const linesOf = async (kind, more = {}) => {
    await send('readReport', { ...period, kind, service: 'Lamp FM', ...more });
    return answers.report.text.trim().split('\r\n').slice(1);
  };
  expect(await linesOf('soundexchange')).toEqual([
    '^Lamp FM^|^A^|^Zoë^|^a.mp3^|^GBABC2700001^|^LP^|^Lamp^|5|6.42|^Lamp FM^|2',
    '^Lamp FM^|^A^|^Zoë^|^=1+1  <img src=x onerror="a">^|^GBABC2700002^|^LP^|^^|10|6.42|^Lamp FM^|1',
    '^Lamp FM^|^A^|^Zoë^|^gone.mp3^|^GBABC2700003^|^LP^|^Kept^|10|6.42|^Lamp FM^|1',
  ]);
  const guarded = `"'=1+1|^<img src=x onerror=""a"">"`;
  expect((await linesOf('soundexchange-csv'))[1]).toContain(guarded);
  expect(await linesOf('lacking')).toEqual([`"Zoë",${guarded},"LP","GBABC2700002","",1`]);
  expect(await linesOf('ppl')).toEqual([
    `"'2027-01",0.83,1.42,3,3.6`,
    `"'2027-02",0.5,5,1,2`,
    '"Total",1.33,6.42,4,3',
    expect.stringContaining('estimates'),
  ]);
  expect((await linesOf('ppl', { from: START + 45 * MINUTE }))[0]).toBe(`"'2027-02",0.25,2.5,0,0`);
  await send('readUse', period);
  expect(answers.use.use).toMatchObject({ uncounted: 1, lackingTotal: 1, performances: 25 });
});

test('plays with no log are shows too, and a saved page links into the recording', async ({ scope }) => {
  const { send, answers, saved, music } = await withPast(scope);
  await send('readShows', { from: 0, to: Date.parse('9999-01-01') });
  expect(answers.shows.shows).toMatchObject([
    { tracks: 3, peak: 10, incidents: 1 },
    { tracks: 1, peak: null },
  ]);
  saved.file = `${music}/report.html`;
  await send('exportShowReport', { startedAt: START });
  const page = fs.readFileSync(saved.file, 'utf8');
  expect([...page.matchAll(/href="(.*?)"/g)].map(([, address]) => address)).toEqual(
    [1438, 1140, 2340].map((seconds) => `./Show%20%231.mp3#t=${seconds}`),
  );
  expect([page.includes('<img'), page.match(/[+−]\d+(?=<\/span>)/g)]).toEqual([false, ['+2', '+6']]);
});

test('keep the music going tops a list up from the library, and takes back only its own', async ({ scope }) => {
  const { studio, send, attempt, add, music } = await openedStudio(scope);
  expect(await attempt('setKeepsGoing', { keepsGoing: true })).toContain('no music');
  for (let index = 0; index < 12; index++)
    await tone(`${music}/all/${index}.flac`, {
      seconds: 60,
      rate: 8000,
      tags: { artist: `Ana${index % 6}${index > 5 ? ' feat. Bo' : ''}` },
    });
  await send('addMusicFolders', { folders: [`${music}/all`] });
  await send('rescanLibrary');
  await add([await tone(`${music}/own.flac`, { seconds: 60, rate: 8000 })]);
  await send('setKeepsGoing', { keepsGoing: true });
  const entries = () => studio.playlists[0].entries;
  expect(entries().map(({ pickedFor }) => pickedFor)).toEqual([null, 'library', 'library', 'library']);
  await send('goLive');
  await expect.poll(() => entries().length).toBe(5);
  const removed = entries()[4];
  await send('removeEntries', { playlistId: 1, ids: [removed.id] });
  await expect.poll(() => entries().length).toBe(5);
  const names = entries().flatMap(({ artist }) => artist?.split(' feat. ') ?? []);
  expect([new Set(names).size, entries().some(({ location }) => location === removed.location)]).toEqual([
    names.length,
    false,
  ]);
  await send('setKeepsGoing', { keepsGoing: false });
  expect(entries()).toHaveLength(1);
});
