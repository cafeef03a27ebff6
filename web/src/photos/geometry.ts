import type { Point } from "../api/types";
import type { Photo } from "./types";

export const CORNER_NAMES = ["Top left", "Top right", "Bottom right", "Bottom left"];

/** Where the corners start when no screen was found, as a share of the photograph. */
const INSET = 0.2;

export function percent(share: number): string {
  return `${100 * share}%`;
}

/** The nearest whole pixel of the photograph. */
export function within({ width, height }: Photo, [x, y]: Point): Point {
  const clamp = (value: number, size: number) => Math.min(Math.max(Math.round(value), 0), size - 1);
  return [clamp(x, width), clamp(y, height)];
}

export function startingCorners(photo: Photo): Point[] {
  const [near, far] = [INSET, 1 - INSET];
  const at = (x: number, y: number) => within(photo, [x * photo.width, y * photo.height]);
  return [at(near, near), at(far, near), at(far, far), at(near, far)];
}

export function areSame(a: Point[], b: Point[]): boolean {
  return String(a) === String(b);
}
