// What the page keeps in the browser. Unless it says otherwise, a function throws or rejects when storage is blocked or
// full.

const FILES_KEPT = 3;

/** One stored text. It is undefined if there is none, or storage is blocked. @param {string} key */
export function record(key) {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The same for a setting. @param {string} name */
export const recall = (name) => record(`bondcalc:${name}`);

/** @param {string} name @param {string} value @returns {boolean} Whether it will outlive a reload. */
export function remember(name, value) {
  try {
    localStorage.setItem(`bondcalc:${name}`, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether a change of this key is a change of the user's own bonds.
 * @param {string | null} key Null when all are cleared.
 */
export const isRecord = (key) => key === null || /^bondcalc:(bond|holding|holdings\.\w+)\b/.test(key);

/** Keys and records in turn, oldest first. @param {string} kind */
export function saved(kind) {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(`bondcalc:${kind}:`));
  return keys.sort().flatMap((key) => [key, localStorage.getItem(key) ?? ""]);
}

/**
 * Whether the browser promises to keep the storage. It is asked to, if `asks`. This never rejects.
 * @param {boolean} asks
 */
export async function persists(asks) {
  try {
    return await (asks ? navigator.storage.persist() : navigator.storage.persisted());
  } catch {
    return false;
  }
}

let lastSaved = 0;

/**
 * Each record has a key of its own, so two tabs never overwrite each other.
 * @param {string} kind
 * @param {string} text
 * @param {string} [key]
 * @returns {string} The record's key.
 */
export function save(kind, text, key) {
  lastSaved = Math.max(Date.now(), lastSaved + 1);
  const storedAt = key ?? `bondcalc:${kind}:${lastSaved}-${Math.random().toString(36).slice(2, 8)}`;
  localStorage.setItem(storedAt, text);
  return storedAt;
}

/** @param {string} key */
export function forget(key) {
  localStorage.removeItem(key);
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function done(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBTransactionMode} mode */
async function fileStore(mode) {
  const opening = indexedDB.open("bondcalc", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  const database = await done(opening);
  const store = database.transaction("files", mode).objectStore("files");
  database.close();
  return store;
}

/**
 * Keeps an index's files, which are too large for a link, for after a reload.
 * @param {string} id
 * @param {Uint8Array[]} files
 */
export async function keepFiles(id, files) {
  const store = await fileStore("readwrite");
  store.put(files, id);
  for (const old of (await done(store.getAllKeys())).slice(0, -FILES_KEPT)) store.delete(old);
  await new Promise((resolve, reject) => Object.assign(store.transaction, { oncomplete: resolve, onabort: reject }));
}

/** @param {string} id @returns {Promise<Uint8Array[] | undefined>} */
export async function keptFiles(id) {
  return done((await fileStore("readonly")).get(id));
}
