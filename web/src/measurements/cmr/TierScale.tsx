import { Panel } from "../../components/Panel";
import { uncertaintyText } from "../../figure";
import { fixed } from "../../format";
import type { CmrResult, Tier } from "./types";

/** Where `cmr` lies along bands of equal width, in percent. The last ends twice its lead on. */
function placeOf(cmr: number, bands: Tier[]): number {
  const index = Math.max(0, bands.filter(({ from_cmr }) => from_cmr <= cmr).length - 1);
  const { tier = 0, from_cmr = 0 } = bands[index] ?? {};
  const end = bands[index + 1]?.from_cmr ?? 2 * tier - from_cmr;
  const share = Math.max(0, Math.min(1, (cmr - from_cmr) / (end - from_cmr)));
  return (100 * (index + share)) / bands.length;
}

function Pointer({ cmr, u95, bands }: { cmr: number; u95: number | null; bands: Tier[] }) {
  const place = placeOf(cmr, bands);
  const left = placeOf(cmr - (u95 ?? 0), bands);
  const right = placeOf(cmr + (u95 ?? 0), bands);
  return (
    <div class="pointer">
      <span class="span" style={{ left: `${left}%`, width: `${right - left}%` }} />
      <span class="needle" style={{ left: `${place}%` }} />
      <span class="reading" style={{ left: `clamp(4.5em, ${place}%, 100% - 4.5em)` }}>
        <strong>{fixed(cmr, 0)}</strong> {uncertaintyText({ label: "CMR", value: cmr, u95 })}
      </span>
    </div>
  );
}

/** The score among the tiers. Only a tier that was earned is filled. */
export function TierScale({ result: { cmr, cmr_u95, tier, tiers } }: { result: CmrResult }) {
  if (cmr === null) return null;
  const bands: Tier[] = [{ tier: 0, from_cmr: 0 }, ...tiers];
  return (
    <Panel
      title="Tier scale"
      tools={<span class="muted">each tier, and the CMR it starts at</span>}
      caption={
        tiers.some(({ provisional }) => provisional) && "* Provisional: not from VESA's own text."
      }
    >
      <div class="scrolls">
        <div class="tier-scale">
          <Pointer cmr={cmr} u95={cmr_u95} bands={bands} />
          <ol>
            {bands.map((band) => (
              <li key={band.tier} aria-current={band.tier === tier}>
                <span class="band">{band.tier || "none"}</span>
                {band.tier > 0 && (
                  <span class="start">
                    {band.from_cmr}
                    {band.provisional && "*"}
                  </span>
                )}
              </li>
            ))}
          </ol>
        </div>
      </div>
    </Panel>
  );
}
