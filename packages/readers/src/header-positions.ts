// The distance from the source that a trace's name states, as "5 mm" or "x = 0,2 in (V)" does.
import type { InputFile } from '@raystress/core';

const headed =
  /^(?:(?:x|r|d|pos|position|distance)[\s_=:]*)?(\d+(?:[.,]\d+)?)[\s_]*(\p{L}+)(?:\s*[([][^()[\]]*[)\]])?$/iu;
/** Its comma could be a decimal one, or part thousands. */
const twoNumbers = /^[1-9]\d{0,2},\d{3}$/;

/** In mm. Nothing unless the name is one length, with its unit. */
export function positionIn(name: string, file: Pick<InputFile, 'scaleOf'>): number | undefined {
  const [, number, unit] = headed.exec(name.trim()) ?? [];
  if (!number || twoNumbers.test(number)) return undefined;
  const scale = file.scaleOf(unit, 'length');
  return scale && Number((Number(number.replace(',', '.')) * scale).toPrecision(15));
}
