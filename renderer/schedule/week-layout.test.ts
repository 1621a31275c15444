import { expect, test } from 'vitest';
import { scheduleSchema } from '../../shared/schedule-schema';
import { layOut } from './week-layout';

test.each([
  ['a live slot', { week: [{ from: '02:00', to: '22:00', live: 'line' }] }, [0, 1, 22, 23]],
  ['an off-air slot over midnight', { week: [{ from: '04:00', to: '01:00', off: true }] }, [1, 2, 3]],
  ['off air between slots', { otherwise: { off: true }, week: [{ from: '06:00', to: '08:00', clock: 'All' }] }, [6, 7]],
])('the grid marks only the events that will play, around %s', (_, parts, hours) => {
  const schedule = scheduleSchema.parse({
    ...{ version: 1, timeZone: 'UTC', categories: { Songs: ['/songs'] }, clocks: { All: ['Songs'] } },
    ...{ events: [{ at: '*:00', play: '/news.mp3' }], ...parts },
  });
  const wednesday = layOut(schedule, Date.UTC(2026, 5, 3)).events.filter(({ row }) => row === 2);
  expect(wednesday.map(({ left }) => Math.round(left * 24))).toEqual(hours);
});
