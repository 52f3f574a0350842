// The columns that laboratories' files have, by their usual names.
import type { Quantity } from '@raystress/core';

const positive = (what: string) => (value: number) => (value > 0 ? undefined : `a positive ${what}`);
const combinations = (firsts: readonly string[], seconds: readonly string[]) =>
  firsts.flatMap((first) => seconds.flatMap((second) => [`${first} ${second}`, `${second} ${first}`]));

export const direction: Quantity = {
  key: 'direction',
  names: [
    'direction',
    'angle',
    'theta',
    'θ',
    'dir',
    'azimuth',
    'orientation',
    'propagation direction',
    'propagation angle',
  ],
  dimension: 'angle',
  impossible: (value) => (Math.abs(value) > 720 ? 'an angle within ±720°' : undefined),
};

export const frequency: Quantity = {
  key: 'frequency',
  names: ['frequency', 'freq', 'f'],
  dimension: 'frequency',
  impossible: (value) => (value > 0 && value <= 1e5 ? undefined : 'a frequency above zero and up to 100 GHz'),
};

export const wavelength: Quantity = {
  key: 'wavelength',
  names: ['wavelength', 'lambda', 'λ', 'wave length'],
  dimension: 'length',
  impossible: positive('wavelength'),
};

/** From soft soil to diamond, m/s. */
const velocityRange = [20, 20_000];
export const impossibleVelocity = (value: number) =>
  value >= velocityRange[0] && value <= velocityRange[1]
    ? undefined
    : `a velocity of ${velocityRange.join(' to ')} m/s`;

export const velocity: Quantity = {
  key: 'velocity',
  names: [
    'velocity',
    'phase velocity',
    'c',
    'v',
    'vel',
    'speed',
    'phase speed',
    'rayleigh velocity',
    'wave speed',
    'wave velocity',
    'vr',
    'cr',
    'vph',
    'cph',
    'c mean',
    'v mean',
    'mean velocity',
  ],
  dimension: 'velocity',
  impossible: impossibleVelocity,
};

export const slowness: Quantity = {
  key: 'slowness',
  names: ['slowness', 'phase slowness'],
  dimension: 'slowness',
  impossible: (value) => impossibleVelocity(1 / value),
};

export const sdNames = [
  'sd',
  'sigma',
  'std',
  'σ',
  'stdev',
  'stddev',
  'std dev',
  'standard deviation',
  'standard error',
  'stderr',
  'uncertainty',
  'error',
  'err',
];

export const velocitySd: Quantity = {
  key: 'sd',
  names: [...sdNames, ...combinations(['velocity', 'vel', 'v', 'c', 'slowness'], sdNames.slice(0, 6))],
  plusMinusOf: ['', ...velocity.names, ...slowness.names],
  dimension: 'velocity',
  impossible: positive('standard deviation'),
};

export const slownessSd: Quantity = { ...velocitySd, dimension: 'slowness' };

/** The time that the wave takes between two distances. */
export const timeOfFlight: Quantity = {
  key: 'tof',
  names: ['time of flight', 'tof', 'transit time', 'travel time', 'flight time'],
  symbols: ['t', 'time', 'dt', 'Δt', 'delta t', 'delay', 'time difference'],
  dimension: 'time',
  impossible: positive('time of flight'),
};

export const timeOfFlightSd: Quantity = {
  key: 'tof_sd',
  names: [...sdNames, ...combinations([...timeOfFlight.names, 't', 'time', 'dt'], sdNames.slice(0, 6))],
  plusMinusOf: ['', ...timeOfFlight.names],
  dimension: 'time',
  impossible: positive('standard deviation'),
};

const distance = (key: string, names: readonly string[]): Quantity => ({
  key,
  names: [key, `${key} distance`, `distance ${key}`, ...names],
  dimension: 'length',
  impossible: (value) => (value >= 0 ? undefined : 'a distance from the source, of zero or more'),
});
export const nearDistance = distance('from', ['near', 'near distance', 'x1', 'distance 1']);
export const farDistance = distance('to', ['far', 'far distance', 'x2', 'distance 2']);

function stress(key: string, names: readonly string[]): Quantity {
  return {
    key,
    names: [key, ...names],
    dimension: 'stress',
    impossible: (value) => (Math.abs(value) > 10_000 ? 'a stress within ±10,000 MPa' : undefined),
  };
}

const component = (indices: readonly string[]) =>
  stress(
    `s${indices[0]}`,
    indices.flatMap((index) =>
      ['s', 'sigma', 'σ', 'sig', 'stress', 't', 'tau', 'τ'].map((symbol) => symbol + index),
    ),
  );

export const components = {
  s11: component(['11', 'xx', 'x']),
  s22: component(['22', 'yy', 'y']),
  s12: component(['12', 'xy', '21']),
};
export const outOfPlaneComponents = [
  component(['33', 'zz']),
  component(['23', 'yz']),
  component(['13', 'xz']),
];

export const equibiaxial = stress('stress', [
  'residual stress',
  'sigma',
  'σ',
  'mean stress',
  'compressive stress',
]);

export const principal = {
  sigma1: stress('sigma1', ['σ1', 's1']),
  sigma2: stress('sigma2', ['σ2', 's2']),
  zeta: {
    key: 'zeta',
    names: ['zeta', 'ζ'],
    dimension: 'angle',
    impossible: direction.impossible,
  } satisfies Quantity,
};

const sdsByNames = new WeakMap<readonly string[], Quantity>();

/** The sd of every stress in its table. */
export const sharedSd: Quantity = {
  key: 'sd',
  names: sdNames,
  plusMinusOf: [''],
  dimension: 'stress',
  impossible: positive('standard deviation'),
};

/** It has hundreds of names, so it is made once. */
export function stressSd({ key, names }: Quantity): Quantity {
  const sd = sdsByNames.get(names) ?? {
    ...sharedSd,
    key: `${key}_sd`,
    names: combinations(names, [...sdNames.filter((name) => !names.includes(name)), 'Δ']),
    plusMinusOf: names,
  };
  sdsByNames.set(names, sd);
  return sd;
}

export const time: Quantity = {
  key: 'time',
  names: ['time', 'timestamp', 't', 'zeit', 'temps', 'x-axis', 'x'],
  dimension: 'time',
};
