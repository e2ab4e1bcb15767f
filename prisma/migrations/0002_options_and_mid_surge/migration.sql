-- AlterTable
ALTER TABLE "Admissions" ADD COLUMN     "leading" JSON,
ADD COLUMN     "mapping" JSON,
ADD COLUMN     "vintages" JSON;

-- AlterTable
ALTER TABLE "District" ADD COLUMN     "nameFa" TEXT,
ADD COLUMN     "region" TEXT;

-- AlterTable
ALTER TABLE "Facility" ADD COLUMN     "directAdmission" BOOLEAN,
ADD COLUMN     "leadDays" DOUBLE PRECISION,
ADD COLUMN     "nameFa" TEXT,
ADD COLUMN     "occupied" JSON,
ADD COLUMN     "openNow" BOOLEAN,
ADD COLUMN     "resources" JSON,
ADD COLUMN     "stock" JSON,
ADD COLUMN     "wasteLeft" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "exposure" DOUBLE PRECISION,
ADD COLUMN     "leaner" JSON,
ADD COLUMN     "lent" JSON,
ADD COLUMN     "siteCost" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "fromSites" JSON;
