export const COMMAND_CHANNEL = 'skywave:command';
export const EVENT_CHANNEL = 'skywave:event';
/** These carry a port for audio: from the page to the preload script, and on to the main process. */
export const MIC_CHANNEL = 'skywave:microphone';
export const MONITOR_CHANNEL = 'skywave:monitor';
export const LIVE_CHANNEL = 'skywave:live';
