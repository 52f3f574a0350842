// Between a survey's values and those along one axis, whose places in the survey are `points`.

export function addGathered(
  along: Float64Array,
  survey: Float64Array,
  points: Int32Array,
  weight: number,
): void {
  for (let i = 0; i < points.length; i++) along[i] += weight * survey[points[i]];
}

export function scatter(along: Float64Array, survey: Float64Array, points: Int32Array): void {
  for (let i = 0; i < points.length; i++) survey[points[i]] = along[i];
}
