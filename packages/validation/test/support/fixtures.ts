import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { polynomialProfile, surveyGrid, tabulatedProfile } from '@raystress/core';
import {
  manParoni,
  manParoniPresets,
  murnaghan,
  murnaghanPresets,
  stiffnessMaterial,
} from '@raystress/material-model';
import { linspace } from '@raystress/numerics';
import { parseCsv } from '@raystress/runner/testing';

export const root = fileURLToPath(new URL('../../../..', import.meta.url));

function shippedProfile(name) {
  const rows = parseCsv(readFileSync(`${root}/pipelines/data/${name}.csv`, 'utf8'));
  return tabulatedProfile(
    rows.map((row) => row.depth_mm),
    rows.map((row) => ({ s11: row.s11_MPa, s22: row.s22_MPa, s12: row.s12_MPa })),
  );
}

export const plateConstants = manParoniPresets['aa7075-t651'];
export const alloyConstants = murnaghanPresets['aa7075-t651'];
export const plate = manParoni(plateConstants);
export const alloy = murnaghan(alloyConstants);
export const baseline = shippedProfile('baseline');
export const relaxed = shippedProfile('relaxed');
export const paperSurvey = surveyGrid(linspace(0, 180, 13), linspace(4, 70, 133));

export const cubicTerms = [
  { s11: -191.1, s22: -274.4, s12: 78.9 },
  { s11: -1416.6, s22: -994.3, s12: -220.7 },
  { s11: 2699.9, s22: 2049.9, s12: 213.2 },
  { s11: -955.4, s22: -558.9, s12: -72.1 },
];
export const cubic = polynomialProfile(cubicTerms, 1);

export function cubicCrystal(c11, c12, c44, density) {
  const indices = [0, 1, 2, 3, 4, 5];
  return stiffnessMaterial(
    indices.map((i) => indices.map((j) => (i === j ? (i < 3 ? c11 : c44) : i < 3 && j < 3 ? c12 : 0))),
    density,
  );
}
