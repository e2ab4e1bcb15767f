/** The origin of a tile address such as `https://{s}.tiles.example/{z}/{x}/{y}.png`, as a policy's source. */
function tileSource(template: string): string[] {
  const origin = /^https?:\/\/[\w.:{}-]+/.exec(template)?.[0];
  return origin ? [origin.replace(/\/\/[^.]*\{s\}[^.]*/, "//*")] : [];
}

export interface PolicyOptions {
  nonce: string;
  tileUrl?: string;
  development?: boolean;
}

/** Only the app's own scripts run, and no page may ask another host for anything but tiles. */
export function contentPolicy({ nonce, tileUrl = "", development }: PolicyOptions): string {
  const directives = {
    "default-src": ["'self'"],
    // React rebuilds stack traces with eval in development.
    "script-src": ["'self'", `'nonce-${nonce}'`, ...(development ? ["'unsafe-eval'"] : [])],
    // Leaflet and Recharts place everything with style attributes, which take no nonce.
    "style-src": ["'self'", "'unsafe-inline'"],
    "img-src": ["'self'", "data:", "blob:", ...tileSource(tileUrl)],
    "font-src": ["'self'", "data:"],
    "worker-src": ["'self'", "blob:"],
    "object-src": ["'none'"],
    "base-uri": ["'none'"],
    "form-action": ["'self'"],
    "frame-ancestors": ["'none'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources].join(" "))
    .join("; ");
}
