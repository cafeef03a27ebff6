import type { AnalysedSession } from "../api/types";
import { Facts } from "../components/Facts";
import { localTime, quantity, significant, withUnit } from "../format";

/** What was measured, and under which conditions. */
export function SessionFacts({ session }: { session: AnalysedSession }) {
  const { display, bench } = session;
  const facts = {
    Display: display.name,
    "Refresh range":
      display.max_hz === null
        ? null
        : `${significant(display.min_hz)} to ${withUnit(significant(display.max_hz), "Hz")}`,
    Ambient: quantity(bench.ambient_c, "°C"),
    "Gray 127": quantity(bench.gray127_cd_m2, "cd/m²"),
    "Warm-up": quantity(bench.warmup_min ?? null, "min"),
    "Adaptive-Sync CTS": session.cts,
    "DisplayHDR CTS": session.captures.some(({ test }) => test === "hdr") ? session.hdr_cts : null,
    Updated: localTime(session.updated_at),
    Folder: session.path,
  };
  return <Facts facts={facts} />;
}
