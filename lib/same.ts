import { own } from "./own";

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fieldNames(...versions: Fields[]): string[] {
  return [...new Set(versions.flatMap(Object.keys))];
}

/** Whether two values would be the same JSON, the order of fields aside. */
export function same(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => same(item, right[index]));
  }
  if (!isFields(left) || !isFields(right)) return false;
  return fieldNames(left, right).every((name) => same(own(left, name), own(right, name)));
}
