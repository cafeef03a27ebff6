import type { Result } from "../../api/types";

export interface FramedropResult extends Result {
  rate_hz: number | null;
  min_rate_hz: number | null;
  random: boolean;
  rows: number | null;
  columns: number | null;
  dropped: number | null;
  /** Absent from a result that an older nitbench stored, when none was allowed. */
  dropped_limit?: number;
}
