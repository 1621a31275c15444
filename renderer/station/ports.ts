/** Joins another thread straight to the main process, by the port that `handOver` is given. Returns how to hang up. */
export function connectThread(handOver: (port: MessagePort) => void, channel: string, details?: unknown): () => void {
  const { port1, port2 } = new MessageChannel();
  handOver(port1);
  window.postMessage({ channel, details }, '*', [port2]);
  return () => window.postMessage({ channel }, '*');
}
