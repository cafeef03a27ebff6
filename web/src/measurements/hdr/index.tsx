import type { Figure } from "../../figure";
import { tierTitle } from "../../format";
import type { Measurement } from "../measurement";
import { HdrPlots } from "./HdrPlots";
import { judgedTest, testFigure } from "./tests";
import { TierLadder } from "./TierLadder";
import type { HdrResult } from "./types";

function tier(result: HdrResult): Figure {
  return {
    label: "Tier reached",
    value: result.tier === null ? "None" : tierTitle(result.tier),
    note: `CTS ${result.cts}`,
  };
}

function passed({ tests, judged_tier }: HdrResult): Figure {
  return {
    label: "Tests passed",
    value: tests.filter(({ verdict }) => verdict === "pass").length,
    unit: `of ${tests.length}`,
    note: `at ${tierTitle(judged_tier)}`,
  };
}

function named(result: HdrResult, ...names: string[]): Figure[] {
  return names.flatMap((name) => judgedTest(result, name) ?? []).map(testFigure);
}

function bitDepth({ bit_depth }: HdrResult): Figure {
  return {
    label: "Bit depth, by eye",
    value: bit_depth?.answer ?? null,
    note: bit_depth ? "the operator's answer; not judged" : "no answer recorded",
  };
}

export const hdr: Measurement<HdrResult> = {
  title: "HDR",
  method:
    "A colorimeter's readings of the DisplayHDR patterns, and a recording of the rise from black, " +
    "are held against the limits of every tier. A tier is reached when all of its tests pass.",
  summary: (result) => [tier(result), { ...passed(result), note: "all needed" }],
  figures: (result) => [
    tier(result),
    passed(result),
    ...named(result, "patch", "p3"),
    bitDepth(result),
  ],
  draw: (view) => (
    <>
      <TierLadder {...view} />
      <HdrPlots {...view} />
    </>
  ),
};
