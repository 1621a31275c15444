import type { ReactElement } from 'react';
import { AlarmBar } from './AlarmBar';
import { Banner } from './Banner';
import { HandoverBar } from './HandoverBar';
import { ResumeBar } from './ResumeBar';
import { ScheduleNote } from './ScheduleNote';
import { TimerNote } from './Timer';
import { TitleNote } from './TitleNote';

/** What there is to say of the show, the most urgent first. Each shows only while it applies. */
export function Bars(): ReactElement {
  return (
    <>
      <AlarmBar />
      <ResumeBar />
      <HandoverBar />
      <TimerNote />
      <ScheduleNote />
      <TitleNote />
      <Banner />
    </>
  );
}
