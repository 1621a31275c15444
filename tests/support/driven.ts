import { expandInputs } from '../../main/library/importers/expand';
import { Station } from '../../main/studio/station/station';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { UNTOUCHED_SOUND } from '../../shared/sound';
import { RATE } from './audio';
import { tuneIn } from './listener';
import { ManualTime } from './manual-time';
import { type Scope, sleep } from './scope';

const STEP_MS = 50;
/** More than any codec holds back, and less than the encoder's watchdog allows. */
const MAX_UNENCODED_FRAMES = 0.8 * RATE;
const MAX_SECONDS = 300;

/** Whether all that a show waits for in real time has come. This is the one place that looks inside a station. */
function hasCaughtUp({ show, inspector, loudness, shapes, console, deadAir, upkeep }, waitsForUrls) {
  if (!show) return true;
  if (show.stage.kind === 'draining') return false;
  const { current, lineup } = show.playout;
  const isFilled = (track) =>
    !track || (track.isRemote && !waitsForUrls()) || track.deck.complete || !track.deck.hasRoom;
  const isEncoded = ({ unencoded }) => unencoded.frames < MAX_UNENCODED_FRAMES;
  const search = deadAir.rescue.away?.wayBack;
  return (
    !upkeep.nextRound.isReading &&
    (!search || search.isResting || search.found !== null) &&
    [current, ...lineup.prepared].every((track) => isFilled(track) && !track?.isAsking) &&
    console.carts.playing.every(({ voice }) => isFilled(voice)) &&
    inspector.urgent.size === 0 &&
    loudness.search === null &&
    shapes.search === null &&
    [...show.outputs.encoders.values()].every(isEncoded)
  );
}

/**
 * A show on a hand-driven clock, with a listener on its own stream. The clock waits for every decoder and encoder, so
 * the show takes as long as the work does, and what is heard is the same on any machine.
 */
export async function drivenShow(
  scope: Scope,
  inputs: (string | object)[],
  {
    sound = {},
    encoding = {},
    isDirect = false,
    endsWithList = true,
    prepare = (_station: Station) => {},
    isBusy = () => false,
    waitsForUrls = () => true,
  } = {},
) {
  const time = new ManualTime();
  const station = new Station({ time });
  station.endsWithList = endsWithList;
  station.console.sound = { ...UNTOUCHED_SOUND, ...sound };
  const found = await Promise.all(inputs.map((each) => (typeof each === 'string' ? expandInputs([each]) : each)));
  const ids = station.origins.insert(1, found.flat()).map(({ id }) => id);
  await prepare(station);

  async function runWhile(isWanted: () => boolean) {
    while (isWanted()) {
      if (time.now() > MAX_SECONDS * 1000) throw new Error(`The show has run for ${MAX_SECONDS} s`);
      await (hasCaughtUp(station, waitsForUrls) && !isBusy()
        ? new Promise(setImmediate).then(() => time.advance(STEP_MS))
        : sleep(2));
    }
  }
  const runOut = () => runWhile(() => station.state.phase !== 'off');
  scope.defer(() => Promise.all([station.close(), runOut()]));

  const base = await station.preview.listen();
  await station.start({ targets: [], rehearsalEncoding: { ...DEFAULT_ENCODING, ...encoding }, isDirect });
  const listener = await tuneIn(scope, `${base}live`);

  /** Runs to the end of the show, and gives all that the listener heard. */
  async function heard() {
    await runOut();
    await listener.ended;
    return listener.audio();
  }
  return {
    station,
    ids,
    listener,
    heard,
    play(seconds: number) {
      const end = time.now() + seconds * 1000;
      return runWhile(() => time.now() < end);
    },
    playUntil: (isDone: () => boolean) => runWhile(() => !isDone()),
    stop: () => Promise.all([station.stop(), heard()]).then(([, audio]) => audio),
  };
}
