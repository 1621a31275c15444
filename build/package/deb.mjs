import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root, run } from '../run.mjs';

/**
 * Wraps an unpacked app as electron-builder would, for machines that cannot download its tools.
 * @param {string} unpacked
 * @param {string} file
 */
export function buildDeb(unpacked, file) {
  const { name, version, author, description } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const config = fs.readFileSync(path.join(root, 'electron-builder.yml'), 'utf8');
  const types = config.match(/(?<=mimeType: )[^,]+/g) ?? [];
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'skywave-deb-'));
  /** @param {string} inside */
  const place = (inside) => {
    fs.mkdirSync(path.dirname(path.join(stage, inside)), { recursive: true });
    return path.join(stage, inside);
  };
  /** @type {(inside: string, lines: string[]) => void} */
  const write = (inside, lines) => fs.writeFileSync(place(inside), `${lines.join('\n')}\n`);

  fs.cpSync(unpacked, place('opt/Skywave'), { recursive: true });
  fs.symlinkSync('/opt/Skywave/skywave', place('usr/bin/skywave'));
  fs.copyFileSync(path.join(root, 'build/icons/icon.svg'), place('usr/share/icons/hicolor/scalable/apps/skywave.svg'));
  fs.copyFileSync(path.join(root, 'LICENSE'), place('usr/share/doc/skywave/copyright'));
  write('usr/share/applications/skywave.desktop', [
    '[Desktop Entry]',
    'Type=Application',
    'Name=Skywave',
    `Comment=${description}`,
    'Exec=skywave %F',
    'Icon=skywave',
    'StartupWMClass=Skywave',
    'Categories=AudioVideo;Audio;',
    `MimeType=${types.join(';')};`,
  ]);
  write('DEBIAN/control', [
    `Package: ${name}`,
    `Version: ${version}`,
    `Architecture: ${process.arch === 'x64' ? 'amd64' : process.arch}`,
    'Section: sound',
    'Priority: optional',
    `Maintainer: ${author}`,
    `Depends: ${/^ {2}depends: \[(.*)\]$/m.exec(config)?.[1]}`,
    `Description: ${description}`,
  ]);
  run('chmod', ['-R', 'u+rwX,go=rX', stage]);
  // Chromium needs this helper for its sandbox where users may not make namespaces.
  fs.chmodSync(place('opt/Skywave/chrome-sandbox'), 0o4755);
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z3', '--build', stage, file]);
  fs.rmSync(stage, { recursive: true });
}
