import { soundOf } from '../../main/cli/stream-options';
import { Analyses } from '../../main/library/analysis/analyses';
import { MixDown } from '../../main/studio/render/mix-down';
import { ENTRY_DEFAULTS } from '../../shared/entry';
import { DEFAULT_TITLE_TEMPLATE } from '../../shared/title';
import { sidesOf } from './music';

/** A list through the mixer, exactly and at once, with the sound that these flags of the command ask for. */
export async function rendered(inputs: (string | object)[], flags = {}, sound = {}) {
  const entries = inputs.map((each, id) => ({
    ...ENTRY_DEFAULTS,
    id,
    ...(typeof each === 'string' ? { location: each } : each),
  }));
  const mix = new MixDown(entries, {
    sound: { ...soundOf({ crossfade: '0', ...flags }), ...sound },
    titleTemplate: DEFAULT_TITLE_TEMPLATE,
    analyses: new Analyses(),
  });
  const pieces = [];
  for await (const block of mix.blocks(new AbortController().signal)) pieces.push(Buffer.from(block.slice().buffer));
  const both = new Float32Array(new Uint8Array(Buffer.concat(pieces)).buffer);
  const [left, right] = sidesOf(both);
  return { both, left, right, seconds: mix.seconds, starts: mix.chapters.map(({ startSeconds }) => startSeconds) };
}
