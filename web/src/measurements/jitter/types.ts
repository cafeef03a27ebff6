import type { Result, Series } from "../../api/types";
import type { PhotoEvidence } from "../../photos/types";

export interface JitterResult extends Result {
  rate_hz: number | null;
  rows: number | null;
  columns: number | null;
  code_range: number | null;
  code_range_u95: number | null;
  code_range_raw: number | null;
  code_range_limit: number | null;
  jitter_ms: number | null;
  jitter_ms_u95: number | null;
  pair_cells_over: number | null;
  /** Both are absent from a result that an older nitbench stored. */
  pair_cells_limit?: number;
  pair_limit_ms?: number;
  cadence: string | null;
}

export interface JitterEvidence extends PhotoEvidence {
  /** For each photograph. */
  frames: { cell: Series; duration_ms: Series }[];
}
