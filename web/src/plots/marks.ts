// Draws limits, rules and labelled points over a plot. Canvas lengths are device pixels.
import type uPlot from "uplot";
import type { Chart, Mark } from "./chart";
import { colour, font } from "./style";

function drawLabel({ ctx, bbox }: uPlot, text: string, x: number, y: number): void {
  const room = ctx.measureText(text).width + 6 * devicePixelRatio;
  const left = Math.min(x, bbox.left + bbox.width - room);
  ctx.setLineDash([]);
  ctx.lineWidth = 4 * devicePixelRatio;
  ctx.lineJoin = "round";
  ctx.strokeStyle = colour("paper");
  ctx.strokeText(text, left, y);
  ctx.fillText(text, left, y);
}

function drawRule({ ctx }: uPlot, from: [number, number], to: [number, number]): void {
  ctx.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
  ctx.beginPath();
  ctx.moveTo(...from);
  ctx.lineTo(...to);
  ctx.stroke();
}

function drawMark(plot: uPlot, mark: Mark): void {
  if (mark.x === null || mark.y === null) return;
  const { ctx } = plot;
  const { left, top, width, height } = plot.bbox;
  const gap = 8 * devicePixelRatio;
  const x = mark.x === undefined ? left + width : plot.valToPos(mark.x, "x", true);
  let labelY = top + gap;
  if (x < left || x > left + width) return;

  ctx.strokeStyle = ctx.fillStyle = colour(mark.ink ?? "text");
  ctx.lineWidth = (mark.ink === "limit" ? 1.5 : 1) * devicePixelRatio;
  if (mark.y === undefined) {
    drawRule(plot, [x, top], [x, top + height]);
  } else {
    const y = plot.valToPos(mark.y, "y", true);
    if (mark.x === undefined) {
      drawRule(plot, [left, y], [x, y]);
    } else {
      ctx.beginPath();
      ctx.arc(x, y, gap / 2, 0, 2 * Math.PI);
      ctx.fill();
    }
    labelY = y + (mark.isBelow ? 1.4 : -1.3) * gap;
  }
  if (mark.label) drawLabel(plot, mark.label, x + gap, labelY);
}

function veilOutside(plot: uPlot, [low, high]: [number, number]): void {
  const { ctx } = plot;
  const { left, top, width, height } = plot.bbox;
  const place = (x: number) => Math.min(left + width, Math.max(left, plot.valToPos(x, "x", true)));
  ctx.fillStyle = colour("veil");
  ctx.fillRect(left, top, place(low) - left, height);
  ctx.fillRect(place(high), top, left + width - place(high), height);
}

export function drawMarks(plot: uPlot, { x, marks }: Chart): void {
  const { ctx } = plot;
  ctx.save();
  ctx.font = font(devicePixelRatio);
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  if (x.judged) veilOutside(plot, x.judged);
  for (const mark of marks) drawMark(plot, mark);
  ctx.restore();
}
