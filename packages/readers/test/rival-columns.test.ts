import { describe, expect, it } from 'vitest';
import { read } from './harness.js';

describe('two columns that could be one quantity', () => {
  const table = (header) =>
    `Depth (mm),Stress (MPa),${header}\n0,-400,-450\n0.025,-600,-620\n0.1,-300,-220\n0.3,-90,0\n`;
  const profile = (a, params) => read('read/profile', { a }, { file: 'a', form: 'equibiaxial', ...params });

  it.each([
    'Stress corrected (MPa)',
    'Corrected stress (MPa)',
    'Stress (MPa) corrected',
    'Stress (corrected)',
    'stress_corr_MPa',
    'StressCorrected [MPa]',
    'Corrected (MPa)',
    'Stress after layer removal (MPa)',
    'Stress Moore-Evans (ksi)',
  ])('%s', (header) => expect(profile(table(header))).rejects.toThrow('could each be the stress'));

  it('reads the one that is chosen, and warns of a profile that ends far from zero', async () => {
    const corrected = await profile(table('Stress corrected (MPa)'), { columns: { stress: 3 } });
    expect(corrected.json.s11_MPa).toEqual([-450, -620, -220, 0]);
    expect(corrected.warnings).toEqual([]);
    const raw = await profile(table('Stress corrected (MPa)'), { columns: { stress: 'Stress' } });
    expect(raw.warnings).toEqual([expect.stringContaining('ends at 0.3 mm with a stress of 90 MPa')]);
  });

  it.each(['Stress error (MPa)', 'Shear stress (MPa)', 'Stress corrected (%)', 'Hardness (HV)'])(
    'but not %s',
    async (header) => expect((await profile(table(header))).json.s11_MPa).toEqual([-400, -600, -300, -90]),
  );

  it('of a depth or a velocity too', async () => {
    await expect(profile(table('Corrected depth (µm)').replaceAll(',-', ','))).rejects.toThrow(
      'could each be the depth',
    );
    const survey = (header) =>
      read('read/dispersion', { a: `f_MHz,v_m_s,${header}\n4,2900,2901\n` }, { file: 'a', direction: 0 });
    await expect(survey('v_raw_m_s')).rejects.toThrow('could each be the velocity');
    expect((await survey('Laser velocity (m/s)')).warnings).toEqual([
      expect.stringContaining('was not read'),
    ]);
    expect((await survey('group_velocity_m_s')).warnings).toEqual([]);
  });
});
