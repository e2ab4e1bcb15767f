import { randomBytes } from "node:crypto";
import { type NextRequest, NextResponse } from "next/server";
import { contentPolicy } from "@/lib/access/content-policy";
import { foreignRequestFault } from "@/lib/access/origin";
import { PATH_HEADER } from "@/lib/access/return-path";

/** Sets each page's security headers. Roles are not checked here, but by each page, action and route itself. */
export function proxy({ headers, nextUrl }: NextRequest): NextResponse {
  const fault = foreignRequestFault(headers);
  if (fault) return new NextResponse(fault, { status: 403 });

  const policy = contentPolicy({
    nonce: randomBytes(16).toString("base64"),
    tileUrl: process.env.SURGEPLAN_TILE_URL,
    development: process.env.NODE_ENV === "development",
  });
  // Next reads the nonce for its own scripts from the request.
  const forwarded = new Headers(headers);
  forwarded.set("Content-Security-Policy", policy);
  forwarded.set(PATH_HEADER, nextUrl.pathname + nextUrl.search);
  return NextResponse.next({
    request: { headers: forwarded },
    headers: {
      "Content-Security-Policy": policy,
      "Referrer-Policy": "strict-origin-when-cross-origin",
      "X-Content-Type-Options": "nosniff",
    },
  });
}

// Next buffers the whole body of whatever passes through here, so API routes make the same checks themselves.
export const config = { matcher: "/((?!api/|_next/static/).*)" };
