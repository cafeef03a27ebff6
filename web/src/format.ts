/** Stands for a figure that could not be had. */
export const NO_VALUE = "—";

/** With a true minus sign, and none on a value that rounds to zero. */
export function fixed(value: number | null | undefined, decimals: number): string {
  if (value == null) return NO_VALUE;
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** For values of any size, such as a sensor's level. */
export function significant(value: number | null | undefined, digits = 5): string {
  if (value == null) return NO_VALUE;
  return String(Number(value.toPrecision(digits))).replace(/^-/, "−");
}

export function withUnit(text: string, unit: string): string {
  return text === NO_VALUE || unit === "" ? text : `${text}\u00a0${unit}`;
}

export function quantity(value: number | null, unit: string, digits?: number): string | null {
  return value === null ? null : withUnit(significant(value, digits), unit);
}

/** Rounded up, so that a small uncertainty never reads as none. */
export function uncertainty(u95: number, decimals: number): string {
  const scale = 10 ** decimals;
  return `±\u00a0${fixed(Math.max(1, Math.ceil(u95 * scale - 1e-9)) / scale, decimals)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** "True Black 400" for DisplayHDR's "tb400"; any other tier is its number. */
export function tierTitle(tier: string | number): string {
  return String(tier).replace(/^tb/, "True Black ");
}

export function localTime(iso8601: string): string {
  return new Date(iso8601).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
