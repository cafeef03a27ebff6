// A picture above a plot, which keeps to the plot's x axis through every zoom.
import type uPlot from "uplot";
import type { Strip } from "./chart";

/** The room above the plot; plot.css has the picture's own height. */
export const STRIP_ROOM_PX = 84;

export function stripPlugin({ source, label, span }: Strip): uPlot.Plugin {
  const frame = Object.assign(document.createElement("div"), { className: "strip" });
  const image = frame.appendChild(Object.assign(new Image(), { src: source, alt: label }));
  function place(plot: uPlot) {
    const left = plot.valToPos(span[0], "x");
    image.style.left = `${left}px`;
    image.style.width = `${plot.valToPos(span[1], "x") - left}px`;
  }
  return { hooks: { init: (plot) => plot.over.append(frame), draw: place } };
}
