import './app.css';
import type { ReactElement } from 'react';
import { Dialogs } from './actions/Dialogs';
import { GuardHint } from './actions/GuardHint';
import { ConsolePanel } from './console/ConsolePanel';
import { AlarmBar } from './deck/AlarmBar';
import { Banner } from './deck/Banner';
import { Deck } from './deck/Deck';
import { ExportBar } from './deck/ExportBar';
import { ResumeBar } from './deck/ResumeBar';
import { TimerNote } from './deck/Timer';
import { TitleNote } from './deck/TitleNote';
import { Announcer } from './guide/Announcer';
import { FirstSteps } from './guide/FirstSteps';
import { Buffers } from './monitor/Buffers';
import { EventLog } from './monitor/EventLog';
import { Player } from './player/Player';
import { ChoiceDialog } from './playlist/ChoiceDialog';
import { PlaylistPanel } from './playlist/PlaylistPanel';
import { ServersPanel } from './servers/ServersPanel';
import { Toasts } from './ui/Toasts';

export function App(): ReactElement {
  return (
    <div className="app">
      <Deck />
      <main className="desk">
        <h1 className="unseen">Skywave</h1>
        <div className="desk-main">
          <FirstSteps />
          <PlaylistPanel />
          <AlarmBar />
          <ResumeBar />
          <TimerNote />
          <TitleNote />
          <ExportBar />
          <Banner />
          <ConsolePanel />
        </div>
        <div className="desk-side">
          <ServersPanel />
          <Buffers />
          <EventLog />
        </div>
      </main>
      <Player />
      <Dialogs />
      <ChoiceDialog />
      <Toasts />
      <GuardHint />
      <Announcer />
    </div>
  );
}
