// Attempts, kept in the browser's own database. Each is stored again whenever its log grows.
import type { Choices, Drill, Result } from "./protocol.ts";

/** Where an attempt in a class is to go, and whether it has. */
export interface HandIn {
  secret: string; // the class's
  key: string; // the learner's
  round: number;
  state: "due" | "stored" | "refused";
}

/** What is known of an attempt before it begins. */
export interface Plan {
  choices: Choices;
  simulated: boolean;
  learner?: string | undefined;
  drill?: Drill | undefined; // in the lesson
  hand_in?: HandIn | undefined;
}

export interface Attempt extends Plan {
  began_ms: number; // since 1970; it is also the key
  log: Uint8Array<ArrayBuffer>[];
  result: Result;
  finished: boolean;
  /** Releases up to 0.4.0 stored a result's reasons, misses and troubles as these English sentences. */
  english?: English;
}

interface English {
  reasons: string[];
  misses: string;
  notices: string[];
}

const STORE = "attempts";

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** It connects each time, since a phone may close the connection of a page that was hidden. */
async function transact<T>(
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const opening = indexedDB.open("cprpuck", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "began_ms" });
  const database = await settled(opening);
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = use(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

/** False if the browser has no room, or keeps nothing. */
export function keep(attempt: Attempt): Promise<boolean> {
  return transact("readwrite", (store) => store.put(attempt)).then(
    () => true,
    () => false,
  );
}

export async function forget(attempt: Attempt): Promise<void> {
  await transact("readwrite", (store) => store.delete(attempt.began_ms)).catch(() => {});
}

function withMessages(stored: Attempt): Attempt {
  if (stored.result.troubles) return stored;
  const { reasons, misses, notices } = stored.result as unknown as English;
  const sentences = reasons.map((reason) => `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`);
  return {
    ...stored,
    result: { ...stored.result, reasons: [], misses: [], troubles: [] },
    english: { reasons: sentences, misses, notices },
  };
}

/** Releases up to 0.5.0 did not store whether a result was faultless, and praised it by this rule. */
function migrated(stored: Attempt): Attempt {
  const attempt = withMessages(stored);
  const { score, weakest, reasons, troubles, drill } = attempt.result;
  const isMarred = weakest || (attempt.english?.reasons ?? reasons).length || troubles.includes("rocking");
  attempt.result.is_faultless ??= score !== null && !isMarred && drill?.passed !== false;
  return attempt;
}

/** The latest first. */
export async function earlierAttempts(): Promise<Attempt[]> {
  const stored = await transact<Attempt[]>("readonly", (store) => store.getAll()).catch(() => []);
  return stored.map(migrated).reverse();
}
