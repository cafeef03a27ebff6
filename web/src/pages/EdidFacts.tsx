import type { Edid } from "../api/types";
import { Facts } from "../components/Facts";
import { Panel } from "../components/Panel";
import { quantity } from "../format";

const SOURCES: Record<string, string> = {
  adaptive_sync: "Adaptive-Sync block",
  dynamic_range: "Dynamic range block",
  range_limits: "Base block",
  amd: "AMD block",
  hdmi_forum: "HDMI Forum block",
};

const LUMINANCE_DIGITS = 4;

/** Each block's own range, so that those which disagree are seen side by side. */
function ranges(edid: Edid): Record<string, string> {
  const facts = edid.ranges.map(({ source, min_hz, max_hz }): [string, string] => [
    SOURCES[source] ?? source,
    `${min_hz} to ${quantity(max_hz, "Hz")}${source === edid.range_source ? " (used)" : ""}`,
  ]);
  return edid.range_source === null
    ? { "Variable refresh": "not stated", ...Object.fromEntries(facts) }
    : Object.fromEntries(facts);
}

export function EdidFacts({ edid }: { edid: Edid }) {
  const facts = {
    Name: edid.name,
    Maker: edid.maker,
    Serial: edid.serial,
    Pixels: edid.width === null ? null : `${edid.width} × ${edid.height}`,
    ...ranges(edid),
    "A frame may lengthen by": quantity(edid.increase_ms || null, "ms"),
    "A frame may shorten by": quantity(edid.decrease_ms || null, "ms"),
    "HDR (ST 2084)": edid.claims_hdr ? "yes" : "no",
    Peak: quantity(edid.max_luminance, "cd/m²", LUMINANCE_DIGITS),
    "Full screen": quantity(edid.full_screen_luminance, "cd/m²", LUMINANCE_DIGITS),
    "Frame average": quantity(edid.hdr_average_luminance, "cd/m²", LUMINANCE_DIGITS),
    Black: quantity(edid.hdr_min_luminance, "cd/m²", LUMINANCE_DIGITS),
  };
  return (
    <Panel title="EDID" tools={<span class="muted">what the display claims</span>}>
      <Facts facts={facts} />
    </Panel>
  );
}
