import { stages as calibration } from '@raystress/calibration';
import { stages as conformance } from '@raystress/conformance';
import { stages as fitting } from '@raystress/dispersion-fit';
import { stages as effects } from '@raystress/effects';
import { stages as fleet } from '@raystress/fleet';
import { stages as forward } from '@raystress/impedance-engine';
import { stages as materials } from '@raystress/material-model';
import { stages as programs } from '@raystress/programs';
import { stages as readers } from '@raystress/readers';
import { stages as reporters } from '@raystress/reporters';
import { stages as simulation } from '@raystress/simulator';
import { stages as inversion } from './stress-inverse.js';

export const builtInStages = [
  ...materials,
  ...calibration,
  ...readers,
  ...simulation,
  ...forward,
  ...fitting,
  ...effects,
  ...inversion,
  ...programs,
  ...conformance,
  ...fleet,
  ...reporters,
];
