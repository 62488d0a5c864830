/** Copies numbers into a column. JSON writes a missing sample as `null`, which stays missing. */
export function columnOf(values: ArrayLike<number | null | undefined>): Float64Array {
  return ArrayBuffer.isView(values)
    ? new Float64Array(values as ArrayLike<number>)
    : Float64Array.from(values, (value) => value ?? NaN);
}
