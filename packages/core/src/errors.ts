import { pluginPlaceOf } from './plugin-places.js';

export { notePluginFile } from './plugin-places.js';

/** A bad pipeline or input, which the user can mend. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Valid input for which no answer could be computed. */
export class ComputationError extends Error {
  override readonly name = 'ComputationError';
}

/** Goes by name, not by class, because a plugin may bring its own copy of this package. */
export function exitCodeOf(error: unknown): 2 | 3 {
  return error instanceof Error && error.name === 'InputError' ? 2 : 3;
}

/** The message, with the file and line after its first line if a plugin's code led to it. */
export function placedMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const place = pluginPlaceOf(error);
  return place ? String(error.message).replace(/$/m, () => ` (at ${place})`) : error.message;
}

/** An InputError or a ComputationError speaks for itself. Any other may be a plugin's bug, and says where it is. */
export function messageOf(error: unknown): string {
  const isMeant = error instanceof Error && ['InputError', 'ComputationError'].includes(error.name);
  return isMeant ? error.message : placedMessage(error);
}

/** The stacks of an error and of its causes. */
export function stackOf(error: unknown): string {
  // A set ends a chain that leads back to itself.
  const chain = new Set([error]);
  for (const link of chain) if (link instanceof Error && link.cause !== undefined) chain.add(link.cause);
  const onlyAddsContext = (link: unknown) =>
    link instanceof Error && link.cause instanceof Error && link.message.endsWith(messageOf(link.cause));
  return [...chain]
    .filter((link, i) => i === chain.size - 1 || !onlyAddsContext(link))
    .map((link) => (link instanceof Error && link.stack) || String(link))
    .join('\nCaused by ');
}

/** Edits that turn one word into the other; swapping two neighbours counts once. */
function editDistance(a: string, b: string): number {
  const cost = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    cost[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      cost[i][j] = Math.min(
        cost[i - 1][j] + 1,
        cost[i][j - 1] + 1,
        cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? cost[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return cost[a.length][b.length];
}

/** The sentence that follows "unknown x.": the nearest known name if one is near, and what is expected. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const typed = word.slice(0, 80).toLowerCase();
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(typed, name.slice(0, 80).toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  const guess =
    nearest.distance <= Math.max(1, typed.length / 3)
      ? nearest.name
      : known.find((name) => typed.length > 2 && name.toLowerCase().includes(typed));
  const expected = `Expected one of: ${known.slice(0, 40).join(', ')}${known.length > 40 ? ', …' : '.'}`;
  if (guess === undefined) return expected;
  return known.length > 12 ? `Did you mean "${guess}"?` : `Did you mean "${guess}"? ${expected}`;
}

/** The error with `context` before its message. It keeps its exit code. */
export function withContext(context: string, cause: unknown): Error {
  const message = context + messageOf(cause);
  return exitCodeOf(cause) === 2
    ? new InputError(message, { cause })
    : new ComputationError(message, { cause });
}
