import '@fontsource-variable/inter/index.css';
import './ui/theme.css';
import './ui/controls.css';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { handleShortcut } from './actions/keyboard';
import { keepKeysOnTheList } from './actions/pointer-focus';
import { listenForConsoleKeys } from './console/keys';
import { startMidi } from './midi/midi';
import { openKeyringAfterPaint } from './servers/keyring';
import { connect } from './station/connect';
import { useStation } from './station/stores';
import { keepTidy } from './ui/tidy';

void connect().then(() => {
  createRoot(document.getElementById('root') as HTMLElement).render(<App />);
  window.addEventListener('keydown', handleShortcut);
  listenForConsoleKeys();
  keepKeysOnTheList();
  keepTidy();
  const { servers, preferences } = useStation.getState().settings;
  if (servers.length > 0) openKeyringAfterPaint();
  if (preferences.midiBindings.length > 0) void startMidi();
});
