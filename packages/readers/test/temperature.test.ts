import { expect, it } from 'vitest';
import { read } from './harness.js';

const survey = (a, params) => read('read/dispersion', { a }, { file: 'a', ...params });
const plain = 'angle_deg,f_MHz,v_m_s\n0,4,2890\n0,5,2891\n';
const withColumn = (header, first, second) =>
  `angle_deg,f_MHz,v_m_s,${header}\n0,4,2890,${first}\n0,5,2891,${second}\n`;
const temperature = { reference: 20, coefficient: -0.75 };

it('speeds up a survey that was taken warm, and records by how much', async () => {
  const { json, inputs, warnings } = await survey(plain, { temperature: { ...temperature, measured: 28 } });
  expect(json.velocity_m_s).toEqual([2896, 2897]);
  expect(inputs[0].reading.temperature).toEqual({ ...temperature, measured: [28, 28], added: [6, 6] });
  expect(warnings).toEqual([]);
});

it.each([
  withColumn('Temperature (°C)', 30, 10),
  withColumn('T_C', 30, 10),
  withColumn('T (K)', 303.15, 283.15),
  withColumn('temp [°F]', 86, 50),
  'angle,f,v,T\ndeg,MHz,m/s,°C\n0,4,2890,30\n0,5,2891,10\n',
  'f (MHz),0° (m/s),T (°C)\n4,2890,30\n5,2891,10\n',
])('corrects each row by its own temperature: %j', async (content) => {
  const { json, inputs, warnings } = await survey(content, { temperature });
  expect(json.velocity_m_s).toEqual([2897.5, 2883.5]);
  expect(inputs[0].reading.temperature).toMatchObject({ measured: [10, 30], added: [-7.5, 7.5] });
  expect(warnings).toEqual([]);
});

it('keeps the frequency that a wavelength had when it was measured', async () => {
  const { json } = await survey('wavelength_mm,v_m_s\n0.5,2000\n', {
    direction: 0,
    temperature: { ...temperature, measured: 28 },
  });
  expect(json).toMatchObject({ frequency_MHz: [4], velocity_m_s: [2006] });
});

it.each([
  [withColumn('T (°C)', 30, 10), undefined, ['not corrected for the temperature in its column']],
  [plain, { measured: 30 }, ['not corrected for the temperature of 30 °C']],
  [withColumn('t (s)', 30, 40), undefined, []],
  [withColumn('T (°C)', 30, 10), { ...temperature, measured: 20 }, ['column is not used']],
  [plain, { measured: 20, reference: 20, coefficient: 0.75 }, ['check its sign']],
])('warns where a temperature may be mishandled, case %#', async (content, given, expected) => {
  const { json, warnings } = await survey(content, { temperature: given });
  expect(json.velocity_m_s).toEqual([2890, 2891]);
  expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
});

it.each([
  [plain, temperature, 'there is no temperature column'],
  [plain, { measured: 30, coefficient: -0.75 }, 'temperature.reference and temperature.coefficient together'],
  [withColumn('Temperature', 30, 10), temperature, 'the temperature has no unit'],
  [withColumn('T (K)', -3, 10), temperature, 'a:2:4'],
])('refuses what it cannot correct, case %#', (content, given, message) =>
  expect(survey(content, { temperature: given })).rejects.toThrow(message),
);
