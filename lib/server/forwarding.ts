/** Makes a request say the same whichever reverse proxy it came through. */
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { ADDRESS_HEADER } from "@/lib/access/client-address";
import { isOwnHost } from "@/lib/access/origin";
import { serverSettings } from "@/lib/runtime/config";

const listed = (header: string | string[] = ""): string[] =>
  String(header)
    .split(",")
    .map((part) => part.trim());

export function settleForwarding({ headers, socket }: IncomingMessage): void {
  const { publicUrl } = serverSettings();
  // A proxy adds the address that it saw to the end. What stands before that is the client's own word.
  const forwardedFor = (publicUrl && listed(headers["x-forwarded-for"]).at(-1)) || "";
  headers[ADDRESS_HEADER] = isIP(forwardedFor) ? forwardedFor : socket.remoteAddress;

  // Next refuses a server action unless this header has the port of the page's origin, which proxies often leave out.
  const [askedFor] = listed(headers["x-forwarded-host"] ?? headers.host);
  if (publicUrl && isOwnHost(askedFor)) headers["x-forwarded-host"] = new URL(publicUrl).host;
}
