import '@fontsource-variable/inter/index.css';
import '../ui/theme.css';
import '../ui/controls.css';
import '../app.css';
import { createRoot } from 'react-dom/client';
import { connect } from '../station/connect';
import { openLink } from './link';
import { Phone } from './Phone';

window.skywave = openLink();
void connect();
createRoot(document.getElementById('root') as HTMLElement).render(<Phone />);
