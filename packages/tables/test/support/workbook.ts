import { strToU8, zipSync } from 'fflate';

/** An xlsx file of these sheets, by name. A sheet is a list of rows and a row a list of values; either may be XML instead. */
export function workbook(sheets, otherParts = {}) {
  const names = Object.keys(sheets);
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (rows) =>
    typeof rows === 'string'
      ? rows
      : rows
          .map(
            (row, i) =>
              `<row r="${i + 1}">${typeof row === 'string' ? row : row.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`,
          )
          .join('');
  const parts = {
    ...otherParts,
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relation}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relation}/worksheet" Target="worksheets/s${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet ${main}><sheetData>${sheet(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
