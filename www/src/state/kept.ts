// What the browser keeps between visits. Where it refuses storage, nothing is kept or thrown.

import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import { build } from "../wasm/modules";
import { Signal } from "./signal";

/** Beyond this many bytes, what was used longest ago goes. */
export const KEPT_LIMIT = 200e6;
/** Milliseconds after which the page goes on without a database that does not open. */
const PATIENCE = 3000;

export type Shelf = "files" | "runs";

/** Stored apart from the values, so that making room does not read them. */
interface Label {
  id: string;
  bytes: number;
  used: number;
}

interface Schema extends DBSchema {
  values: { key: string; value: unknown };
  labels: { key: string; value: Label };
}

type Names = ["values", "labels"];
type Store<Name extends Names[number]> = IDBPObjectStore<Schema, Names, Name, "readwrite">;

/** How much is kept, as of this page's latest look. */
export const keptBytes = new Signal(0);

/** Another build may pack files or compute results differently, so it sees none of these. */
const idOf = (shelf: Shelf, key: string) => `${build} ${shelf} ${key}`;

let database: Promise<IDBPDatabase<Schema>> | undefined;

async function open() {
  const opening = openDB<Schema>("hopcache", 1, {
    upgrade(fresh) {
      fresh.createObjectStore("values");
      fresh.createObjectStore("labels", { keyPath: "id" });
    },
  });
  return Promise.race([opening, new Promise<never>((_, reject) => setTimeout(reject, PATIENCE))]);
}

/** Gives the result of `work` once it is committed, or nothing if it could not be. */
async function transact<T>(work: (values: Store<"values">, labels: Store<"labels">) => Promise<T>) {
  try {
    database ??= open();
    const transaction = (await database).transaction<Names, "readwrite">(
      ["values", "labels"],
      "readwrite",
    );
    const working = work(transaction.objectStore("values"), transaction.objectStore("labels"));
    return (await Promise.all([working, transaction.done]))[0];
  } catch {
    return undefined;
  }
}

/** Drops the least recently used beyond the limit, and gives the bytes that are left. */
async function trim(values: Store<"values">, labels: Store<"labels">) {
  const all = await labels.getAll();
  let total = 0;
  for (const { id, bytes } of all.sort((a, b) => b.used - a.used)) {
    if (total + bytes <= KEPT_LIMIT) total += bytes;
    else await Promise.all([values.delete(id), labels.delete(id)]);
  }
  return total;
}

/** Keeps a value of about `bytes`, in place of any under the same key. False if it was not kept. */
export async function keep(shelf: Shelf, key: string, value: unknown, bytes: number) {
  if (bytes > KEPT_LIMIT) return false;
  const id = idOf(shelf, key);
  const total = await transact(async (values, labels) => {
    await Promise.all([values.put(value, id), labels.put({ id, bytes, used: Date.now() })]);
    return trim(values, labels);
  });
  keptBytes.value = total ?? keptBytes.value;
  return total !== undefined;
}

/** What this build kept under a key, if it is still there. */
export function recall<T>(shelf: Shelf, key: string): Promise<T | undefined> {
  const id = idOf(shelf, key);
  return transact(async (values, labels) => {
    const label = await labels.get(id);
    if (label) await labels.put({ ...label, used: Date.now() });
    return (await values.get(id)) as T | undefined;
  });
}

/** Brings `keptBytes` up to date with what earlier visits and other tabs have kept. */
export async function measureKept() {
  keptBytes.value = (await transact(trim)) ?? 0;
}

export async function clearKept() {
  await transact((values, labels) => Promise.all([values.clear(), labels.clear()]));
  await measureKept();
}
