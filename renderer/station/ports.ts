/** Joins an audio worklet straight to the main process. Returns how to hang up. */
export function connectWorklet(worklet: AudioWorkletNode, channel: string, details?: unknown): () => void {
  const { port1, port2 } = new MessageChannel();
  worklet.port.postMessage(null, [port1]);
  window.postMessage({ channel, details }, '*', [port2]);
  return () => window.postMessage({ channel }, '*');
}
