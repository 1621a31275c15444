const COUNTS = Array.from({ length: 23 }, (_, more) => 2 + more);

/** A lone channel is mono whatever its label says. Before 5.1 there is no word for "any layout of so many channels". */
function loneAsMono(version: string): string {
  const isOld = /^(4\.|5\.0|N-\d{5}-)/.test(version);
  const others = isOld ? COUNTS.slice(0, 7).map((count) => `${count}c`) : COUNTS.map((count) => `${count}C`);
  return `aformat=channel_layouts=mono|${others.join('|')}`;
}

/** Each side's sum is scaled to 1, so the faint terms count only where a side has nothing else. */
const sideOf = (own: string, other: string): string =>
  `F${own}<F${own}+D${own}+0.707*FC+0.707*B${own}+0.707*S${own}+0.707*F${own}C+0.707*W${own}+0.5*TF${own}+0.5*TB${own}+0.5*BC+0.0001*LFE+0.0001*B${other}+0.0001*S${other}`;

/** Mono plays at full level on both sides; surround folds down without clipping; stereo is untouched. */
export const toStereo = (version: string): string =>
  `${loneAsMono(version)},pan=stereo|${sideOf('L', 'R')}|${sideOf('R', 'L')}`;
