/** Relative, so that the dashboard also works below a proxy's prefix. */
export const API = "api/v1";

async function refusal(response: Response): Promise<Error> {
  const body = (await response.json().catch(() => null)) as { error?: string } | null;
  return new Error(body?.error ?? `The daemon answered with status ${response.status}.`);
}

/** The body of a route's answer. Throws an Error whose message is fit to show. */
async function ask(path: string, request: RequestInit): Promise<string> {
  const response = await fetch(`${API}/${path}`, request).catch(() => {
    throw new Error("The daemon does not answer.");
  });
  if (!response.ok) throw await refusal(response);
  return response.text();
}

export function getText(path: string): Promise<string> {
  return ask(path, { cache: "no-store" });
}

export function put(path: string, value: unknown): Promise<string> {
  const headers = { "Content-Type": "application/json" };
  return ask(path, { method: "PUT", headers, body: JSON.stringify(value) });
}

export function remove(path: string): Promise<string> {
  return ask(path, { method: "DELETE" });
}

export async function getJson<T>(path: string): Promise<T> {
  return JSON.parse(await getText(path)) as T;
}
