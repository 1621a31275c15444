import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect } from 'vitest';
import { test } from '../../tests/support/test';
import { loadFluent, processOf } from './fluent';

test.for([true, false])(
  'a command runs our program, once, and in a group of its own: %s',
  async (isApart, { scope }) => {
    const folder = scope.folder();
    const spy = `#!/bin/sh\necho $$ $(cut -d' ' -f5 /proc/$$/stat) >> ${folder}/calls\nexec ffmpeg "$@"`;
    fs.writeFileSync(`${folder}/spy`, spy, { mode: 0o755 });
    const command = (await loadFluent())(`${folder}/spy`, isApart)
      .input('sine=d=0.1')
      .inputFormat('lavfi')
      .audioCodec('pcm_u8')
      .format('u8')
      .output(new PassThrough({ emitClose: false }).resume());
    let pid: number;
    command.on('start', () => {
      pid = processOf(command).pid;
    });
    await new Promise((resolve, reject) => command.on('end', resolve).on('error', reject).run());
    const calls = fs.readFileSync(`${folder}/calls`, 'utf8').trim().split('\n');
    expect(calls).toHaveLength(1);
    const [own, group] = calls[0].split(' ').map(Number);
    expect([own, group === own]).toEqual([pid, isApart]);
  },
);
