import { useEffect, useRef, useState } from 'react';
import { toast } from '../ui/toast-store';
import { cueNext, usePlayer } from './player-store';

const RETUNE_MS = 1000;
/** A mount appears a moment after its source connects, so the first tries may fail. */
const MAX_RETUNES = 3;

const TROUBLE = {
  stream: 'The monitor could not play the stream. The broadcast is not affected.',
  server: 'The server does not offer this mount to listeners. With AzuraCast they use another address.',
};

/** Returns how to let go of the source, and of the listeners. */
function load(audio: HTMLAudioElement, source: string, listeners: Record<string, () => void>): () => void {
  const listening = new AbortController();
  for (const [event, listener] of Object.entries(listeners)) audio.addEventListener(event, listener, listening);
  audio.src = source;
  return () => {
    listening.abort();
    audio.removeAttribute('src');
    audio.load();
  };
}

/** Plays a live stream. If that keeps failing, the monitor goes back to the mix. */
export function useStream(audio: HTMLAudioElement | null, source: string | null): void {
  useEffect(() => {
    if (!audio || !source) return;
    let [retunes, timer] = [0, 0];
    const stopped = (): void => {
      if (retunes++ < MAX_RETUNES) {
        timer = window.setTimeout(() => audio.load(), RETUNE_MS);
        return;
      }
      toast(TROUBLE[usePlayer.getState().mode === 'server' ? 'server' : 'stream']);
      usePlayer.setState({ mode: 'studio' });
    };
    const playing = (): void => {
      retunes = 0;
    };
    // Not `autoplay`, which waits for a buffer that a quiet stream takes long to fill.
    const loadstart = (): void => void audio.play().catch(() => {});
    const unload = load(audio, source, { loadstart, error: stopped, ended: stopped, playing });
    return () => {
      clearTimeout(timer);
      unload();
    };
  }, [audio, source]);
}

/** Plays what is cued. It keeps its place when the element is replaced, as it is when its device comes back. */
export function useCuePlayback(audio: HTMLAudioElement | null, source: string | null, isOn: boolean): void {
  const place = useRef({ source, seconds: 0 });
  useEffect(() => {
    if (!audio || !source) return;
    const unload = load(audio, source, {
      ended: cueNext,
      error() {
        toast('That could not be played in the cue player.');
        cueNext();
      },
    });
    if (place.current.source === source) audio.currentTime = place.current.seconds;
    return () => {
      place.current = { source, seconds: audio.ended ? 0 : audio.currentTime };
      unload();
    };
  }, [audio, source]);

  useEffect(() => {
    if (!audio || !source) return;
    if (isOn && audio.error) audio.load();
    // A failure to play also fires the error event.
    if (isOn) audio.play().catch(() => {});
    else audio.pause();
  }, [audio, source, isOn]);
}

export function useProgress(audio: HTMLAudioElement | null): { position: number; length: number | null } {
  const [progress, setProgress] = useState({ position: 0, length: null as number | null });
  useEffect(() => {
    if (!audio) return;
    const update = (): void =>
      setProgress({ position: audio.currentTime, length: Number.isFinite(audio.duration) ? audio.duration : null });
    const listening = new AbortController();
    for (const event of ['timeupdate', 'durationchange', 'seeking', 'emptied'])
      audio.addEventListener(event, update, listening);
    update();
    return () => listening.abort();
  }, [audio]);
  return progress;
}
