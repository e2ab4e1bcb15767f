/** A route cannot see its socket, so the server passes the address on in this header, over whatever was sent in it. */
export const ADDRESS_HEADER = "x-surgeplan-address";

export function clientAddress(headers: Headers): string {
  return headers.get(ADDRESS_HEADER) ?? "unknown";
}
