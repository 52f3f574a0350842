import {
  ComputationError,
  defineStage,
  dispersionType,
  input,
  intervalProblem,
  param,
  sharedParams,
  waveformsType,
} from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { distinct, groupBy, mean } from '@raystress/numerics';
import { extractPhaseVelocity } from '../phase-velocity.js';
import { rangeProblem } from '../skimming/line.js';

export const phaseVelocityStage = defineStage({
  name: 'extract/phase-velocity',
  summary:
    'Velocities of the Rayleigh and the skimming wave with standard errors, from traces at two or more positions.',
  inputs: { waveforms: input.list(waveformsType, 'One line of traces, or a list that becomes one survey.') },
  params: {
    frequencies: sharedParams.frequencies,
    velocityRange: param.numbers(
      'The least and greatest velocity allowed. It picks the branch where traces alias.',
      {
        unit: 'm/s',
        minimum: 10,
        minItems: 2,
        maxItems: 2,
      },
    ),
    sourceLength: sharedParams.sourceLength,
    positionSd: param.number(
      'How far a stated position may be off. A branch must win despite it. A line of six positions or more shows its own error, and a shorter one takes it from this.',
      {
        unit: 'mm',
        minimum: 0,
        default: 0.01,
      },
    ),
    distanceSd: param.number(
      "The relative error of each line's distances as a whole, such as a stage's pitch.",
      { minimum: 0, maximum: 0.1, default: 0 },
    ),
    gate: param.optional(
      param.object('Keep only a window that travels with the pulse, centred on delay + position/velocity.', {
        width: param.number('Its length; 15 % at each end fades.', { unit: 'µs', exclusiveMinimum: 0 }),
        delay: param.number('When the pulse leaves the source.', { unit: 'µs', default: 0 }),
        velocity: param.optional(
          param.number('By default the middle of velocityRange.', { unit: 'm/s', exclusiveMinimum: 0 }),
        ),
      }),
    ),
    skimming: param.optional(
      param.object(
        'Measure the first arrival too, the skimming longitudinal wave, from 8 to 24 of its wavelengths where the scan allows. It has a gate of its own.',
        {
          frequencies: sharedParams.frequencies,
          velocityRange: param.numbers(
            'The least and greatest apparent velocity allowed. Its middle sets the distances.',
            {
              unit: 'm/s',
              minimum: 10,
              minItems: 2,
              maxItems: 2,
            },
          ),
          delay: param.optional(
            param.number(
              "When the middle of the pulse leaves the source. By default the strongest wave's arrival times give it.",
              { unit: 'µs' },
            ),
          ),
          farthest: param.optional(
            param.number(
              "No path goes beyond this. Use it to keep ahead of a back wall's echo, or on a curved part.",
              { unit: 'mm', exclusiveMinimum: 0 },
            ),
          ),
        },
      ),
    ),
  },
  output: dispersionType,
  check: ({ velocityRange, skimming }) =>
    intervalProblem('velocityRange', velocityRange) ??
    (skimming && rangeProblem(skimming.velocityRange, velocityRange)),
  run({ waveforms }, params, context) {
    const gate = params.gate && {
      ...params.gate,
      velocity: params.gate.velocity ?? mean(params.velocityRange),
    };
    const data = extractPhaseVelocity(waveforms, { ...params, gate }, context.warn);
    const reports = [...groupBy(data.omitted, ({ wave, reason }) => `${wave} ${reason}`).values()].map(
      (points) =>
        (points[0].wave ? 'the skimming wave at ' : '') +
        `${formatList(distinct(points.map(({ frequency }) => frequency)))} MHz at ` +
        `${formatList(distinct(points.map(({ direction }) => direction)).map((direction) => `${direction}°`))}: ${points[0].reason}`,
    );
    if (data.points.length === 0 && !data.skimming?.length)
      throw new ComputationError(`no frequency could be measured. ${reports.join('. ')}`);
    for (const report of reports) context.warn(`left out ${report}`);
    return data;
  },
});
