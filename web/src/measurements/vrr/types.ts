import type { Result, Series } from "../../api/types";

export interface VrrResult extends Result {
  variable: boolean | null;
  frames: number | null;
  min_hz: number | null;
  min_hz_u95: number | null;
  max_hz: number | null;
  max_hz_u95: number | null;
  median_hz: number | null;
  median_hz_u95: number | null;
  mark: "sawtooth" | "dip" | null;
}

export interface VrrEvidence {
  frames: { time_s: Series; duration_ms: Series };
  excerpt: { time_s: Series; level: Series; marks_s: Series };
  unit: string | null;
}
