import { fixed, uncertainty } from "../format";
import { OUTCOME_WORDS, type Pair } from "./types";

export function signed(value: number | null, decimals: number): string {
  const text = fixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

export function spread(u95: number | null | undefined, decimals: number): string {
  return u95 == null ? "" : uncertainty(u95, decimals);
}

export function outcomeWords({ outcome, better }: Pair): string {
  return better ? `${better.toUpperCase()} is better` : OUTCOME_WORDS[outcome];
}

/** Whether the two values could be held against each other. */
export function isJudged({ outcome }: Pair): boolean {
  return outcome === "different" || outcome === "within_uncertainty" || outcome === "equal";
}

/** The class that gives a real difference its tone and its sign. */
export function markOf({ outcome, better }: Pair): string {
  if (outcome !== "different") return "";
  return better ? `mark ${better}` : "mark";
}
