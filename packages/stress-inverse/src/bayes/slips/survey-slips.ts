// Slips in a survey or its model. Each says that the velocities follow another model than the one given, and so makes
// another linear problem. `constant` is that model's velocity at no stress, and `asMade` that in the reference state.
import { axisOf, stressFree, type StressProfile, type SurveyPoint } from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import { addScaled, addStretch, tabulate } from '@raystress/numerics/internal';
import type { Solution } from '../solver/iterate.js';
import { linearise } from '../solver/linearise.js';
import { mayBeKsi, megapascalsPerKsi, type Candidate } from './candidate.js';
import type { Anchors } from '../observations/anchors.js';
import { velocitiesAt } from '../observations/stations.js';

/** The response of another alloy, as a multiple of the model's. */
const otherResponses = [1 / 3, 1 / 2, 2, 3];
/** Burnishing leaves cold work that looks like a deviatoric stress, so the reference says little of the constants. */
const mostOddsOnConstants = 20;

interface Model {
  readonly design: Float64Array;
  readonly constant: Float64Array;
  readonly asMade: Float64Array;
}

/** v + dv/d ln f, the group velocity to first order, for a table with one row for each anchor. Skimming rows stay. */
function asGroup({ points, count }: Anchors, table: Float64Array): Float64Array {
  const [width, group] = [table.length / count, table.slice()];
  for (const axis of groupBy(points.keys(), (a) => axisOf(points[a].direction)).values())
    axis.forEach((a, k) => {
      const [below, above] = [axis[Math.max(0, k - 1)], axis[Math.min(axis.length - 1, k + 1)]];
      const step = Math.log(points[above].frequency / points[below].frequency);
      if (step === 0) return;
      addStretch(group, a * width, table, above * width, width, 1 / step);
      addStretch(group, a * width, table, below * width, width, -1 / step);
    });
  return group;
}

export function surveySlips(solution: Solution, reference: StressProfile | undefined): Candidate[] {
  const { model, observations, signal, layout, unknowns, system } = solution;
  const { anchors, linearisation } = system;
  const unstressed = velocitiesAt(model, stressFree, anchors);
  const given: Model = {
    ...linearisation,
    asMade: reference ? velocitiesAt(model, reference, anchors) : unstressed,
  };
  /** What the other model adds to the given one at each observation. */
  const excess = (other: Model, field: 'constant' | 'asMade') =>
    anchors.spread(addScaled(other[field].slice(), given[field], -1));
  const bias = tabulate(observations, (observation) => observation.bias);
  const under = (other: Model) => {
    const moved = addScaled(signal.slice(), excess(other, 'constant'), -1);
    if (!reference) return { design: other.design, signal: moved };
    const asMade = excess(other, 'asMade');
    return {
      design: other.design,
      signal: addScaled(moved, asMade, 1),
      bias: addScaled(bias.slice(), asMade, -1),
    };
  };
  const responding = (gain: number) => {
    const scaled = (velocities: Float64Array) =>
      velocities.map((value, a) => unstressed[a] + gain * (value - unstressed[a]));
    const design = addScaled(new Float64Array(given.design.length), given.design, gain);
    return { ...under({ design, constant: scaled(given.constant), asMade: scaled(given.asMade) }), gain };
  };
  const ofConstants = (gain: number) => ({ ...responding(gain), mostOdds: mostOddsOnConstants });
  const turn = <T extends SurveyPoint>(point: T) => ({ ...point, direction: point.direction + 90 });
  const turned = { points: anchors.points.map(turn), paths: anchors.paths.map(turn) };
  const group = (field: keyof Model) => asGroup(anchors, given[field]);
  const change = tabulate(observations, ({ point, before = NaN }) => point.velocity - before);

  const always: Candidate[] = [
    {
      name: 'sign',
      description: "the constants have the wrong sign, as after a load test with its force's sign reversed",
      trials: [ofConstants(-1)],
    },
    {
      name: 'constants',
      description: "the constants are another alloy's",
      trials: otherResponses.map(ofConstants),
    },
    {
      name: 'group-velocity',
      description: `the ${reference ? 'surveys hold' : 'survey holds'} group velocity, not phase velocity`,
      trials:
        anchors.points.length > 0
          ? [under({ design: group('design'), constant: group('constant'), asMade: group('asMade') })]
          : [],
    },
    {
      name: 'angles',
      description:
        'the angles are 90° off' +
        (model.shape
          ? `: the ${reference ? "reference survey's " : ''}curvature dispersion lies along the wrong axis`
          : ''),
      trials: [
        under({
          ...linearise(model, layout, unknowns, turned),
          asMade: velocitiesAt(model, reference ?? stressFree, turned),
        }),
      ],
    },
  ];
  if (!reference) return always;
  const greatest = Math.max(...layout.basis.breaks.map((depth) => Math.abs(reference.at(depth).s11)));
  return [
    ...always,
    {
      name: 'swapped',
      description: 'the survey and its reference are swapped',
      trials: [{ signal: addScaled(signal.slice(), change, -2), bias: addScaled(bias.slice(), change, 1) }],
    },
    {
      name: 'stale-survey',
      description: "the survey is of the part as made, or of a new one, and not today's",
      trials: [{ ...responding(0), bias }],
    },
    {
      name: 'ksi',
      description: `the X-ray stresses are in ksi, not MPa`,
      trials: mayBeKsi(greatest, solution.prior.stressLimit) ? [ofConstants(megapascalsPerKsi)] : [],
    },
  ];
}
