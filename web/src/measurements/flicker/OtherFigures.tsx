import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import type { Figure } from "../../figure";
import type { FlickerResult } from "./types";

const IEEE_1789_WORDS = {
  no_observable_effect: "No observable effect",
  low_risk: "Low risk",
  high_risk: "High risk",
};

export function OtherFigures({ result }: { result: FlickerResult }) {
  const figures: Figure[] = [
    { label: "Dominant frequency", value: result.dominant_hz, unit: "Hz", decimals: 2 },
    {
      label: "Backlight PWM",
      value: result.pwm_hz,
      unit: "Hz",
      decimals: 1,
      note: result.pwm_hz === null ? "none found" : undefined,
    },
    {
      label: "Percent flicker",
      value: result.percent_flicker,
      u95: result.percent_flicker_u95,
      unit: "%",
      decimals: 2,
    },
    {
      label: "Flicker index",
      value: result.flicker_index,
      u95: result.flicker_index_u95,
      decimals: 4,
    },
    { label: "SVM", value: result.svm, decimals: 3, note: "1 is just visible" },
    { label: "IEEE 1789", value: result.ieee_1789 && IEEE_1789_WORDS[result.ieee_1789] },
  ];
  return (
    <Panel
      title="Other figures"
      caption="They describe the periodic part of the light, and have no part in the verdict."
    >
      <Readouts figures={figures} />
    </Panel>
  );
}
