import { Store } from "./store";

/** `path` is a capture's id and what its page adds to it, as "g2g/63-191"; or empty. */
export type Route =
  | { page: "list" }
  | { page: "session"; id: number; path: string }
  | { page: "compare"; a: number; b: number }
  | { page: "unknown" };

function parseRoute(hash: string): Route {
  if (/^#?\/?$/.test(hash)) return { page: "list" };
  const pair = /^#\/compare\/(\d+)\/(\d+)$/.exec(hash);
  if (pair) return { page: "compare", a: Number(pair[1]), b: Number(pair[2]) };
  const match = /^#\/sessions\/(\d+)(?:\/(.*))?$/.exec(hash);
  if (!match) return { page: "unknown" };
  try {
    return { page: "session", id: Number(match[1]), path: decodeURIComponent(match[2] ?? "") };
  } catch {
    return { page: "unknown" };
  }
}

export const route = new Store(parseRoute(location.hash));

export function followLocation(): void {
  addEventListener("hashchange", () => route.set(parseRoute(location.hash)));
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export const LIST_LINK = "#/";

export function compareLink(a: number, b: number): string {
  return `#/compare/${a}/${b}`;
}

export function sessionLink(id: number, ...path: string[]): string {
  return [`#/sessions/${id}`, ...path.map(encodePath)].join("/");
}
