import type { Figure } from "../../figure";
import { deltaPqFigure, percentFigure, responseFigure } from "./transitions";
import type { Transition } from "./types";

/** One quantity of the transitions, as a heat map shows it. */
export interface Layer {
  name: string;
  unit: string;
  hue: "time" | "excursion";
  /** The colour scale spans at least this, so that noise is not painted as a fault. */
  leastSpan: number;
  figure: (row: Transition) => Figure;
  fails: (row: Transition) => boolean;
  /** Whether the standard leaves the transition out of this quantity's verdict. */
  isExempt: (row: Transition) => boolean;
  exemptWords: string;
}

export const RESPONSE: Layer = {
  name: "Response time",
  unit: "ms",
  hue: "time",
  leastSpan: 1,
  figure: responseFigure,
  // Only the average has a limit.
  fails: () => false,
  isExempt: (row) => !row.in_average,
  exemptWords: "not in the average",
};

export const PERCENT: Layer = {
  name: "Overshoot",
  unit: "%",
  hue: "excursion",
  leastSpan: 20,
  figure: percentFigure,
  fails: (row) => row.verdict === "fail",
  isExempt: (row) => row.limit_percent === null && row.limit_delta_pq === null,
  exemptWords: "not judged",
};

export const DELTA_PQ: Layer = {
  ...PERCENT,
  name: "Delta-PQ",
  unit: "codes",
  figure: deltaPqFigure,
};
