/** How a process shares out the connections that `SURGEPLAN_DB_CONNECTIONS` allows it. */
import { serverSettings } from "@/lib/runtime/config";

/** Three to listen for jobs, and one to fetch them. */
export const QUEUE_CONNECTIONS = 4;
const NOTIFICATION_CONNECTIONS = 1;
/** The app, a worker and a backup then fit in PgBouncer's default pool of 20. */
const DEFAULT_CONNECTIONS = 9;
/** Nothing else uses the embedded server. */
export const EMBEDDED_CONNECTIONS = 15;

export function queryConnections(): number {
  return (serverSettings().databaseConnections ?? DEFAULT_CONNECTIONS) - QUEUE_CONNECTIONS - NOTIFICATION_CONNECTIONS;
}
