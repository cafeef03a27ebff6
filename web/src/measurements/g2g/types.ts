import type { Result, Series, Verdict } from "../../api/types";

export interface Transition {
  from: number;
  to: number;
  repeats: number;
  response_ms: number | null;
  response_ms_u95: number | null;
  overshoot_percent: number | null;
  overshoot_percent_u95: number | null;
  limit_percent: number | null;
  delta_pq: number | null;
  delta_pq_u95: number | null;
  limit_delta_pq: number | null;
  in_average: boolean;
  verdict: Verdict;
  note: string | null;
}

export interface ClearmrEstimate {
  cmr: number;
  cmr_u95: number;
  tier: number | null;
  max_overshoot_percent: number | null;
  max_undershoot_percent: number | null;
  ppf: number;
  hz: number;
  hres: number;
  vres: number;
}

export interface G2gResult extends Result {
  cts: string;
  judged: boolean;
  levels: number[];
  average_ms: number | null;
  average_ms_u95: number | null;
  average_limit_ms: number | null;
  max_overshoot_percent: number | null;
  max_undershoot_percent: number | null;
  transitions: Transition[];
  /** Both are absent unless the display's mode is known. */
  clearmr_estimate?: ClearmrEstimate | null;
  clearmr_estimate_note?: string | null;
}

export interface TransitionEvidence {
  time_ms: Series;
  mean: Series;
  repeats: Series[];
  raw: Series;
  normalised: boolean;
  unit: string | null;
  t10_ms: number | null;
  t90_ms: number | null;
  peak_ms: number | null;
  peak_percent: number | null;
}
