import type { Point } from "../api/types";

export type CellState = "counted" | "border" | "seam" | "clipped" | "fault";

/** A cell of the grid, or any other stretch of a row. */
export interface Cell {
  row: number;
  /** Shares of the screen's width. */
  left: number;
  right: number;
  code: number | null;
  state: CellState;
}

export interface Photo {
  width: number;
  height: number;
  /** Previews, as data: addresses. */
  photo: string;
  straightened: string | null;
  corners: Point[] | null;
  corners_given: boolean;
  rows: number;
  columns: number;
  cells: Cell[];
}

export interface PhotoEvidence {
  photos: Photo[];
}
