// Zoom and pan along x for buttons and keys. Dragging with a mouse is uPlot's own.
import type uPlot from "uplot";

export interface Move {
  label: string;
  sign: string;
  keys: string[];
  /** The new span, and the shift of its middle, as multiples of the span shown. */
  scale: number;
  shift: number;
}

export const MOVES: Move[] = [
  { label: "Pan left", sign: "←", keys: ["ArrowLeft"], scale: 1, shift: -0.25 },
  { label: "Pan right", sign: "→", keys: ["ArrowRight"], scale: 1, shift: 0.25 },
  { label: "Zoom out", sign: "−", keys: ["-"], scale: 2, shift: 0 },
  { label: "Zoom in", sign: "+", keys: ["+", "="], scale: 0.5, shift: 0 },
  { label: "Show all", sign: "All", keys: ["0", "Escape"], scale: Infinity, shift: 0 },
];

/** Zooming stops when about this many points are left. */
const FEWEST_POINTS = 4;

/** uPlot's number for such a scale. */
export const LOGARITHMIC = 3 as uPlot.Scale.Distr;

export function applyMove(plot: uPlot, { scale, shift }: Move): void {
  const xs = plot.data[0];
  const { distr, min: from, max: to } = plot.scales.x ?? {};
  const [place, value] = distr === LOGARITHMIC ? [Math.log, Math.exp] : [Number, Number];
  const first = place(xs[0] ?? 0);
  const last = place(xs[xs.length - 1] ?? 0);
  if (last <= first || from === undefined || to === undefined) return;
  const [min, max] = [place(from), place(to)];
  const whole = last - first;
  const span = Math.min(whole, Math.max((max - min) * scale, (whole * FEWEST_POINTS) / xs.length));
  const middle = (min + max) / 2 + shift * (max - min);
  const start = Math.max(first, Math.min(middle - span / 2, last - span));
  plot.setScale("x", { min: value(start), max: value(start + span) });
}
