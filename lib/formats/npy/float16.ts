/** IEEE 754 half precision, which Node 20 does not have. */

/** The number that these 16 bits stand for. */
export function fromFloat16(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

/** The nearest number of half precision. A tie goes to the even one. */
export function roundToFloat16(value: number): number {
  const size = Math.abs(value);
  if (size >= 65520) return value * Infinity;
  const unit = 2 ** Math.max(Math.floor(Math.log2(size)) - 10, -24);
  // At 2^52 units a double has no bits below the unit, so the sum does the rounding.
  return Math.sign(value) * (size + 2 ** 52 * unit - 2 ** 52 * unit);
}
