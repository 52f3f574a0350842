/** A text table under a comment that calls it synthetic. Each column is [header, value of a row, decimals]. */
export function table(comment, rows, columns) {
  const cell = (value, decimals) =>
    decimals === undefined ? value : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
  const lines = rows.map((row) => columns.map(([, of, decimals]) => cell(of(row), decimals)).join());
  return `${[`# Synthetic: ${comment}`, columns.map(([header]) => header).join(), ...lines].join('\n')}\n`;
}

export const range = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

export const surveyColumns = (points, decimals) => [
  ['direction_deg', ({ direction }) => direction],
  ['frequency_MHz', ({ frequency }) => frequency],
  ['velocity_m_s', ({ velocity }) => velocity, decimals],
  ...(points[0].sd ? [['sd_m_s', ({ sd }) => Number(sd.toFixed(3))]] : []),
];

export const surveyTable = (comment, { points }, decimals = 2) =>
  table(comment, points, surveyColumns(points, decimals));

export const stressColumns = (decimals) =>
  ['s11', 's22', 's12'].map((name) => [`${name}_MPa`, (row) => row[name], decimals]);
