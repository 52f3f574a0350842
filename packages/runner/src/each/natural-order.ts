const pieces = (text: string) => text.toLowerCase().split(/(\d+)/);
const compare = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

/** "S-9" before "S-10", and the same in any locale. */
export function naturalOrder(a: string, b: string): number {
  const [first, second] = [pieces(a), pieces(b)];
  for (let i = 0; i < Math.min(first.length, second.length); i++) {
    const order = i % 2 === 1 ? compare(Number(first[i]), Number(second[i])) : compare(first[i], second[i]);
    if (order !== 0) return order;
  }
  return first.length - second.length || compare(a, b);
}
