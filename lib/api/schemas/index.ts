/** Everything that crosses the HTTP API. The browser may import all of it. */
export * from "./access";
export * from "./imports";
export * from "./runs";
export * from "./studies";
export * from "./updates";
