import { defineStage, param, profileType, sharedParams, tableParams } from '@raystress/core';
import { profileForms, profileQuantities, readProfileTable } from '../profile-table.js';
import { synthetic } from './shared.js';

export const profileStage = defineStage({
  name: 'read/profile',
  summary: 'Stress against depth from a table of s11, s22 and s12, or of sigma1, sigma2 and zeta.',
  inputs: {},
  params: {
    file: param.file('A text table or an xlsx workbook.'),
    form: param.optional(
      param.choice(
        'The first two are recognised. normal takes s12 as zero; equibiaxial takes one stress as s11 and s22.',
        profileForms,
      ),
    ),
    frame: sharedParams.frame,
    ...tableParams(profileQuantities),
    synthetic,
  },
  output: profileType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, profileQuantities, params);
    return readProfileTable(table, params.form, params.frame, context.warn);
  },
});
