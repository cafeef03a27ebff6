import type { Figure } from "../../figure";
import { significant } from "../../format";

type Display = Record<"ppf" | "hz" | "hres" | "vres", number | null>;

/** The pixels per frame that the score is for, and the display that they follow from. */
export function speedFigure({ ppf, hres, vres, hz }: Display): Figure {
  return {
    label: "Speed at 15°/s",
    value: ppf,
    unit: "PPF",
    decimals: 2,
    note: ppf === null ? undefined : `${hres} × ${vres} at ${significant(hz)} Hz`,
  };
}
