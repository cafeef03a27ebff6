import type { Finding, ProgramVerdict, Verdict } from "../api/types";

export type Letter = "a" | "b";

export const OUTCOME_WORDS = {
  different: "Different",
  within_uncertainty: "Within uncertainty",
  equal: "Equal",
  no_uncertainty: "No uncertainty known",
  not_comparable: "Not comparable",
  doubtful: "Doubtful capture",
  only_a: "Only in A",
  only_b: "Only in B",
};

export type Outcome = keyof typeof OUTCOME_WORDS;

export interface Side {
  value: number | null;
  value_u95: number | null;
  infinite: boolean;
  verdict: Verdict;
  basis: string | null;
}

export interface Pair extends Record<Letter, Side | null> {
  key: string;
  capture: string;
  test: string;
  title: string;
  unit: string;
  decimals: number;
  headline: boolean;
  difference: number | null;
  difference_u95: number | null;
  outcome: Outcome;
  better: Letter | null;
}

export interface Label {
  name: string;
  display_name: string | null;
  simulated: boolean;
  verdict: Verdict;
}

export interface SessionComparison extends Record<Letter, Label> {
  findings: Finding[];
  programs: Record<string, Record<Letter, ProgramVerdict> & { title: string; different: boolean }>;
  counts: Record<Outcome | "a_better" | "b_better", number>;
  figures: Pair[];
}
