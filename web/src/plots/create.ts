import uPlot from "uplot";
import { significant, withUnit } from "../format";
import type { Chart, Line, Quantity } from "./chart";
import { drawMarks } from "./marks";
import { colour, font } from "./style";
import { STRIP_ROOM_PX, stripPlugin } from "./strip";
import { LOGARITHMIC } from "./zoom";

const HEIGHT_PX = 220;
const TALL_HEIGHT_PX = 330;
/** Room above and below the lines, as a share of their span; labels of marks need it. */
const MARGIN = 0.1;
/** The same on a logarithmic axis, as a factor. */
const LOG_MARGIN = 1.5;
const WHOLE_STEPS = [1, 2, 5, 10, 20, 50, 100];

function readout({ unit }: Quantity): uPlot.Series.Value {
  return (_plot, value: number | null) => (value == null ? "" : withUnit(significant(value), unit));
}

function axis({ label, unit, isCount }: Quantity, size: number): uPlot.Axis {
  const rule = { stroke: colour("grid"), width: 1 };
  return {
    label: unit ? `${label} (${unit})` : label,
    labelFont: font(),
    labelSize: 20,
    font: font(),
    size,
    stroke: colour("text"),
    grid: rule,
    ...(isCount && { incrs: WHOLE_STEPS }),
    ticks: { ...rule, size: 4 },
    values: (_plot, ticks) =>
      ticks.map((tick: number | null) => (tick === null ? "" : significant(tick, 7))),
  };
}

function series({ label, ink, style, isUnlisted, isBackdrop }: Line, y: Quantity): uPlot.Series {
  const stroke = colour(ink);
  const hasDots = style?.endsWith("dots") ?? false;
  return {
    label,
    stroke,
    auto: !isBackdrop,
    class: isUnlisted ? "unlisted" : undefined,
    width: style ? 1 : 1.75,
    dash: style?.startsWith("dashed") ? [6, 4] : undefined,
    points: { show: hasDots, size: style === "dots" ? 3.5 : 6, fill: stroke },
    value: readout(y),
    ...(style === "dots" && { paths: () => null }),
  };
}

function yRange({ y, marks }: Chart): uPlot.Range.Function {
  const always = [...(y.includes ?? []), ...marks.map((mark) => mark.y)];
  return (_plot, least: number | null, greatest: number | null) => {
    const shown = [least, greatest, ...always].filter((value) => value != null);
    if (shown.length === 0) return [0, 1];
    const low = Math.max(Math.min(...shown), y.floor ?? -Infinity);
    const high = Math.max(...shown);
    const margin = MARGIN * (high - low || Math.abs(high) || 1);
    return [low === 0 || low === y.floor ? low : low - margin, high + margin];
  };
}

/** Fitted to the values; uPlot would widen it to whole decades, and so undo a zoom. */
function logScale(room: number): uPlot.Scale {
  return {
    distr: LOGARITHMIC,
    range: (_plot, least: number | null, greatest: number | null) =>
      least === null || greatest === null ? [1, 10] : [least / room, greatest * room],
  };
}

/** uPlot takes columns of one length, with a number in every place of the first. */
function columns({ x, lines }: Chart): uPlot.AlignedData {
  const places = x.values.flatMap((value, index) => (value === null ? [] : [index]));
  return [
    x.values.filter((value) => value !== null),
    ...lines.map(({ values }) => places.map((index) => values[index] ?? null)),
  ];
}

function showNamesakesAlike(plot: uPlot, index: number | null): void {
  const changed = plot.series[index ?? 0];
  plot.series.forEach(({ label, show }, other) => {
    if (other > 0 && label === changed?.label && show !== changed?.show) {
      plot.setSeries(other, { show: changed?.show }, false);
    }
  });
}

/** The caller destroys the plot. */
export function createPlot(chart: Chart, parent: HTMLElement): uPlot {
  const stripPx = chart.strip ? STRIP_ROOM_PX : 0;
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: stripPx + (chart.isTall ? TALL_HEIGHT_PX : HEIGHT_PX),
    padding: [stripPx + 8, 14, 0, 0],
    scales: {
      x: { time: false, ...(chart.x.isLog && logScale(1)) },
      y: chart.y.isLog ? logScale(LOG_MARGIN) : { range: yRange(chart) },
    },
    axes: [axis(chart.x, 26), axis(chart.y, 58)],
    cursor: { y: false, points: { show: false } },
    series: [
      { label: chart.x.label, value: readout(chart.x) },
      ...chart.lines.map((line) => series(line, chart.y)),
    ],
    bands: chart.band && [{ series: [chart.band[0] + 1, chart.band[1] + 1], fill: colour("pale") }],
    plugins: chart.strip ? [stripPlugin(chart.strip)] : [],
    hooks: { draw: [(plot) => drawMarks(plot, chart)], setSeries: [showNamesakesAlike] },
  };
  return new uPlot(options, columns(chart), parent);
}
