import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../../shared/edits';
import { Bookmark } from './bookmark';
import { Editor } from './editor';
import { Order } from './order';
import { Playlists } from './playlists';
import { sortedRows } from './sort';

function rig(titles, cursor = {}) {
  const playlists = new Playlists();
  const entries = playlists.insert(
    1,
    [...titles].map((title) => ({ title, location: `/${title}` })),
  );
  const order = new Order(playlists, cursor);
  const editor = new Editor(playlists, order, {
    changed() {},
    willHandle() {},
    sort: async (cells) => sortedRows(cells),
  });
  const play = (turns) =>
    Array.from(
      { length: turns },
      () => order.peek(1).map((turn) => order.begin(turn) ?? turn.entry.title)[0] ?? '.',
    ).join('');
  return { playlists, order, editor, play, id: Object.fromEntries(entries.map(({ title, id }) => [title, id])) };
}

const EDITS = {
  remove: (editor, list, ids) => editor.remove(list, ids),
  move: (editor, list, ids, other) => editor.move(list, ids, other),
  sort: (editor, list, ids) => editor.sort(list, 'title', ids.length % 2 === 0),
  copy: (editor, list, ids) => editor.copy(list, ids, 1),
  playNext: (editor, list, ids) => editor.playNext(list, ids, null),
  title: (editor, _list, ids) => editor.setCustomTitle(ids[0], 'New'),
  stopAfter: (editor, _list, ids) => editor.setStopAfter(ids[0], true),
  pauseAfter: (editor, _list, ids) => editor.setPauseAfter(ids[0], true),
  create: (editor) =>
    editor.create('More', (id) => editor.playlists.insert(id, [{ location: '/x' }, { location: '/y' }])),
  rename: (editor, list) => editor.rename(list, 'Other'),
  delete: (editor, list) => list !== 1 && editor.delete(list),
};

test('any run of edits is undone and redone exactly, and the window’s copy keeps up from the changes alone', async () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(), fc.uniqueArray(fc.nat(9)), fc.nat(9));
  await fc.assert(
    fc.asyncProperty(fc.array(step), async (steps) => {
      const { playlists, editor } = rig('cafbed');
      const first = playlists.all;
      let mirrored = first;
      playlists.on('edit', (edit) => {
        mirrored = applyEdit(mirrored, JSON.parse(JSON.stringify(edit)));
      });
      for (const [name, which, rows, other] of steps) {
        const { id, entries } = playlists.all[which % playlists.all.length];
        await EDITS[name](
          editor,
          id,
          rows.flatMap((row) => entries[row]?.id ?? []),
          entries[other]?.id ?? null,
        );
      }
      const last = playlists.all;
      while (editor.history.labels.undo) editor.history.undo();
      expect(playlists.all).toEqual(first);
      while (editor.history.labels.redo) editor.history.redo();
      expect([playlists.all, mirrored]).toEqual([last, last]);
    }),
  );
});

test('whatever a rehearsal plays, its bookmark brings back the very running order', () => {
  const cursors = fc.record({ shuffle: fc.boolean(), loop: fc.boolean(), seed: fc.nat(99) });
  fc.assert(
    fc.property(cursors, fc.nat(6), fc.nat(5), fc.nat(14), (cursor, before, picked, during) => {
      const { playlists, order, play } = rig('abcdef', cursor);
      play(before);
      const runningOrder = () => [order.peek(12).map(({ entry }) => entry.id), order.firstId, playlists.all];
      const [expected, bookmark] = [runningOrder(), new Bookmark(playlists, order)];
      order.begin({ entry: order.entries[picked], inNextRound: false });
      play(during);
      bookmark.restore();
      expect(runningOrder()).toEqual(expected);
      // A show that finds its list over starts a new round.
      if (order.peek(1).length === 0) order.startRound();
      expect(order.peek(1)[0].entry.id).toBe(bookmark.startId);
    }),
  );
});

test.each([false, true])('the show can be started at any track, with shuffle %s', (shuffle) => {
  const { order, play, id } = rig('abcdef', { shuffle });
  for (const title of 'eaec') {
    order.startAt(id[title]);
    expect([order.firstId, play(1)]).toEqual([id[title], title]);
  }
});

test('tags that arrive after an edit survive its undo and redo', () => {
  const { playlists, editor } = rig('a');
  const list = editor.create('More', (id) => playlists.insert(id, [{ location: '/x' }]));
  playlists.update([{ id: playlists.entriesOf(list)[0].id, artist: 'Ann' }]);
  editor.history.undo();
  editor.history.redo();
  expect(playlists.entriesOf(list)).toMatchObject([{ artist: 'Ann' }]);
});

test.each([false, true])('“play next” comes next, played or not, with shuffle %s', (shuffle) => {
  const { editor, order, play, id } = rig('abcdefgh', { shuffle });
  const heard = play(3);
  const chosen = [heard[0], [...'hgfe'].find((title) => !heard.includes(title))].sort();
  editor.playNext(
    1,
    chosen.map((title) => id[title]),
    order.cursor.afterId,
  );
  expect(play(2)).toBe(chosen.join(''));
  expect([...play(5)].sort().join('')).toBe(
    `.${[...'abcdefgh'].filter((title) => !(heard + chosen).includes(title)).join('')}`,
  );
});

test('undoing the removal of the playing track does not play it twice', () => {
  const { editor, play, id } = rig('abc');
  play(2);
  editor.remove(1, [id.b]);
  editor.history.undo();
  expect(play(2)).toBe('c.');
});

test('sorts numbers by value and letters whatever their case and accents, with blanks last', async () => {
  const { playlists, editor } = rig(['Zed', 'mix 10', 'Écho', 'Mix 9', 'alpha']);
  const titles = () => playlists.entriesOf(1).map(({ title }) => title);
  await editor.sort(1, 'title', false);
  expect(titles()).toEqual(['alpha', 'Écho', 'Mix 9', 'mix 10', 'Zed']);
  playlists.update(
    playlists
      .entriesOf(1)
      .slice(3)
      .map(({ id }, index) => ({ id, bpm: [98, 120][index] })),
  );
  await editor.sort(1, 'bpm', true);
  expect(titles()).toEqual(['Zed', 'mix 10', 'alpha', 'Écho', 'Mix 9']);
});
