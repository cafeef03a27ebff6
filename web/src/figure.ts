import { fixed, significant, uncertainty, withUnit } from "./format";

const SIGNS = { at_least: "≥", above: ">", at_most: "≤", below: "<" };

export type Comparison = keyof typeof SIGNS;

/** A measured value, as the dashboard shows it. */
export interface Figure {
  label: string;
  /** Words stand for themselves; null could not be had. */
  value: number | string | null;
  unit?: string;
  decimals?: number;
  u95?: number | null;
  limit?: number | null;
  /** How a value that passes stands to the limit; at most, if absent. */
  comparison?: Comparison;
  /** A word that goes wherever the limit shows, such as "provisional". */
  caveat?: string;
  note?: string;
}

export function valueText({ value, decimals = 0 }: Figure): string {
  return typeof value === "string" ? value : fixed(value, decimals);
}

export function uncertaintyText({ value, u95, unit = "", decimals = 0 }: Figure): string {
  return value == null || u95 == null ? "" : withUnit(uncertainty(u95, decimals), unit);
}

export function limitText({ limit, comparison = "at_most", caveat, unit = "" }: Figure): string {
  if (limit == null) return "";
  const text = `${SIGNS[comparison]}\u00a0${withUnit(significant(limit, 7), unit)}`;
  return caveat ? `${text} (${caveat})` : text;
}
