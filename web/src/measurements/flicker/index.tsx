import type { Figure } from "../../figure";
import type { Measurement } from "../measurement";
import { FlickerPlots } from "./FlickerPlots";
import type { FlickerResult } from "./types";

function jeita(result: FlickerResult): Figure {
  return {
    label: "JEITA flicker",
    value: result.jeita_db,
    u95: result.flicker_db_u95,
    limit: result.limit_db,
    unit: "dB",
    decimals: 2,
  };
}

export const flicker: Measurement<FlickerResult> = {
  title: "Flicker",
  method:
    "In each 2 s window the spectrum is weighted for the eye's sensitivity, and its greatest peak " +
    "from 3 to 65 Hz is read as RMS over the mean light. The figure is the mean of those readings " +
    "(Adaptive-Sync Display CTS 6.4).",
  summary: (result) => [jeita(result)],
  figures: (result) => [
    jeita(result),
    {
      label: "Worst window",
      value: result.jeita_worst_window_db,
      unit: "dB",
      decimals: 2,
      note: "not judged",
    },
    {
      label: "Frequency of the peak",
      value: result.frequency_hz,
      unit: "Hz",
      decimals: 2,
      note: "median of the windows",
    },
    { label: "Windows", value: result.windows, note: "of 2 s each" },
  ],
  draw: (view) => <FlickerPlots {...view} />,
};
