// Settings that are written as text, in a header or an attribute: "1.007E-06", "10 ns".

const leadingNumber = /^([-+]?(?:\d+[.,]?\d*|\.\d+)(?:e[-+]?\d+)?)(\p{L}{0,12}|%)$/iu;
const axisUnitName = /^(x|h|t)(?:orizontal|ime)?[\W_]*units?\W*$/i;

/** A number, with the unit that is joined to it. `groups` says that a comma before three digits marks thousands. */
export function numberOfWord(word: string, groups = false): { value: number; unit: string } | undefined {
  const [, digits, unit] = leadingNumber.exec(word.slice(0, 60).replace('−', '-')) ?? [];
  if (!digits) return undefined;
  const isGrouped = groups && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits);
  return { value: Number(digits.replace(',', isGrouped ? '' : '.')), unit };
}

/** A text that is one number and perhaps its unit. */
export const numberOfText = (text: string): ReturnType<typeof numberOfWord> =>
  numberOfWord(text.trim().replace(/(?<=\d) (?=\p{L}+$)/u, ''));

/** Whether a setting gives the unit of others, as XUnits does of XInc and XOrg. */
export const isAxisUnit = (name: string): boolean => axisUnitName.test(name);

/** The unit that one of the `texts` gives to a start or an interval of this name. */
export function axisUnitOf(
  name: string,
  texts: readonly (readonly [string, string | undefined])[],
): string | undefined {
  const letter = /^(x|h|t)\w*?[\W_]*(?:inc|org|orig|zero|start|offset|interval|0)[a-z]*$/i
    .exec(name)?.[1]
    .toLowerCase();
  return letter && texts.find(([key]) => axisUnitName.exec(key)?.[1].toLowerCase() === letter)?.[1];
}
