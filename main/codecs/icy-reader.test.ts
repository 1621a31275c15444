import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeIcyText, IcyReader } from './icy-reader';
import { ICY_INTERVAL, IcyWriter } from './icy-writer';
import { titleIn } from './ogg-titles';

test('audio and titles come back out of a woven stream, however it is cut', () => {
  const titles = fc.uniqueArray(fc.constantFrom('日本語', "It's", 'Café', 'a=b;c', 'x'.repeat(900)), { minLength: 1 });
  fc.assert(
    fc.property(titles, fc.integer({ min: 7, max: 20_000 }), (sent, size) => {
      const frames = sent.map((title, index) => ({ title, data: Buffer.alloc(ICY_INTERVAL + 3, index), seconds: 1 }));
      const stream = new IcyWriter().weave(frames);
      const [read, audio] = [[], []];
      const reader = new IcyReader(ICY_INTERVAL, (title) => read.push(title));
      for (let at = 0; at < stream.length; at += size) audio.push(reader.push(stream.subarray(at, at + size)));
      expect(read).toEqual(sent);
      return Buffer.concat(audio).equals(Buffer.concat(frames.map(({ data }) => data)));
    }),
  );
});

test.each([
  [Buffer.from('Café'), 'Café'],
  [Buffer.from('Caf\xe9 \x96 x', 'latin1'), 'Café – x'],
  [Buffer.from('It&#8217;s'), 'It’s'],
])('reads %s', (bytes, text) => expect(decodeIcyText(bytes)).toBe(text));

test('a comment page with any content never throws', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (content) => {
      const packet = Buffer.concat([Buffer.from('OpusTags'), content]);
      for (const each of [packet, Buffer.from([4, ...content])]) expect(() => titleIn(each)).not.toThrow();
    }),
  );
});
