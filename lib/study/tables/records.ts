/** A copy with the changes made. A change to `undefined` takes the field out, as a study file has no such value. */
export function patched<T extends object>(record: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...record, ...changes }).filter(([, value]) => value !== undefined)) as T;
}

export function without<T>(record: Record<string, T>, key: string): Record<string, T> {
  return patched(record, { [key]: undefined });
}
