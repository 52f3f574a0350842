import {
  estimateInputs,
  estimateType,
  inPlaneComponents,
  type Stress,
  type StressEstimate,
} from '@raystress/core';
import { formatNumber, withContext } from '@raystress/core/internal';
import { conformanceOf, demand, needs, runChecks, type Conformance } from '../checklist.js';
import { demandNear, finiteList, largest } from '../numbers.js';
import {
  checkDraws,
  checkErrorModes,
  checkErrorSources,
  checkSeeding,
  checkWholeProfiles,
  componentsOf,
  drawsOf,
  trialDepths,
} from './uncertainty.js';

const kinds = {
  string: ['method'],
  number: ['reach', 'constantBelow'],
  boolean: ['hasErrors'],
  function: ['at', 'taylor', 'sdAt', 'draw'],
  object: ['rows', 'depths', 'knots', 'details', 'warnings'],
} as const;

const valuesOf = (estimate: StressEstimate, stressAt: (depth: number) => Stress) =>
  componentsOf(trialDepths(estimate).map(stressAt));

function checkShapes(estimate: StressEstimate): void {
  for (const [kind, names] of Object.entries(kinds))
    for (const name of names)
      demand(typeof estimate[name] === kind, `"${name}" is missing, or is no ${kind}`);
  const { depths, knots, rows, hasErrors } = estimate;
  for (const [name, list] of Object.entries({ depths, knots }))
    demand(
      list.every((depth, i) => depth >= (list[i - 1] ?? 0)),
      `its ${name} must be positive downwards, and ascend`,
    );
  demand(rows.length === depths.length, `it has ${rows.length} rows for ${depths.length} depths`);
  const count = 3 * trialDepths(estimate).length;
  finiteList(
    'its stresses',
    valuesOf(estimate, (depth) => estimate.at(depth)),
    count,
  );
  const sds = finiteList(
    'its sds',
    valuesOf(estimate, (depth) => estimate.sdAt(depth)),
    count,
  );
  demand(Math.min(...sds) >= 0, 'an sd cannot be negative');
  demand(hasErrors === largest(sds) > 0, '"hasErrors" must say whether any sd is above zero');
  JSON.stringify(estimateType.toJson?.(estimate));
}

function checkUnits(estimate: StressEstimate): void {
  const { reach } = estimate;
  demand(reach >= 0.01 && reach <= 200, `depths are in mm, and its reach is ${formatNumber(reach)}`);
  const surface = largest(componentsOf([estimate.at(0)]));
  demand(surface < 1e4, `stresses are in MPa, and it has ${formatNumber(surface)} at the surface`);
  const size = largest([
    ...valuesOf(estimate, (z) => estimate.at(z)),
    ...valuesOf(estimate, (z) => estimate.sdAt(z)),
  ]);
  demand(
    size > 2 || !estimate.hasErrors,
    `stresses are in MPa, and none, nor any sd, exceeds ${formatNumber(size)}`,
  );
}

function checkRows(estimate: StressEstimate): void {
  const { rows, depths } = estimate;
  const listed = (part: 'value' | 'sd') =>
    rows.flatMap((row) => inPlaneComponents.map((name) => row[name][part]));
  const stresses = componentsOf(depths.map((depth) => estimate.at(depth)));
  const sds = componentsOf(depths.map((depth) => estimate.sdAt(depth)));
  const rounding = 1e-6 * largest([...stresses, ...sds]);
  demandNear(
    'its rows are not at its depths',
    rows.map(({ depth }) => depth),
    depths,
    0,
  );
  demandNear('its rows do not have the stresses of "at"', listed('value'), stresses, rounding);
  demandNear('its rows do not have the sds of "sdAt"', listed('sd'), sds, rounding);
  const [first, surface] = [estimate.taylor(0)[0], estimate.at(0)].map((stress) => componentsOf([stress]));
  demandNear('"taylor" does not start from the surface stress', first, surface, rounding);
}

/** Stages copy an estimate, and take its members apart. */
function checkCopy(estimate: StressEstimate): void {
  const loose = Object.entries(estimate).map(([name, member]: [string, unknown]) => [
    name,
    typeof member === 'function' ? (member.bind(undefined) as unknown) : member,
  ]);
  try {
    const copy = Object.fromEntries(loose) as StressEstimate;
    checkShapes(copy);
    drawsOf(copy, [0], 2);
  } catch (error) {
    throw withContext('its members must be its own, and must not need "this": ', error);
  }
}

