import type { Result, Series, Verdict } from "../../api/types";
import type { Comparison } from "../../figure";

/** One test against one tier's limit. */
export interface HdrTest {
  name: string;
  value: number | null;
  value_u95: number | null;
  /** A ratio over a black of 0, whose value is null. */
  infinite: boolean;
  unit: string;
  limit: number;
  comparison: Comparison;
  /** Negative falls short. */
  margin: number | null;
  /** The limit lies within the uncertainty. */
  marginal: boolean;
  provisional: boolean;
  overridden: boolean;
  readings: number;
  /** Which reading or pattern gave the value. */
  detail: string | null;
  /** What is still to be read. */
  needs: string | null;
  verdict: Verdict;
}

export interface Rung {
  tier: string;
  verdict: Verdict;
  tests: HdrTest[];
}

export interface HdrResult extends Result {
  cts: string;
  tier: string | null;
  /** The tier that `tests`, the verdict and the evidence's limits are of. */
  judged_tier: string;
  tests: HdrTest[];
  ladder: Rung[];
  next_tier: { tier: string; shortfalls: HdrTest[] } | null;
  bit_depth: { answer: string } | null;
}

export type Chromaticity = [u: number, v: number];

export interface Gamuts {
  patch: Chromaticity[] | null;
  full: Chromaticity[] | null;
  bt709: Chromaticity[];
  p3: Chromaticity[];
}

export interface TrackingLevel {
  target_cd_m2: number;
  measured_cd_m2: number;
  delta_e_itp: number;
  limit: number | null;
}

export interface WhiteRun {
  test: string;
  /** False if the table has no times. */
  timed: boolean;
  time_s: Series;
  cd_m2: Series;
  limit: number | null;
}

export interface ColourPatch {
  /** The set's white, in cd/m². */
  set: number;
  target: string;
  measured: string;
  delta_tp: number | null;
}

export interface RiseEdge {
  time_ms: Series;
  percent: Series;
  t10_ms: number | null;
  t90_ms: number | null;
  frames: number | null;
}

export interface HdrEvidence {
  gamut: Gamuts;
  tracking: TrackingLevel[];
  over_time: WhiteRun[];
  colors: ColourPatch[];
  rise: { edges: RiseEdge[] } | null;
}
