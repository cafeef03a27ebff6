import { connection } from "../api/live";
import { useStore } from "../store";

export function OfflineBanner() {
  if (useStore(connection) !== "offline") return null;
  return (
    <p class="offline-banner" role="alert">
      <strong>The daemon does not answer.</strong> What you see may be out of date. Check that{" "}
      <code>nitbench serve</code> is running; this page reconnects by itself.
    </p>
  );
}
