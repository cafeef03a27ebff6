import { useSession } from "../api/resource";
import { Activity } from "../components/Activity";
import { NotFound } from "../components/NotFound";
import { PageHeading } from "../components/PageHeading";
import { LIST_LINK } from "../route";
import { CapturePage } from "./CapturePage";
import { SessionPage } from "./SessionPage";

/** Loads a session and shows the page of it that `path` names. */
export function SessionRoute({ id, path }: { id: number; path: string }) {
  const { data: session, error } = useSession(id);
  if (error !== undefined) return <NotFound title={`Session ${id}`}>{error}</NotFound>;
  if (!session) return <p class="loading">Loading the session…</p>;
  if (!("captures" in session)) {
    return (
      <>
        <PageHeading title={session.name} trail={[{ label: "Sessions", href: LIST_LINK }]} />
        <Activity session={session} />
      </>
    );
  }
  if (path === "") return <SessionPage session={session} />;

  const capture = session.captures.find((each) => `${path}/`.startsWith(`${each.id}/`));
  if (!capture) {
    return (
      <NotFound title="No such capture">
        {session.name} has no capture {path}.
      </NotFound>
    );
  }
  return (
    <CapturePage session={session} capture={capture} part={path.slice(capture.id.length + 1)} />
  );
}
