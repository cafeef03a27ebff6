import type { Result, Series } from "../../api/types";

export interface FlickerResult extends Result {
  jeita_db: number | null;
  jeita_worst_window_db: number | null;
  flicker_db_u95: number | null;
  limit_db: number;
  frequency_hz: number | null;
  windows: number;
  dominant_hz: number | null;
  pwm_hz: number | null;
  percent_flicker: number | null;
  percent_flicker_u95: number | null;
  flicker_index: number | null;
  flicker_index_u95: number | null;
  ieee_1789: "no_observable_effect" | "low_risk" | "high_risk" | null;
  svm: number | null;
}

export interface FlickerEvidence {
  spectrum: { hz: Series; raw_db: Series; weighted_db: Series; weight_db: Series };
  windows: { time_s: Series; flicker_db: Series };
  trace: { time_s: Series; min: Series; max: Series; mean: Series };
  cycle: { time_ms: Series; level: Series };
  unit: string | null;
}
