import { InputError } from '@raystress/core';
import { didYouMean, messageOf } from '@raystress/core/internal';
import { startsWith } from '../decode.js';
import type { Sheet } from './xlsx.js';

const signatures = { zip: [0x50, 0x4b, 3, 4], oldExcel: [0xd0, 0xcf, 0x11, 0xe0] };

/** By its content. An old Excel file counts, so that it is refused as one and not as binary text. */
export const isWorkbook = (bytes: Uint8Array): boolean =>
  Object.values(signatures).some((signature) => startsWith(bytes, signature));

/** The values of every sheet, or of the one that is `wanted`, as they stand. A date is text in ISO form. */
export async function workbookSheets(bytes: Uint8Array, file: string, wanted?: string): Promise<Sheet[]> {
  if (startsWith(bytes, signatures.oldExcel))
    throw new InputError(`${file}: this is an old or password-protected Excel file. Save it as xlsx or CSV.`);
  const { readSheets } = await import('./xlsx.js');
  let sheets: Sheet[];
  try {
    sheets = readSheets(bytes);
  } catch (error) {
    throw new InputError(
      `${file}: cannot be read as an xlsx workbook: ${messageOf(error)}. Save it again as xlsx or CSV.`,
    );
  }
  if (wanted === undefined) return sheets;
  const named = sheets.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (named.length > 0) return named;
  const names = sheets.map(({ name }) => name);
  throw new InputError(`${file}: there is no sheet "${wanted}". ${didYouMean(wanted, names)}`);
}