function checkFindings({ findings, warnings, doubt }: StressEstimate): void {
  for (const { level, message, withholds } of needs(findings, 'findings')) {
    demand(level !== 'warning' || warnings.includes(message), `"warnings" lacks the finding "${message}"`);
    demand(!withholds || doubt, `a finding withholds a verdict, and there is no "doubt": ${message}`);
  }
  for (const warning of warnings)
    demand(
      findings?.some(({ message }) => message === warning),
      `a verdict repeats the findings, and they lack the warning "${warning}"`,
    );
}

function checkFit({ fit }: StressEstimate): void {
  const { points, reducedChiSquare } = needs(fit, 'fit');
  demand(reducedChiSquare >= 0, `its reduced χ² is ${reducedChiSquare}`);
  demand(
    points.every(({ velocity, predicted }) => Math.abs(predicted / velocity - 1) < 0.5),
    '"predicted" must be the whole velocity of each point, in m/s',
  );
}

function checkResolution({ resolution, resolvedDepth, reach }: StressEstimate): void {
  const resolved = needs(resolvedDepth, 'resolvedDepth');
  for (const part of ['mean', 'deviatoric'] as const) {
    const depth = resolved[part];
    demand(
      depth >= 0 && depth <= reach,
      `the ${part} stress is resolved to ${depth} mm, and the reach is ${reach}`,
    );
    for (const answer of resolution
      ? [resolution.resolves(part, depth / 2), resolution.reaches(part, depth / 2)]
      : [])
      demand(typeof answer === 'boolean', '"resolves" and "reaches" must answer true or false');
  }
}

function checkResponse(estimate: StressEstimate): void {
  const response = needs(estimate.response, 'response');
  const changed = response.less(new Float64Array(response.points.length).fill(1));
  const [own, unchanged] = [estimate, changed(0)].map((one) => valuesOf(estimate, (z) => one.at(z)));
  const tolerance = 0.25 * largest(valuesOf(estimate, (depth) => estimate.sdAt(depth)));
  demandNear('with nothing taken out of the data, it is another estimate', unchanged, own, tolerance);
  finiteList(
    'the changed stresses',
    valuesOf(estimate, (z) => changed(1).at(z)),
    own.length,
  );
}

function checkWithout(estimate: StressEstimate): void {
  const without = needs(estimate.without?.bind(estimate), 'without');
  const { assumptions } = estimate;
  demand(assumptions, '"without" needs "assumptions", to say which inputs there are');
  const contentOf = (one: StressEstimate) => valuesOf(estimate, (depth) => one.sdAt(depth)).join();
  // With the only input left out there is nothing to estimate from.
  for (const input of assumptions.inputs.length > 1 ? assumptions.inputs : [])
    try {
      const other = without(input);
      checkShapes(other);
      checkDraws(other);
      demand(
        contentOf(other) !== contentOf(estimate),
        'its sds are exactly the same, so nothing was left out',
      );
    } catch (error) {
      throw withContext(`without the ${input}: `, error);
    }
}

/** Whether an estimate keeps its contract. Whether its bands hold the truth is for a study to show. */
export function checkEstimate(estimate: StressEstimate): Conformance {
  const checks = {
    shapes: checkShapes,
    units: checkUnits,
    rows: checkRows,
    copy: checkCopy,
    seeding: checkSeeding,
    draws: checkDraws,
    wholeProfiles: checkWholeProfiles,
    errorModes: checkErrorModes,
    findings: checkFindings,
    fit: checkFit,
    resolution: checkResolution,
    assumptions() {
      const { inputs, smoothSurface } = needs(estimate.assumptions, 'assumptions');
      demand(
        inputs.every((input) => estimateInputs.includes(input)) && typeof smoothSurface === 'boolean',
        `they need "smoothSurface", and "inputs" among ${estimateInputs.join(', ')}`,
      );
    },
    errorSources: checkErrorSources,
    response: checkResponse,
    without: checkWithout,
  };
  const bound = Object.entries(checks).map(([name, check]) => [name, () => check(estimate)] as const);
  return conformanceOf(runChecks(Object.fromEntries(bound)));
}
