appId: org.skywave.app
productName: Skywave
artifactName: skywave-${version}-${os}-${arch}.${ext}
icon: build/icons/icon.png
directories:
  output: release
  buildResources: build/package
files:
  - dist/{desktop,chores,export,tag-reader,session-bus,preload,command,command-chores}.cjs
  - dist/{renderer,phone,icons,tables,vendor}/*
  - "!node_modules/**/{coverage,doc,tools,example,types,.github}"
  - "!node_modules/**/*{~,.md,.ts,.map}"
  # The 2018 build is for the npm package alone.
  - "!node_modules/@ffmpeg-installer"
  - "!node_modules/@libsql/*-musl*"
# A program cannot be started from inside the archive, and the command's Node cannot read it.
asarUnpack:
  - dist/command*.cjs
  - dist/phone/*
  - node_modules/ffmpeg-static/ffmpeg*
  - node_modules/{libsql,@libsql,@neon-rs,detect-libc}/**
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }
  - { from: dist/runtime, to: . }
npmRebuild: false
publish: null
electronLanguages: [en-US, en]
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature, and Apple Silicon kills an app with a broken one at launch.
  resetAdHocDarwinSignature: true

linux:
  target: [deb, AppImage, tar.gz]
  executableName: skywave-app
  category: AudioVideo;Audio
  maintainer: The Skywave contributors
  synopsis: A desktop broadcaster for internet-radio DJs
  extraFiles:
    - { from: build/package/skywave, to: skywave }
deb:
  depends: [ffmpeg, libgtk-3-0, libnss3, libasound2, libgbm1, libxss1, libxtst6, libnotify4, libsecret-1-0, xdg-utils]
  # The template that electron-builder brings also installs an AppArmor profile, so the command is added beside it.
  fpm: [build/package/skywave=/usr/bin/skywave]

win:
  target: nsis
  extraFiles:
    - { from: build/package/skywave.cmd, to: bin/skywave.cmd }
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.music
  hardenedRuntime: true
  entitlements: build/package/entitlements.mac.plist
  entitlementsInherit: build/package/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Skywave puts your microphone on air when you switch it on.
    NSAudioCaptureUsageDescription: Skywave broadcasts this computer's sound when you choose it as the source.
  extraResources:
    - { from: build/package/skywave, to: skywave }

fileAssociations:
  - { ext: m3u, mimeType: audio/x-mpegurl, name: M3U playlist, role: Viewer }
  - { ext: m3u8, mimeType: application/vnd.apple.mpegurl, name: M3U8 playlist, role: Viewer }
  - { ext: pls, mimeType: audio/x-scpls, name: PLS playlist, role: Viewer }
  - { ext: xspf, mimeType: application/xspf+xml, name: XSPF playlist, role: Viewer }
  - { ext: cue, mimeType: application/x-cue, name: Cue sheet, role: Viewer }
  - { ext: mp3, mimeType: audio/mpeg, name: MP3 audio, role: Viewer, rank: Alternate }
  - { ext: flac, mimeType: audio/flac, name: FLAC audio, role: Viewer, rank: Alternate }
  - { ext: m4a, mimeType: audio/mp4, name: MPEG-4 audio, role: Viewer, rank: Alternate }
  - { ext: ogg, mimeType: audio/ogg, name: Ogg audio, role: Viewer, rank: Alternate }
  - { ext: wav, mimeType: audio/x-wav, name: WAV audio, role: Viewer, rank: Alternate }
