import { stages as calibration } from '@raystress/calibration';
import { stages as fitting } from '@raystress/dispersion-fit';
import { stages as effects } from '@raystress/effects';
import { stages as forward } from '@raystress/impedance-engine';
import { stages as materials } from '@raystress/material-model';
import { stages as readers } from '@raystress/readers';
import { stages as reporters } from '@raystress/reporters';
import { stages as simulation } from '@raystress/simulator';
import { stages as inversion } from '@raystress/stress-inverse';
import { installed } from '../../../cli/test/support/installed.js';

export { cli } from '../../../cli/test/support/installed.js';

export const host = {
  version: 'test',
  stages: [
    ...materials,
    ...calibration,
    ...readers,
    ...simulation,
    ...forward,
    ...fitting,
    ...effects,
    ...inversion,
    ...reporters,
  ],
};

/** A folder with these files, in which every built-in stage runs in this process, or through the command. */
export const workspace = (files = {}) => installed(files, host.stages);
