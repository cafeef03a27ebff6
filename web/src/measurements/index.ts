import type { Capture } from "../api/types";
import { cmr } from "./cmr";
import { flicker } from "./flicker";
import { framedrop } from "./framedrop";
import { g2g } from "./g2g";
import { hdr } from "./hdr";
import { jitter } from "./jitter";
import type { Measurement } from "./measurement";
import { vrr } from "./vrr";

/** By a capture's `test`. An entry here gives a test its row and its page. */
const MEASUREMENTS: Record<string, Measurement> = {
  flicker,
  vrr,
  g2g,
  framedrop,
  jitter,
  cmr,
  hdr,
};

/** A test stored by a newer nitbench still shows its verdict and findings. */
export function measurementOf(test: string): Measurement {
  return (
    MEASUREMENTS[test] ?? {
      title: test,
      method: "This version of nitbench cannot draw this test.",
      summary: () => [],
      figures: () => [],
      draw: () => null,
    }
  );
}

/** "zigzag-center" for "flicker/zigzag-center", "24 Hz" for "jitter/24", or a lone test's title. */
export function captureName({ id, test }: Capture): string {
  if (id === test) return measurementOf(test).title;
  const name = id.startsWith(`${test}/`) ? id.slice(test.length + 1) : id;
  return /^[\d.]+$/.test(name) ? `${name} Hz` : name;
}

export function captureTitle(capture: Capture): string {
  const { title } = measurementOf(capture.test);
  const name = captureName(capture);
  return name === title ? title : `${title}: ${name}`;
}
