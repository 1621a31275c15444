export interface ActionSpec {
  label: string;
  /** As Electron writes accelerators. */
  keys?: string;
  /** `list`: only while a track list has the focus, and `library` only the library's. `outside-text`: a text field keeps these keys for itself. */
  scope?: 'list' | 'library' | 'outside-text';
}

/** What the native menu, the context menus, the keyboard and the help sheet all offer, by menu. */
export const MENUS = {
  File: {
    addFiles: { label: 'Add files…', keys: 'CmdOrCtrl+O' },
    addFolder: { label: 'Add folder…', keys: 'CmdOrCtrl+Shift+O' },
    addUrl: { label: 'Add URL…', keys: 'CmdOrCtrl+U' },
    newPlaylist: { label: 'New playlist…', keys: 'CmdOrCtrl+N' },
    openPlaylist: { label: 'Open playlist…', keys: 'CmdOrCtrl+Shift+N' },
    renamePlaylist: { label: 'Rename playlist…' },
    exportPlaylist: { label: 'Export playlist…', keys: 'CmdOrCtrl+E' },
    exportShow: { label: 'Export as one file…', keys: 'CmdOrCtrl+Shift+E' },
    deletePlaylist: { label: 'Delete playlist' },
    history: { label: 'Play history…', keys: 'CmdOrCtrl+Shift+H' },
    addServer: { label: 'Add server…' },
    importServers: { label: 'Import servers from BUTT or Mixxx…' },
    controllers: { label: 'MIDI controllers…' },
    remote: { label: 'Remote control…' },
    settings: { label: 'Settings…', keys: 'CmdOrCtrl+,' },
  },
  Edit: {
    undo: { label: 'Undo', keys: 'CmdOrCtrl+Z', scope: 'outside-text' },
    redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z', scope: 'outside-text' },
    selectAll: { label: 'Select all', keys: 'CmdOrCtrl+A', scope: 'outside-text' },
    search: { label: 'Search', keys: 'CmdOrCtrl+F' },
  },
  Track: {
    playNow: { label: 'Play now', keys: 'Enter', scope: 'list' },
    playNext: { label: 'Play next', keys: 'Shift+Enter', scope: 'list' },
    cue: { label: 'Pre-listen', keys: 'Space', scope: 'list' },
    startHere: { label: 'Start the show here' },
    pauseAfter: { label: 'Pause after this', keys: 'Shift+P', scope: 'list' },
    stopAfter: { label: 'Go off air after this', keys: 'Shift+S', scope: 'list' },
    editTitle: { label: 'Edit on-air title…', keys: 'F2', scope: 'list' },
    editJoin: { label: 'Edit the join after this…', keys: 'Shift+J', scope: 'list' },
    playJoins: { label: 'Play the joins' },
    locate: { label: 'Locate…' },
    moveUp: { label: 'Move up', keys: 'Alt+Up', scope: 'list' },
    moveDown: { label: 'Move down', keys: 'Alt+Down', scope: 'list' },
    remove: { label: 'Remove', keys: 'Delete', scope: 'list' },
  },
  Library: {
    library: { label: 'Library or playlist', keys: 'CmdOrCtrl+B' },
    fitsNext: { label: 'What fits next', keys: 'CmdOrCtrl+Shift+B' },
    addTracks: { label: 'Add to the playlist', keys: 'Enter', scope: 'library' },
    addMusicFolder: { label: 'Add a music folder…' },
    musicFolders: { label: 'Music folders…' },
    otherLibraries: { label: 'Playlists from DJ software…' },
  },
  Show: {
    goLive: { label: 'Go live', keys: 'CmdOrCtrl+L' },
    stop: { label: 'Stop', keys: 'CmdOrCtrl+Shift+L' },
    cutShow: { label: 'Stop with no fade' },
    takeOver: { label: 'Take over when free' },
    handOver: { label: 'Hand over after this track' },
    timer: { label: 'Timed start and stop…', keys: 'CmdOrCtrl+Shift+T' },
    playPause: { label: 'Play or pause', keys: 'CmdOrCtrl+P' },
    pauseAfterPlaying: { label: 'Pause after this track', keys: 'CmdOrCtrl+Shift+P' },
    next: { label: 'Next track', keys: 'CmdOrCtrl+Right', scope: 'outside-text' },
    cutToNext: { label: 'Cut to the next track', keys: 'CmdOrCtrl+Shift+Right', scope: 'outside-text' },
    previous: { label: 'Previous track', keys: 'CmdOrCtrl+Left', scope: 'outside-text' },
    mic: { label: 'Microphone on or off', keys: 'M', scope: 'outside-text' },
    monitor: { label: 'Monitor on or off', keys: 'CmdOrCtrl+Shift+M' },
    record: { label: 'Record on or off', keys: 'CmdOrCtrl+Shift+R' },
    talkTitle: { label: 'Your own title…', keys: 'CmdOrCtrl+T' },
    sound: { label: 'Sound…', keys: 'CmdOrCtrl+D' },
    usePlaylist: { label: 'Continue with this playlist' },
    showPlaying: { label: 'Show the playing track', keys: 'CmdOrCtrl+J' },
  },
  Source: {
    source: { label: 'Source and titles…', keys: 'CmdOrCtrl+I' },
    fromPlaylist: { label: 'Switch to the playlist' },
    fromLine: { label: 'Switch to the line input' },
    fromComputer: { label: 'Switch to computer sound' },
  },
  View: {
    schedule: { label: 'Schedule', keys: 'CmdOrCtrl+G' },
    reports: { label: 'Reports', keys: 'CmdOrCtrl+Shift+G' },
    compact: { label: 'Compact view, on top', keys: 'CmdOrCtrl+K' },
  },
  Help: {
    shortcuts: { label: 'Keyboard shortcuts', keys: 'F1' },
    copyDiagnostics: { label: 'Copy diagnostics' },
    about: { label: 'About Skywave' },
  },
} as const satisfies Record<string, Record<string, ActionSpec>>;

export type Action = { [Menu in keyof typeof MENUS]: keyof (typeof MENUS)[Menu] }[keyof typeof MENUS];

export const ACTIONS: Record<Action, ActionSpec> = Object.assign({}, ...Object.values(MENUS));

export const actionsIn = (menu: keyof typeof MENUS): Action[] => Object.keys(MENUS[menu]) as Action[];
