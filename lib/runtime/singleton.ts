const REGISTRY = Symbol.for("surgeplan.singletons");

function registry(): Map<string, unknown> {
  return ((globalThis as { [REGISTRY]?: Map<string, unknown> })[REGISTRY] ??= new Map());
}

/** One value for the whole process, though the command line and Next each bundle their own copy of a module. */
export function singleton<T>(name: string, create: () => T): T {
  if (!registry().has(name)) registry().set(name, create());
  return registry().get(name) as T;
}

/** Forgets the value and hands it over to be closed, if it was ever made. */
export function takeSingleton<T>(name: string): T | undefined {
  const value = registry().get(name);
  registry().delete(name);
  return value as T | undefined;
}
