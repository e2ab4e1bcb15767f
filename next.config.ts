import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";

const config: NextConfig = {
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  images: { unoptimized: true },
  serverExternalPackages: ["@prisma/adapter-pg", "@prisma/client", "pg", "pino"],
  // `npm run typecheck` does this, so that an install from source need not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    // Above the 20 MB limit on files, so that the app and not the framework refuses a larger one.
    proxyClientMaxBodySize: "32mb",
  },
};

export default createNextIntlPlugin("./lib/i18n/request.ts")(config);
