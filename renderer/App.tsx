import './app.css';
import type { ReactElement } from 'react';
import { Dialogs } from './actions/Dialogs';
import { GuardHint } from './actions/GuardHint';
import { ConsolePanel } from './console/ConsolePanel';
import { useCapture } from './console/microphone';
import { Bars } from './deck/Bars';
import { Compact } from './deck/Compact';
import { Deck } from './deck/Deck';
import { ExportBar } from './deck/ExportBar';
import { Announcer } from './guide/Announcer';
import { FirstSteps } from './guide/FirstSteps';
import { LiveBar } from './live/LiveBar';
import { usePageCapture } from './live/page-capture';
import { Buffers } from './monitor/Buffers';
import { EventLog } from './monitor/EventLog';
import { Player } from './player/Player';
import { ChoiceDialog } from './playlist/ChoiceDialog';
import { useDesk } from './playlist/desk';
import { PlaylistPanel } from './playlist/PlaylistPanel';
import { ServersPanel } from './servers/ServersPanel';
import { Toasts } from './ui/Toasts';

/** Apart, so that their changes draw nothing anew. */
function Inputs(): null {
  useCapture();
  usePageCapture();
  return null;
}

function FullView(): ReactElement {
  return (
    <>
      <Deck />
      <main className="desk">
        <h1 className="unseen">Skywave</h1>
        <div className="desk-main">
          <FirstSteps />
          <PlaylistPanel />
          <Bars />
          <ExportBar />
          <LiveBar />
          <ConsolePanel />
        </div>
        <div className="desk-side">
          <ServersPanel />
          <Buffers />
          <EventLog />
        </div>
      </main>
    </>
  );
}

export function App(): ReactElement {
  const isCompact = useDesk((desk) => desk.isCompact);
  return (
    <div className="app" data-compact={isCompact}>
      <Inputs />
      {isCompact ? <Compact /> : <FullView />}
      <Player />
      <Dialogs />
      <ChoiceDialog />
      <Toasts />
      <GuardHint />
      <Announcer />
    </div>
  );
}
