/**
 * A message between threads. Deno searches every key of a bare message for ports, and that means
 * each element of a typed array: seconds and gigabytes for a large graph. It does not look in a Map.
 */
export type Parcel<T> = Map<0, T>;

export function pack<T>(content: T): Parcel<T> {
  return new Map([[0, content]]);
}

export function unpack<T>(parcel: Parcel<T>): T {
  return parcel.get(0)!;
}
