import type { ReactElement } from 'react';
import { SoundDialog } from '../console/SoundDialog';
import { TimerDialog } from '../deck/Timer';
import { AboutDialog } from '../guide/AboutDialog';
import { HistoryDialog } from '../history/HistoryDialog';
import { JoinDialog } from '../joins/JoinDialog';
import { FoldersDialog } from '../library/FoldersDialog';
import { SmartListDialog, TrackTitleDialog } from '../library/LibraryDialogs';
import { OtherLibraries } from '../library/OtherLibraries';
import { SourceDialog } from '../live/SourceDialog';
import { MidiDialog } from '../midi/MidiDialog';
import { closeDialog, currentView, useDesk } from '../playlist/desk';
import { focusedAmong } from '../playlist/selection';
import { RemoteDialog } from '../remote/RemoteDialog';
import { ServerDialog } from '../servers/ServerDialog';
import { SettingsDialog } from '../settings/SettingsDialog';
import { attempt } from '../station/send';
import { useStation } from '../station/stores';
import { TextDialog } from '../ui/TextDialog';
import { TitleDialog } from '../ui/TitleDialog';
import { ShortcutsDialog } from './ShortcutsDialog';

export function Dialogs(): ReactElement | undefined {
  const dialog = useDesk((desk) => desk.dialog);
  const { playlistId, name, rows } = currentView();
  switch (dialog) {
    case 'addUrl':
      return (
        <TextDialog
          title="Add URL"
          label="Address"
          verb="Add"
          placeholder="https://"
          hint="An audio or video file, a live radio stream or its playlist, or a web page if you have yt-dlp."
          onSubmit={(url) => attempt('addUrl', { playlistId, url })}
          onClose={closeDialog}
        />
      );
    case 'newPlaylist':
      return (
        <TextDialog
          title="New playlist"
          label="Name"
          verb="Create"
          onSubmit={(text) => attempt('createPlaylist', { name: text })}
          onClose={closeDialog}
        />
      );
    case 'renamePlaylist':
      return (
        <TextDialog
          title="Rename playlist"
          label="Name"
          verb="Rename"
          initial={name}
          onSubmit={(text) => attempt('renamePlaylist', { playlistId, name: text })}
          onClose={closeDialog}
        />
      );
    case 'editTitle': {
      const entry = focusedAmong(rows);
      return (
        entry && (
          <TitleDialog
            track={entry}
            save={(title) => attempt('setCustomTitle', { entryId: entry.id, title })}
            onClose={closeDialog}
          />
        )
      );
    }
    case 'editTrackTitle':
      return <TrackTitleDialog onClose={closeDialog} />;
    case 'smartList':
      return <SmartListDialog onClose={closeDialog} />;
    case 'musicFolders':
      return <FoldersDialog onClose={closeDialog} />;
    case 'otherLibraries':
      return <OtherLibraries onClose={closeDialog} />;
    case 'join':
      return <JoinDialog firstId={focusedAmong(rows)?.id} onClose={closeDialog} />;
    case 'history':
      return <HistoryDialog onClose={closeDialog} />;
    case 'talkTitle':
      return (
        <TextDialog
          title="Your own title"
          label="Listeners read"
          verb="Set"
          initial={useStation.getState().state.titleOverride ?? ''}
          hint="It replaces the tracks’ titles until you empty it or the show ends."
          onSubmit={(title) => attempt('setTitleOverride', { title })}
          onClose={closeDialog}
        />
      );
    case 'settings':
      return <SettingsDialog onClose={closeDialog} />;
    case 'timer':
      return <TimerDialog onClose={closeDialog} />;
    case 'about':
      return <AboutDialog onClose={closeDialog} />;
    case 'addServer':
      return <ServerDialog saved={null} onClose={closeDialog} />;
    case 'sound':
      return <SoundDialog onClose={closeDialog} />;
    case 'source':
      return <SourceDialog onClose={closeDialog} />;
    case 'controllers':
      return <MidiDialog onClose={closeDialog} />;
    case 'remote':
      return <RemoteDialog onClose={closeDialog} />;
    case 'shortcuts':
      return <ShortcutsDialog onClose={closeDialog} />;
  }
}
