-- Until now each UTC time was stored as if it were a time in the database's zone, and read back the same way.
-- This runs in that zone, and stores the instant that was meant. Postgres itself wrote "seenAt", and rightly.

UPDATE "Study" SET
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "WhatIf" SET
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "HistoryEntry" SET
    "at" = "at"::timestamp AT TIME ZONE 'UTC';

UPDATE "Run" SET
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "startedAt" = "startedAt"::timestamp AT TIME ZONE 'UTC',
    "finishedAt" = "finishedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "User" SET
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "Session" SET
    "expiresAt" = "expiresAt"::timestamp AT TIME ZONE 'UTC',
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "Account" SET
    "accessTokenExpiresAt" = "accessTokenExpiresAt"::timestamp AT TIME ZONE 'UTC',
    "refreshTokenExpiresAt" = "refreshTokenExpiresAt"::timestamp AT TIME ZONE 'UTC',
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "Verification" SET
    "expiresAt" = "expiresAt"::timestamp AT TIME ZONE 'UTC',
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "updatedAt" = "updatedAt"::timestamp AT TIME ZONE 'UTC';

UPDATE "SignInAttempt" SET
    "since" = "since"::timestamp AT TIME ZONE 'UTC';

UPDATE "ApiToken" SET
    "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC',
    "lastUsedAt" = "lastUsedAt"::timestamp AT TIME ZONE 'UTC',
    "expiresAt" = "expiresAt"::timestamp AT TIME ZONE 'UTC';
