/** The numbers from 0 to `count - 1` by their keys, in order. Node 20 has no `Map.groupBy`. */
export function groupIndices<Key>(
  count: number,
  keyOf: (index: number) => Key,
): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let index = 0; index < count; index++) {
    const key = keyOf(index);
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  }
  return groups;
}
