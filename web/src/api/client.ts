/** Relative, so that the dashboard also works below a proxy's prefix. */
export const API = "api/v1";

async function refusal(response: Response): Promise<Error> {
  const body = (await response.json().catch(() => null)) as { error?: string } | null;
  return new Error(body?.error ?? `The daemon answered with status ${response.status}.`);
}

/** The body of a route's answer. Throws an Error whose message is fit to show. */
export async function getText(path: string): Promise<string> {
  const response = await fetch(`${API}/${path}`, { cache: "no-store" }).catch(() => {
    throw new Error("The daemon does not answer.");
  });
  if (!response.ok) throw await refusal(response);
  return response.text();
}

export async function getJson<T>(path: string): Promise<T> {
  return JSON.parse(await getText(path)) as T;
}
