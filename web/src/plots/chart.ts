// What a plot shows. Pages describe charts; only this folder knows uPlot.
import type { Series } from "../api/types";

/** Each is a colour `--plot-NAME` of the theme. */
export type Ink =
  "main" | "second" | "pale" | "faint" | "limit" | "text" | "grid" | "paper" | "veil";

export interface Quantity {
  label: string;
  unit: string;
  /** Its axis has ticks at whole numbers only. */
  isCount?: boolean;
  /** Its axis is logarithmic, so every value must be above 0. */
  isLog?: boolean;
}

export interface Line {
  /** Lines with the same label are hidden and shown together. */
  label: string;
  values: Series;
  ink: Ink;
  style?: "thin" | "dashed" | "dots" | "joined dots" | "dashed dots";
  /** Left out of the legend. */
  isUnlisted?: boolean;
  /** The y axis is not stretched to hold it. */
  isBackdrop?: boolean;
}

/** A rule at `x` or at `y`, or a point at both. A null coordinate leaves the mark out. */
export interface Mark {
  x?: number | null;
  y?: number | null;
  label?: string;
  ink?: Ink;
  /** The label is above a point or a level rule unless this is set. */
  isBelow?: boolean;
}

/** A picture whose left and right sides are at `span` on the x axis. */
export interface Strip {
  source: string;
  label: string;
  span: [number, number];
}

export interface Chart {
  title: string;
  caption: string;
  /** Said in place of a plot that has no points. */
  whenEmpty: string;
  isTall?: boolean;
  /** What lies outside `judged` is veiled. */
  x: Quantity & { values: Series; judged?: [number, number] };
  /** The axis always shows the marks and `includes`, and nothing below `floor`. */
  y: Quantity & { includes?: number[]; floor?: number };
  /** Drawn in this order. */
  lines: Line[];
  /** The indices of an upper and a lower line, filled between. */
  band?: [number, number];
  marks: Mark[];
  /** Shown above the lines. */
  strip?: Strip;
}

export function isEmpty({ lines }: Chart): boolean {
  return lines.every(({ values }) => values.every((value) => value === null));
}
