import { ComparePage } from "./compare/ComparePage";
import { Masthead } from "./components/Masthead";
import { NotFound } from "./components/NotFound";
import { OfflineBanner } from "./components/OfflineBanner";
import { SessionList } from "./pages/SessionList";
import { SessionRoute } from "./pages/SessionRoute";
import { route } from "./route";
import { useStore } from "./store";

export function App() {
  const current = useStore(route);
  return (
    <>
      <Masthead />
      <OfflineBanner />
      <main>
        {current.page === "list" && <SessionList />}
        {current.page === "session" && <SessionRoute id={current.id} path={current.path} />}
        {current.page === "compare" && <ComparePage a={current.a} b={current.b} />}
        {current.page === "unknown" && <NotFound title="No such page">Check the link.</NotFound>}
      </main>
    </>
  );
}
