import { counted, fixed } from "../../format";
import type { Chart, Line, Mark } from "../../plots/chart";
import { transitionName } from "./transitions";
import type { Transition, TransitionEvidence } from "./types";

function stepMarks(evidence: TransitionEvidence, row: Transition): Mark[] {
  const marks: Mark[] = [
    { y: 10, label: "10 %", isBelow: true },
    { y: 90, label: "90 %", isBelow: true },
    {
      x: evidence.t10_ms,
      y: 10,
      ink: "second",
      label: `${fixed(evidence.t10_ms, 2)} ms`,
      isBelow: true,
    },
    {
      x: evidence.t90_ms,
      y: 90,
      ink: "second",
      label: `${fixed(evidence.t90_ms, 2)} ms`,
      isBelow: true,
    },
  ];
  if (row.limit_percent !== null) {
    marks.push({
      y: 100 + row.limit_percent,
      ink: "limit",
      label: `limit +${row.limit_percent} %`,
    });
  }
  if (row.overshoot_percent) {
    const label = `peak +${fixed(row.overshoot_percent, 1)} %`;
    marks.push({
      x: evidence.peak_ms,
      y: evidence.peak_percent,
      ink: "second",
      label,
    });
  }
  return marks;
}

export function transitionChart(evidence: TransitionEvidence, row: Transition): Chart {
  const { normalised, repeats } = evidence;
  const repeatLines = repeats.map((values, index): Line => ({
    label: counted(repeats.length, "repeat"),
    values,
    ink: "pale",
    style: "thin",
    isUnlisted: index > 0,
  }));
  return {
    title: `Trace of ${transitionName(row)}`,
    caption: normalised
      ? "0 % is the settled start and 100 % the settled end, for a fall too. Choose a name in the legend to hide or show its line."
      : "No usable step was found, so these are the sensor's own levels.",
    whenEmpty: "This transition is not in the capture.",
    isTall: true,
    x: { label: "Time", unit: "ms", values: evidence.time_ms },
    y: normalised
      ? { label: "Step", unit: "%" }
      : { label: "Sensor level", unit: evidence.unit ?? "" },
    lines: [
      // Under a pulsed backlight it swings far past the step.
      {
        label: "One as recorded",
        values: evidence.raw,
        ink: "faint",
        style: "thin",
        isBackdrop: normalised,
      },
      ...repeatLines,
      { label: "Average", values: evidence.mean, ink: "main" },
    ],
    marks: normalised ? stepMarks(evidence, row) : [],
  };
}
