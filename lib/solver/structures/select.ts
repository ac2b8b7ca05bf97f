/**
 * Quickselect (Hoare, 1961): the value that sorting would put at `rank`, among the first `count`.
 * Reorders them.
 */
export function select(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return values[rank];
}
