import type { Figure } from "../../figure";
import { significant } from "../../format";
import { gridFigure } from "../../photos/grid-figure";
import type { Measurement } from "../measurement";
import { JitterPhotos } from "./JitterPhotos";
import type { JitterResult } from "./types";

function codeRange(result: JitterResult): Figure {
  return {
    label: "Code range",
    value: result.code_range,
    u95: result.code_range_u95,
    limit: result.code_range_limit,
  };
}

function milliseconds(result: JitterResult): Figure {
  return {
    label: "Jitter",
    value: result.jitter_ms,
    u95: result.jitter_ms_u95,
    unit: "ms",
    decimals: 2,
  };
}

function pair({ pair_cells_over: value, pair_cells_limit, pair_limit_ms }: JitterResult): Figure[] {
  return value === null
    ? []
    : [
        {
          label: "Cells that differ",
          value,
          limit: pair_cells_limit,
          note:
            pair_limit_ms === undefined
              ? undefined
              : `by over ${significant(pair_limit_ms)} ms in the pair`,
        },
      ];
}

export const jitter: Measurement<JitterResult> = {
  title: "Jitter",
  method:
    "One cell is lit in each frame, so in a 1 s exposure its brightness tells how long that frame " +
    "lasted. The figure is the greatest less the least code of the counted cells, once smooth " +
    "shading is divided out (Adaptive-Sync Display CTS 9).",
  summary: (result) => [codeRange(result), milliseconds(result), ...pair(result)],
  figures: (result) => [
    codeRange(result),
    milliseconds(result),
    ...pair(result),
    {
      label: "Literal code range",
      value: result.code_range_raw,
      decimals: 1,
      note: "with shading; not judged",
    },
    gridFigure(result, `for ${significant(result.rate_hz)} Hz`),
  ],
  draw: (view) => <JitterPhotos {...view} />,
};
