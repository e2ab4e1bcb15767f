const MAX_FILE_NAME = 120;

/** A study's name may hold anything; a header and a file system may not. */
function disposition(fileName: string): string {
  const letters = [...fileName.replace(/[\p{Control}\p{Surrogate}\p{Bidi_Control}"*/:<>?\\|]/gu, "_")];
  // The end is kept, since it holds the extension.
  const name = letters.slice(-MAX_FILE_NAME).join("");
  const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^ -~]|%/gu, "_")}"; filename*=UTF-8''${encoded}`;
}

export function download(content: string | Uint8Array, fileName: string, mediaType: string): Response {
  const headers = { "Content-Type": mediaType, "Content-Disposition": disposition(fileName) };
  return new Response(typeof content === "string" ? content : new Uint8Array(content), { headers });
}

/** Passes on the cookies that signing in or out has set. */
export function withCookies(from: Headers): Response {
  const headers = from.getSetCookie().map((cookie): [string, string] => ["Set-Cookie", cookie]);
  return new Response(null, { status: 204, headers });
}
