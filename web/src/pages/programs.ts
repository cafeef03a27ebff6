import type { ProgramVerdict } from "../api/types";
import { tierTitle } from "../format";

/** The certification programs, by their key in a session. */
export const PROGRAMS = [
  { key: "adaptivesync", title: "AdaptiveSync" },
  { key: "mediasync", title: "MediaSync" },
  { key: "clearmr", title: "ClearMR" },
  { key: "displayhdr", title: "DisplayHDR" },
];

export function tierText({ tier }: ProgramVerdict): string {
  return tier === null ? "" : `tier ${tierTitle(tier)}`;
}
