import { defineStage, InputError, materialType, param } from '@raystress/core';
import { messageOf, withContext } from '@raystress/core/internal';
import { storedMaterial } from '../stored-material.js';

function parse(bytes: Uint8Array): unknown {
  // An editor or a shell on Windows may have saved it again as UTF-16.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new InputError(
      `this is not JSON (${messageOf(cause)}). Expected the <stage id>.json of a material`,
    );
  }
}

export const fileStage = defineStage({
  name: 'material/file',
  summary: 'A material that an earlier run wrote, such as a calibrated one, with its covariance.',
  inputs: {},
  params: { file: param.file('The <stage id>.json of a stage that gave a material.') },
  output: materialType,
  run(_, { file }, context) {
    const bytes = context.readFile(file);
    try {
      const { material, synthetic, warnings } = storedMaterial(parse(bytes));
      if (synthetic) context.markSynthetic();
      for (const warning of warnings) context.warn(`${file}: when it was calibrated, ${warning}`);
      return material;
    } catch (cause) {
      throw withContext(`${file}: `, cause);
    }
  },
});
