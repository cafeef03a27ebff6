import type { Result, Series, Verdict } from "../../api/types";

export interface Tier {
  tier: number;
  from_cmr: number;
  provisional?: boolean;
}

export interface Speed {
  ppf: number;
  leading_cmr: number | null;
  trailing_cmr: number | null;
  cmr: number | null;
}

/** What an edge and each of its recordings have in common. */
export interface EdgeFigures {
  low: number | null;
  high: number | null;
  edge: "leading" | "trailing" | null;
  ppf: number;
  cmr: number | null;
  cmr_u95: number | null;
  overshoot_percent: number | null;
  verdict: Verdict;
}

export interface Edge extends EdgeFigures {
  low: number;
  high: number;
  limit_percent: number;
}

export interface Recording extends EdgeFigures {
  name: string;
  counted: boolean;
  frames_used: number | null;
  bew_10_90_px: number | null;
  bew_10_90_px_u95: number | null;
  bew_m_px: number | null;
  bew_m_px_u95: number | null;
  bew_e_px: number | null;
  bew_e_px_u95: number | null;
  c_m: number | null;
  r2: number | null;
  overshoot_percent_u95: number | null;
  mprt_ms: number | null;
  bet_ms: number | null;
  scale: number | null;
  measured_scale: number | null;
  measured_scale_u95: number | null;
  tilt_deg: number | null;
  tilt_deg_u95: number | null;
}

export interface CmrResult extends Result {
  cmr: number | null;
  cmr_u95: number | null;
  tier: number | null;
  ppf: number | null;
  hz: number | null;
  hres: number | null;
  vres: number | null;
  missing: string[];
  tiers: Tier[];
  speeds: Speed[];
  edges: Edge[];
  captures: Recording[];
}

export interface RecordingEvidence {
  profile: { place_px: Series; level: Series };
  knees: { place_px: Series; level: Series } | null;
  marks_10_90_px: Series | null;
  image: string | null;
  image_span_px: [number, number] | null;
}
