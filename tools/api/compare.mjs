const separator = ' > ';

export const surfaceFrom = (facts) =>
  Object.fromEntries([...facts].map(([path, state]) => [path.join(separator), state]));

const parentOf = (path) => path.split(separator).slice(0, -1).join(separator);

/** What would stop working for a user of `released`. What went with its parent is not listed again. */
export function breaksBetween(released, current) {
  const isGone = (path) => Object.hasOwn(released, path) && !Object.hasOwn(current, path);
  const gone = Object.keys(released).filter((path) => isGone(path) && !isGone(parentOf(path)));
  const changed = Object.entries(current).flatMap(([path, state]) => {
    const before = released[path];
    if (before === 'optional' && state !== 'optional') return [`${path} is no longer optional`];
    if (before === 'always' && state === 'optional') return [`${path} may now be missing`];
    if (!before && state === 'required' && released[parentOf(path)]) return [`${path} is new and required`];
    return [];
  });
  return [...gone.map((path) => `${path} is gone`), ...changed];
}
