// Requests to the instructor's laptop, as docs/reference/class-protocol.md has them.

const PATIENCE_MS = 4000;
const LOG_PATIENCE_MS = 60_000; // a whole class hands in at once

export interface Refusal {
  refused: string;
  retry: boolean;
}

const UNREACHED: Refusal = { refused: "unreached", retry: true };

/** With a body it posts. It never rejects. */
export async function ask<T extends object>(
  what: "roster" | "join" | "live" | "attempt",
  query: Record<string, string>,
  body?: object | Blob,
): Promise<T | Refusal> {
  const isLog = body instanceof Blob;
  const sent = isLog
    ? { method: "POST", body }
    : body && { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  try {
    const signal = AbortSignal.timeout(isLog ? LOG_PATIENCE_MS : PATIENCE_MS);
    const response = await fetch(`class/${what}?${new URLSearchParams(query)}`, { ...sent, signal });
    const reply = await response.json();
    return response.ok || "refused" in reply ? reply : UNREACHED;
  } catch {
    return UNREACHED;
  }
}
