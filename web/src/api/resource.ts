import { useEffect, useMemo, useState } from "preact/hooks";
import type { SessionComparison } from "../compare/types";
import { encodePath } from "../route";
import { useStore } from "../store";
import { getText } from "./client";
import { revisions } from "./live";
import type { Session } from "./types";

/** Neither member is set while the first answer is awaited. */
export interface Resource<T> {
  data?: T;
  error?: string;
}

interface Answer {
  path: string;
  text?: string;
  error?: string;
}

/** Fetches a route of a session, and again whenever the daemon says that it or `other` changed. */
function useSessionRoute<T>(id: number, suffix: string, other = id): Resource<T> {
  const path = `sessions/${id}${suffix}`;
  const { all, [id]: own, [other]: others } = useStore(revisions);
  const [answer, setAnswer] = useState<Answer>({ path });

  useEffect(() => {
    let isWanted = true;
    void getText(path)
      .then(
        (text): Answer => ({ path, text }),
        (error: unknown): Answer => ({ path, error: (error as Error).message }),
      )
      .then((latest) => {
        if (isWanted) setAnswer(latest);
      });
    return () => (isWanted = false);
  }, [path, all, own, others]);

  // An unchanged answer keeps its identity, and so a plot keeps its zoom.
  const { text, error } = answer.path === path ? answer : {};
  const data = useMemo(() => (text === undefined ? undefined : (JSON.parse(text) as T)), [text]);
  return { data, error };
}

export function useSession(id: number): Resource<Session> {
  return useSessionRoute(id, "");
}

export function useComparison(a: number, b: number): Resource<SessionComparison> {
  return useSessionRoute(a, `/compare/${b}`, b);
}

export function useEvidence<T>(id: number, key: string): Resource<T> {
  return useSessionRoute(id, `/evidence/${encodePath(key)}`);
}
