-- AlterTable
ALTER TABLE "Snapshot" ADD COLUMN     "chunks" UUID[],
ALTER COLUMN "content" DROP NOT NULL;

-- CreateTable
CREATE TABLE "Chunk" (
    "id" UUID NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "Chunk_pkey" PRIMARY KEY ("id")
);

-- AlterTable
ALTER TABLE "SignInAttempt" DROP CONSTRAINT "SignInAttempt_pkey",
ADD COLUMN     "source" TEXT NOT NULL DEFAULT '',
ADD CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("email", "source");
