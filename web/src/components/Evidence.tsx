import type { ComponentChildren } from "preact";
import type { Resource } from "../api/resource";
import { Notice } from "./Notice";

interface Props<T> {
  resource: Resource<T>;
  children: (evidence: T) => ComponentChildren;
}

/** Draws evidence once it has come, and says so meanwhile or if it cannot. */
export function Evidence<T>({ resource: { data, error }, children }: Props<T>) {
  if (data !== undefined) return <>{children(data)}</>;
  if (error === undefined) return <p class="loading">Loading the plots…</p>;
  return (
    <Notice title="The plots could not be loaded" isError>
      {error}
    </Notice>
  );
}
