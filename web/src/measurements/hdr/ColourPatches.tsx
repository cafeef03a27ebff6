import { Panel } from "../../components/Panel";
import { counted, fixed } from "../../format";
import { judgedTest, limitWords } from "./tests";
import type { ColourPatch, HdrResult } from "./types";

function Swatch({ patch, limit }: { patch: ColourPatch; limit: number | undefined }) {
  const isLarge = (patch.delta_tp ?? 0) >= (limit ?? Infinity);
  return (
    <li class={isLarge ? "large" : undefined}>
      <span class="swatch">
        <span style={{ background: patch.target }} title={`Target ${patch.target}`} />
        <span style={{ background: patch.measured }} title={`Measured ${patch.measured}`} />
      </span>
      {isLarge && "▲"}
      {fixed(patch.delta_tp, 1)}
    </li>
  );
}

function ColourSet({ patches, limit }: { patches: ColourPatch[]; limit: number | undefined }) {
  const errors = patches.flatMap(({ delta_tp }) => delta_tp ?? []);
  const mean = errors.length > 0 ? errors.reduce((sum, each) => sum + each) / errors.length : null;
  return (
    <div>
      <h3>
        White at {patches[0]?.set} cd/m²{" "}
        <span class="muted">
          mean <strong>{fixed(mean, 2)}</strong> of {counted(patches.length, "colour")}
        </span>
      </h3>
      <ol>
        {patches.map((patch, index) => (
          <Swatch key={index} patch={patch} limit={limit} />
        ))}
      </ol>
    </div>
  );
}

export function ColourPatches({ colors, result }: { colors: ColourPatch[]; result: HdrResult }) {
  if (colors.length === 0) return null;
  const test = judgedTest(result, "color");
  return (
    <Panel
      title="Colour patches"
      tools={<span class="muted">each set's mean Delta-TP: {limitWords(test)}</span>}
      caption={
        "The target is on the left and the measured colour on the right, as near as this screen " +
        "shows them, over their Delta-TP. ▲ marks one at or past the limit, which binds only the mean."
      }
    >
      <div class="colour-sets">
        {[...new Set(colors.map(({ set }) => set))].map((set) => (
          <ColourSet
            key={set}
            patches={colors.filter((patch) => patch.set === set)}
            limit={test?.limit}
          />
        ))}
      </div>
    </Panel>
  );
}
