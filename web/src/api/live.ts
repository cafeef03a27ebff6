// Keeps the page's copy of the session list in step with the daemon's events.
import { Store } from "../store";
import { API, getJson } from "./client";
import type { Health, Progress, SessionRow } from "./types";

const RECONNECT_MS = 1500;

export const connection = new Store<"connecting" | "live" | "offline">("connecting");
export const health = new Store<Health | null>(null);
export const sessions = new Store<SessionRow[] | null>(null);
export const progress = new Store<Record<number, Progress | undefined>>({});
/** Counts that rise when a page should fetch again: for all sessions, and by session id. */
export const revisions = new Store<{ all: number; [id: number]: number | undefined }>({ all: 0 });

let events: EventSource | undefined;
let reconnectTimer: number | undefined;
/** Rows announced while the list is on its way, which may be newer than the list. */
let announced: SessionRow[] | undefined;

function withRow(rows: SessionRow[], row: SessionRow): SessionRow[] {
  if (!rows.some(({ id }) => id === row.id)) return [row, ...rows];
  return rows.map((old) => (old.id === row.id ? row : old));
}

function onSession(row: SessionRow): void {
  announced?.push(row);
  if (sessions.value) sessions.set(withRow(sessions.value, row));
  progress.set({ ...progress.value, [row.id]: undefined });
  revisions.set({ ...revisions.value, [row.id]: (revisions.value[row.id] ?? 0) + 1 });
}

async function reload(): Promise<void> {
  const meanwhile: SessionRow[] = [];
  announced = meanwhile;
  const answers = await Promise.all([
    getJson<{ sessions: SessionRow[] }>("sessions"),
    getJson<Health>("health"),
  ]).catch(() => null);
  if (announced !== meanwhile) return;
  announced = undefined;
  if (!answers) {
    onLost();
    return;
  }
  sessions.set(meanwhile.reduce(withRow, answers[0].sessions));
  health.set(answers[1]);
  revisions.set({ ...revisions.value, all: revisions.value.all + 1 });
  connection.set("live");
}

function disconnect(): void {
  clearTimeout(reconnectTimer);
  events?.close();
  announced = undefined;
}

/** EventSource gives up for good after an error status, so reconnecting is done here. */
function onLost(): void {
  disconnect();
  connection.set("offline");
  reconnectTimer = setTimeout(connect, RECONNECT_MS);
}

function connect(): void {
  disconnect();
  if (document.hidden) return;
  events = new EventSource(`${API}/events`);
  events.addEventListener("open", () => void reload());
  events.addEventListener("resync", () => void reload());
  events.addEventListener("error", onLost);
  events.addEventListener("session", ({ data }: MessageEvent<string>) => {
    onSession(JSON.parse(data) as SessionRow);
  });
  events.addEventListener("progress", ({ data }: MessageEvent<string>) => {
    const step = JSON.parse(data) as Progress;
    progress.set({ ...progress.value, [step.id]: step });
  });
}

export function followDaemon(): void {
  // A browser allows six connections to a host: hidden tabs must not use them up.
  document.addEventListener("visibilitychange", connect);
  connect();
}
