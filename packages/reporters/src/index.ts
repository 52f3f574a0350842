import type { Stage, StudySummary } from '@raystress/core';
import { htmlStage } from './stages/html.js';

export { verdictLines, verdictWarnings } from './standing.js';

export const stages: readonly Stage[] = [htmlStage];

/** A study's summary as one offline HTML page. The plotting library is slow to load, so it waits until now. */
export async function renderStudyPage(summary: StudySummary): Promise<string> {
  const { studyPage } = await import('./study-page.js');
  return studyPage(summary);
}
