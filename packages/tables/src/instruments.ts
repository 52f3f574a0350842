// Instruments whose settings stand in the data's own columns, so that only their format tells the two apart.
import { InputError } from '@raystress/core';
import type { GridRow } from './grid.js';
import { isNumber } from './numbers.js';

const labView = /^LabVIEW Measurement/;
const top = 200;

/** The separator that the first lines of such a file show. */
export function instrumentSeparator(lines: readonly string[]): string | undefined {
  const head = lines.slice(0, top).map((line) => line.slice(0, 40));
  const key = labView.test(head[0]) ? /^Writer_Version([\t,;])/ : /^"?HResolution *"?([\t,;])/;
  return head.map((line) => key.exec(line)?.[1]).find(Boolean);
}

/** The places of the header and of the first row of data, in a LabVIEW or Yokogawa file. */
export function instrumentLayout(
  rows: readonly GridRow[],
  file: string,
): { headerAt: number; start: number } | undefined {
  if (rows.length === 0) return undefined;
  if (labView.test(rows[0].cells[0])) {
    const headerAt = rows.findIndex(({ cells }) => cells[0] === 'X_Value');
    if (headerAt < 0) return undefined;
    const second = rows.find(({ text }, at) => at > headerAt && text?.startsWith('X_Value'));
    if (second)
      throw new InputError(
        `${file}:${second.line}: a second LabVIEW segment begins here. Save one segment to a file, or save as TDMS.`,
      );
    return { headerAt, start: headerAt + 1 };
  }
  const keys = rows.slice(0, 40).map(({ cells }) => cells[0]);
  const [headerAt, resolutionAt] = [keys.indexOf('TraceName'), keys.indexOf('HResolution')];
  if (headerAt < 0 || resolutionAt < 0) return undefined;
  const start = keys.findIndex((key, at) => at > Math.max(headerAt, resolutionAt) && (!key || isNumber(key)));
  return start < 0 ? undefined : { headerAt, start };
}
