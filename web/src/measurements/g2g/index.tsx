import type { Verdict } from "../../api/types";
import type { Figure } from "../../figure";

import type { Measurement } from "../measurement";
import { BlurEstimate } from "./BlurEstimate";
import { G2gMaps } from "./G2gMaps";
import { responseFigure, slowest, transitionName } from "./transitions";
import type { G2gResult } from "./types";

function average(result: G2gResult): Figure {
  return {
    label: "Average response",
    value: result.average_ms,
    u95: result.average_ms_u95,
    limit: result.judged ? result.average_limit_ms : null,
    unit: "ms",
    decimals: 2,
  };
}

function slowestFigure({ transitions }: G2gResult): Figure {
  const row = slowest(transitions);
  if (row?.response_ms == null) return { label: "Slowest", value: null };
  return { ...responseFigure(row), label: `Slowest, ${transitionName(row)}` };
}

function failures({ transitions }: G2gResult): Figure {
  const count = (verdict: Verdict) => transitions.filter((row) => row.verdict === verdict).length;
  const judged = count("pass") + count("fail");
  return {
    label: "Excursions failed",
    value: judged > 0 ? count("fail") : null,
    unit: `of ${judged}`,
    note: "none allowed",
  };
}

function coverage({ transitions, judged, cts }: G2gResult): Figure {
  const timed = transitions.filter((row) => row.response_ms !== null).length;

  return {
    label: "Transitions timed",
    value: timed,
    unit: `of ${transitions.length}`,
    note: judged ? `levels of CTS ${cts}` : "not the CTS's levels: not judged",
  };
}

export const g2g: Measurement<G2gResult> = {
  title: "Gray to gray",
  method:
    "A response runs from 10 to 90 % of the step between the settled levels, once noise, refresh " +
    "ripple and backlight PWM are removed. Overshoot is the excursion past the final level " +
    "(Adaptive-Sync Display CTS 7).",
  summary: (result) => (result.judged ? [average(result), failures(result)] : [average(result)]),
  figures: (result) => [
    average(result),
    ...(result.judged ? [failures(result)] : []),
    slowestFigure(result),
    {
      label: "Greatest overshoot",
      value: result.max_overshoot_percent,
      unit: "%",
      decimals: 1,
      note: result.judged ? "of the rises judged" : "of the rises",
    },
    {
      label: "Greatest undershoot",
      value: result.max_undershoot_percent,
      unit: "%",
      decimals: 1,
      note: result.judged ? "of the falls judged" : "of the falls",
    },
    coverage(result),
  ],
  draw: (view) => (
    <>
      <G2gMaps {...view} />
      <BlurEstimate result={view.result} />
    </>
  ),
};
