import {
  type Interval,
  type LayerFeatures,
  type StageResult,
  type Trend,
  type Verdict,
} from '@raystress/core';
import {
  budgetSentence,
  counted,
  formatList,
  formatNumber,
  isSameProfile,
  marginSentence,
} from '@raystress/core/internal';
import { budgetChart } from '../figures/budget.js';
import type { Gallery } from '../figures/chart.js';
import { meanStressChart, type Companions } from '../figures/stress.js';
import { beside, fixed, markup, note, section, table, type Content, type Markup } from '../markup.js';
import type { Shown } from './shown.js';

/** A statement that opens with its outcome and a colon. */
export function statementBox(state: Verdict['verdict'], statement: string, label?: string): Markup {
  const [word, ...rest] = statement.split(':');
  return markup`<p class="box verdict ${state}">${label && `${label} — `}<strong>${word}:</strong>${rest.join(':')}</p>`;
}

function groundsOf({ estimate, baseline }: Verdict): string {
  const { fit, hasReference, baselineFit, resolvedDepth, details } = estimate;
  const effects = Object.keys((details.effects as object | undefined) ?? {});
  const [rayleigh = 0, skimming = 0] = [fit?.points.length, fit?.skimming?.length];
  const points =
    skimming > 0
      ? `${rayleigh > 0 ? `${rayleigh} Rayleigh and ` : ''}${counted(skimming, 'skimming point')}`
      : counted(rayleigh, 'point');
  return [
    fit && `A survey of ${points}${hasReference ? ', against a reference survey' : ''}.`,
    fit &&
      (effects.length > 0
        ? `The fit allows for ${formatList(effects)}.`
        : 'No effect besides an offset is allowed for.'),
    baselineFit?.resembles && 'The profile is consistent with its baseline, relaxed.',
    baselineFit?.resembles === false && 'The part no longer looks like its baseline, relaxed.',
    !baselineFit && baseline && "The baseline's shape is not used.",
    resolvedDepth && `The data alone resolve the mean stress to ${formatNumber(resolvedDepth.mean, 2)} mm.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** With its exposure, where one of the page's trends has the survey that it judged. */
export function verdictBox(
  { value, suffix, id }: Shown<Verdict>,
  trends: readonly Trend[],
  warn: (message: string) => void,
): Content {
  const isJudged = ({ estimate }: Trend['surveys'][number]) => isSameProfile(estimate, value.estimate);
  const trend = trends.find(({ surveys }) => surveys.some(isJudged));
  const [exposure, latest] = [trend?.surveys.findLast(isJudged), trend?.surveys.at(-1)].map(
    (survey) => survey?.exposure,
  );
  const label = [suffix && id, trend && `At ${exposure} ${trend.unit}`].filter(Boolean).join('. ');
  const box = statementBox(value.verdict, value.statement, label);
  if (exposure === latest) return box;
  const stale = `the verdict "${id}" is of the survey at ${exposure} ${trend?.unit}, and the trend has a later one, at ${latest}`;
  warn(stale);
  return [
    box,
    markup`<p class="box warnings"><strong>Not the latest survey:</strong> ${stale}. It does not speak of the part today.</p>`,
  ];
}

/** What the inputs say, all together and with each left out. */
export function evidenceTable({ evidence = [], findings = [] }: Verdict): Content {
  const share = (value: number | null) => (value === null ? '–' : fixed(100 * value));
  const hasShares = evidence.some(({ retained }) => retained !== null);
  return (
    evidence.length > 0 && [
      table(
        ['Evidence', ...(hasShares ? ['Retained (%)', '95 % interval'] : []), 'Criteria met (%)'],
        evidence.map(({ without, from, retained, low, high, probability }) => [
          without ? `Only ${from}` : 'All inputs',
          ...(hasShares ? [share(retained), `${share(low)} to ${share(high)}`] : []),
          share(probability),
        ]),
      ),
      findings
        .filter(({ kind, level }) => kind === 'evidence' && level === 'note')
        .map(({ message }) => note(`Note: ${message}.`)),
    ]
  );
}

/** The profile, and what the verdict rests on. The figure is that of `owner`, the estimate, and is drawn once. */
export function groundsSection(
  { value: verdict, suffix, id }: Shown<Verdict>,
  owner: StageResult,
  companions: Companions,
  gallery: Gallery,
): Content {
  const { estimate, margin, budget, withheld, notChecked = [], accepted = [] } = verdict;
  const lines = [
    ['What it rests on', groundsOf(verdict)],
    ['Not checked', notChecked.map(({ check, reason }) => `${check}, because ${reason}`).join('; ')],
    ['Accepted by the user', accepted.map(({ doubt, message }) => `${doubt} (${message})`).join('; ')],
    ['Margin', margin && marginSentence(margin)],
  ] as const;
  const grounds = [
    lines.map(([title, text]) => !!text && markup`<p><strong>${title}.</strong> ${text}</p>`),
    !!budget && !withheld && markup`<p>${budgetSentence(budget)}</p>`,
  ];
  return [
    suffix && markup`<h3>${id}</h3>`,
    gallery.has(owner, 'mean')
      ? grounds
      : beside(gallery.show(owner, [meanStressChart(estimate, companions)]), grounds),
    evidenceTable(verdict),
  ];
}

const features: readonly [keyof LayerFeatures<unknown>, string, number][] = [
  ['surface', 'Surface stress (MPa)', 0],
  ['peak', 'Peak compression (MPa)', 0],
  ['peakDepth', 'Depth of the peak (mm)', 2],
  ['layerDepth', 'Depth of the layer (mm)', 2],
];

export function landmarkSection(shown: Shown<Verdict>, gallery: Gallery): Content {
  const { value: verdict, suffix } = shown;
  const { baselineFeatures, notMeasured, budget } = verdict;
  const cell = (
    { median, low, high }: Interval,
    before: number | null | undefined,
    decimals: number,
    isMeasured: boolean,
  ) => {
    const [now, from, to, was] = [median, low, high, before].map((value) =>
      typeof value === 'number'
        ? fixed(value, Math.abs(value) < 0.1 && value !== 0 ? 1.5 * decimals : decimals)
        : '∞',
    );
    const value = isMeasured
      ? markup`${now}<small>${from} to ${to}</small>`
      : markup`<em>not measured</em><small>prior: ${from} to ${to}</small>`;
    return markup`${value}${before !== undefined && markup`<small>was ${was}</small>`}`;
  };
  const rows = features.map(([key, label, decimals]) => [
    label,
    ...(['mean', 'sigma1', 'sigma2'] as const).map((stress) =>
      cell(
        verdict.features[stress][key],
        baselineFeatures?.[stress][key],
        decimals,
        !notMeasured.includes(`${stress}.${key}`),
      ),
    ),
  ]);
  const landmarks = table(['', 'Mean stress', 'σ1', 'σ2'], rows);
  return section(
    `Landmarks of the layer${budget ? ', and the error budget' : ''}${suffix}`,
    note(
      `Each cell: the median${baselineFeatures ? ", its 95 % interval, and the baseline's value" : ' and its 95 % interval'}. `,
      notMeasured.length > 0 &&
        'A landmark below the resolved depth is not measured: its range is what the prior allows. ',
      'A depth of ∞ means that the compression may not end.',
    ),
    budget ? beside(landmarks, gallery.show(shown, [budgetChart(budget)])) : landmarks,
  );
}
