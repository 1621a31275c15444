const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const NOTES = ['C', 'D♭', 'D', 'E♭', 'E', 'F', 'F♯', 'G', 'A♭', 'A', 'B♭', 'B'];

const onWheel = (hour: number, isMinor: boolean): string => `${((hour + 11) % 12) + 1}${isMinor ? 'A' : 'B'}`;

/** A step round the wheel is a fifth, and C major and A minor stand at 8. */
const byNote = (semitone: number, isMinor: boolean): string =>
  onWheel(8 + 7 * (semitone + 12 + (isMinor ? 3 : 0)), isMinor);

/** A key's place on the Camelot wheel, such as "8A", from that notation, Open Key or a note's name. */
export function camelotOf(key: string | null): string | null {
  const text = key?.trim().toLowerCase() ?? '';
  const [, hour, letter] = /^0?([1-9]|1[0-2])\s?([abdm])\b/.exec(text) ?? [];
  if (letter) return onWheel(Number(hour) + ('dm'.includes(letter) ? 7 : 0), 'am'.includes(letter));
  const [, note = '', sign = '', mode = ''] =
    /^([a-g])[ -]?(#|♯|sharp|b|♭|flat)?[ -]?(minor|min|moll|major|maj|dur|m)?(?:$|\s*[/(]|\s+-\s)/.exec(text) ?? [];
  const semitone = SEMITONES[note];
  if (semitone === undefined) return null;
  return byNote(semitone + (/#|♯|sharp/.test(sign) ? 1 : sign ? -1 : 0), /^m($|[io])/.test(mode));
}

/** Itself, a fifth up and down, and its relative major or minor. */
export function compatibleKeys(camelot: string): string[] {
  const [hour, isMinor] = [Number.parseInt(camelot, 10), camelot.endsWith('A')];
  return [camelot, onWheel(hour + 1, isMinor), onWheel(hour - 1, isMinor), onWheel(hour, !isMinor)];
}

/** In the order of the wheel. */
export const ALL_KEYS = [true, false]
  .flatMap((isMinor) =>
    NOTES.map((note, semitone) => ({ camelot: byNote(semitone, isMinor), name: isMinor ? `${note}m` : note })),
  )
  .sort((a, b) => Number.parseInt(a.camelot, 10) - Number.parseInt(b.camelot, 10));
