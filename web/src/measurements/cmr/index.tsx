import type { Figure } from "../../figure";
import type { Measurement } from "../measurement";
import { CmrEdges } from "./CmrEdges";
import { excursionName } from "./edges";
import { speedFigure } from "./speed";
import type { CmrResult } from "./types";

function score({ cmr, cmr_u95, tiers }: CmrResult): Figure {
  return {
    label: "CMR",
    value: cmr,
    u95: cmr_u95,
    limit: tiers[0]?.from_cmr,
    comparison: "at_least",
  };
}

function coverage({ edges }: CmrResult): Figure {
  return {
    label: "Edges judged",
    value: edges.filter(({ verdict }) => verdict === "pass" || verdict === "fail").length,
    unit: `of ${edges.length}`,
    note: "all needed",
  };
}

function excursion({ edges }: CmrResult, kind: "leading" | "trailing"): Figure {
  const ofKind = edges.filter(({ edge }) => edge === kind);
  const values = ofKind.flatMap(({ overshoot_percent }) => overshoot_percent ?? []);
  return {
    label: excursionName(kind),
    value: values.length > 0 ? Math.max(...values) : null,
    limit: ofKind[0]?.limit_percent,
    comparison: "below",
    unit: "%",
    decimals: 1,
  };
}

function excursions(result: CmrResult): Figure[] {
  return [excursion(result, "leading"), excursion(result, "trailing")];
}

export const cmr: Measurement<CmrResult> = {
  title: "Motion blur",
  method:
    "The camera's frames of one refresh are shifted and averaged, as an eye that follows the edge " +
    "would see them. ClearMR's score, CMR, is clear over blurred pixels, in percent. PPF is the " +
    "speed in pixels per frame, and BEW the blurred edge's width.",
  summary: (result) => [score(result), ...excursions(result), coverage(result)],
  figures: (result) => [
    { ...score(result), label: result.missing.length > 0 ? "CMR of an incomplete set" : "CMR" },
    { label: "Tier", value: result.tier, note: result.tier === null ? "needs a pass" : undefined },
    ...excursions(result).map((each) => ({
      ...each,
      label: `Greatest ${each.label.toLowerCase()}`,
    })),
    coverage(result),
    speedFigure(result),
  ],
  draw: (view) => <CmrEdges {...view} />,
};
