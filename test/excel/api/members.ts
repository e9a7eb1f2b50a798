import { ExcelError, invalid } from "../model/values";

// The objects of this folder have the members of Microsoft's reference, in the PascalCase of the wire. None is newer
// than ExcelApi 1.14, and a member that is not here does not exist.

export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === "string";
export const isFlag: Check = (value) => typeof value === "boolean";
export const isColor: Check = (value) => /^#[0-9a-f]{6}$/i.test(value as string);
export const isBetween = (low: number, high: number) => (value) =>
  typeof value === "number" && value >= low && value <= high;
export const isOneOf =
  (...choices: string[]) =>
  (value) =>
    choices.includes(value);

export function checked<T>(value: T, check: Check, what: string): T {
  return check(value) ? value : invalid(`${JSON.stringify(value)} is not a valid ${what}.`);
}

export function found<T>(item: T | null | undefined): T {
  if (item === null || item === undefined)
    throw new ExcelError("ItemNotFound", "The requested resource doesn't exist.");
  return item;
}

/** Gives an object properties that can only be set: each value is checked, then handed to its `keep`. */
export function settable<T extends object>(object: T, properties: Record<string, [Check, (value) => unknown]>): T {
  for (const [name, [check, keep]] of Object.entries(properties)) {
    Object.defineProperty(object, name, { set: (value) => keep(checked(value, check, name)) });
  }
  return object;
}

/** A collection whose items are known by a key. `find` gives null for a key that it lacks. */
export function collection<T>(all: () => T[], find: (key: string) => T | null, wrap: (item: T) => object) {
  const orNull = (key: string) => {
    const item = find(checked(key, isText, "key"));
    return item && wrap(item);
  };
  return {
    items: () => all().map(wrap),
    GetCount: () => all().length,
    GetItem: (key: string) => found(orNull(key)),
    GetItemOrNullObject: orNull,
  };
}
