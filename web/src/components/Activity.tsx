import { progress } from "../api/live";
import type { SessionStatus } from "../api/types";
import { useStore } from "../store";

/** What the daemon is doing with a session; nothing once it is analysed. */
export function Activity({ session }: { session: SessionStatus }) {
  const step = useStore(progress)[session.id];
  if (session.state === "done") return null;
  if (session.state === "queued") return <div class="activity">Waiting to be analysed</div>;
  if (session.state === "failed") {
    return <div class="activity failed">Analysis failed: {session.error}</div>;
  }
  return (
    <div class="activity">
      <progress aria-label="Analysis" value={step?.fraction} />
      <span>{step ? `${Math.round(100 * step.fraction)} % · ${step.stage}` : "Analysing"}</span>
    </div>
  );
}
