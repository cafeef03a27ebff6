import { fixed, significant, uncertainty, withUnit } from "./format";

/** A measured value, as the dashboard shows it. */
export interface Figure {
  label: string;
  /** Words stand for themselves; null could not be had. */
  value: number | string | null;
  unit?: string;
  decimals?: number;
  u95?: number | null;
  /** The greatest value that passes. */
  limit?: number | null;
  /** The least value that passes. */
  least?: number;
  note?: string;
}

export function valueText({ value, decimals = 0 }: Figure): string {
  return typeof value === "string" ? value : fixed(value, decimals);
}

export function uncertaintyText({ value, u95, unit = "", decimals = 0 }: Figure): string {
  return value == null || u95 == null ? "" : withUnit(uncertainty(u95, decimals), unit);
}

export function limitText({ limit, least, unit = "" }: Figure): string {
  if (least !== undefined) return `≥\u00a0${withUnit(significant(least), unit)}`;
  return limit == null ? "" : `≤\u00a0${withUnit(significant(limit, 4), unit)}`;
}
