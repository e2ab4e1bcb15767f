-- AlterEnum
ALTER TYPE "RunKind" ADD VALUE 'replay';

-- AlterTable
ALTER TABLE "Facility" ADD COLUMN     "ordered" BOOLEAN;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "nextRunId" TEXT,
ADD COLUMN     "nextSolve" JSON;
