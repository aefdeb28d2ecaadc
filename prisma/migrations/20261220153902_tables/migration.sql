-- CreateEnum
CREATE TYPE "account_role" AS ENUM ('requester', 'worker');

-- CreateEnum
CREATE TYPE "valuation" AS ENUM ('reputation', 'equal');

-- CreateEnum
CREATE TYPE "round_status" AS ENUM ('scheduled', 'open', 'closed', 'cleared', 'cancelled');

-- CreateEnum
CREATE TYPE "hire_status" AS ENUM ('hired', 'submitted', 'approved', 'rejected', 'appealed', 'declined', 'expired');

-- CreateEnum
CREATE TYPE "payout_kind" AS ENUM ('hire', 'bonus');

-- CreateEnum
CREATE TYPE "payout_status" AS ENUM ('pending', 'approved', 'batched', 'paid', 'voided');

-- CreateEnum
CREATE TYPE "batch_item_status" AS ENUM ('batched', 'paid', 'failed');

-- CreateEnum
CREATE TYPE "funding_kind" AS ENUM ('deposit', 'withdrawal');

-- CreateEnum
CREATE TYPE "book" AS ENUM ('available', 'held', 'deposits', 'fees', 'paid_out');

-- CreateEnum
CREATE TYPE "delivery_status" AS ENUM ('pending', 'delivered', 'failed');

-- CreateTable
CREATE TABLE "accounts" (
    "id" UUID NOT NULL,
    "role" "account_role" NOT NULL,
    "name" TEXT NOT NULL,
    "key_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "workers" (
    "id" UUID NOT NULL,
    "skills" TEXT[],
    "verified_skills" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "attributes" JSONB NOT NULL,
    "payout_email" TEXT,
    "rating_sum" INTEGER NOT NULL DEFAULT 0,
    "rating_count" INTEGER NOT NULL DEFAULT 0,
    "approved_hires" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "exclusions" (
    "id" BIGSERIAL NOT NULL,
    "account_id" UUID NOT NULL,
    "task_id" UUID,
    "started_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "exclusions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "tasks" (
    "id" UUID NOT NULL,
    "requester_id" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "valuation" "valuation" NOT NULL,
    "requirements" JSONB NOT NULL,
    "work_seconds" INTEGER NOT NULL,
    "review_seconds" INTEGER NOT NULL,
    "appeal_seconds" INTEGER NOT NULL,
    "archived_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "tasks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "roster_entries" (
    "task_id" UUID NOT NULL,
    "worker_id" UUID NOT NULL,
    "value" INTEGER,

    CONSTRAINT "roster_entries_pkey" PRIMARY KEY ("task_id","worker_id")
);

-- CreateTable
CREATE TABLE "rounds" (
    "id" UUID NOT NULL,
    "task_id" UUID NOT NULL,
    "requester_id" UUID NOT NULL,
    "status" "round_status" NOT NULL,
    "terms" JSONB NOT NULL,
    "conflicts" JSONB,
    "conflict_count" INTEGER NOT NULL,
    "skills" TEXT[],
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "valuation" "valuation" NOT NULL,
    "requirements" JSONB NOT NULL,
    "work_seconds" INTEGER NOT NULL,
    "review_seconds" INTEGER NOT NULL,
    "appeal_seconds" INTEGER NOT NULL,
    "fee_basis_points" INTEGER NOT NULL,
    "hold" BIGINT NOT NULL,
    "public_audit" BOOLEAN NOT NULL,
    "max_bids" INTEGER NOT NULL,
    "place_count" INTEGER NOT NULL DEFAULT 0,
    "opens_at" TIMESTAMPTZ(3) NOT NULL,
    "closes_at" TIMESTAMPTZ(3) NOT NULL,
    "closed_at" TIMESTAMPTZ(3),
    "due_at" TIMESTAMPTZ(3),
    "failure_count" INTEGER NOT NULL DEFAULT 0,
    "last_error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "rounds_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bids" (
    "round_id" UUID NOT NULL,
    "worker_id" UUID NOT NULL,
    "place" INTEGER NOT NULL,
    "amount" BIGINT,
    "value" INTEGER NOT NULL,
    "skills" JSON NOT NULL,
    "attributes" JSON NOT NULL,
    "salt" TEXT NOT NULL,
    "explained" BOOLEAN NOT NULL DEFAULT false,
    "highest_winning_amount" BIGINT,

    CONSTRAINT "bids_pkey" PRIMARY KEY ("worker_id","round_id")
);

-- CreateTable
CREATE TABLE "outcomes" (
    "round_id" UUID NOT NULL,
    "engine_version" INTEGER NOT NULL,
    "summary" JSONB NOT NULL,
    "bid_count" INTEGER NOT NULL,
    "hired_count" INTEGER NOT NULL,
    "clearing_ms" INTEGER NOT NULL,
    "cleared_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "reasons" BYTEA NOT NULL,

    CONSTRAINT "outcomes_pkey" PRIMARY KEY ("round_id")
);

-- CreateTable
CREATE TABLE "hires" (
    "id" UUID NOT NULL,
    "round_id" UUID NOT NULL,
    "requester_id" UUID NOT NULL,
    "worker_id" UUID NOT NULL,
    "skill" TEXT,
    "value" INTEGER NOT NULL,
    "payment" BIGINT NOT NULL,
    "status" "hire_status" NOT NULL DEFAULT 'hired',
    "due_at" TIMESTAMPTZ(3),
    "result" TEXT,
    "rating" INTEGER,
    "rejection_reason" TEXT,
    "appeal_reason" TEXT,
    "ruling_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "hires_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "payouts" (
    "id" UUID NOT NULL,
    "hire_id" UUID NOT NULL,
    "round_id" UUID NOT NULL,
    "requester_id" UUID NOT NULL,
    "worker_id" UUID NOT NULL,
    "kind" "payout_kind" NOT NULL,
    "amount" BIGINT NOT NULL,
    "fee" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "status" "payout_status" NOT NULL,
    "reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "payouts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "payout_batches" (
    "id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "payout_count" INTEGER NOT NULL,
    "total_amount" BIGINT NOT NULL,
    "paid_count" INTEGER NOT NULL DEFAULT 0,
    "failed_count" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "payout_batches_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "batch_items" (
    "batch_id" UUID NOT NULL,
    "payout_id" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "status" "batch_item_status" NOT NULL DEFAULT 'batched',
    "settled_at" TIMESTAMPTZ(3),

    CONSTRAINT "batch_items_pkey" PRIMARY KEY ("batch_id","payout_id")
);

-- CreateTable
CREATE TABLE "fundings" (
    "id" UUID NOT NULL,
    "kind" "funding_kind" NOT NULL,
    "reference" TEXT NOT NULL,
    "requester_id" UUID NOT NULL,
    "amount" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "fundings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ledger_transfers" (
    "id" BIGSERIAL NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,
    "from_owner" UUID NOT NULL,
    "from_book" "book" NOT NULL,
    "to_owner" UUID NOT NULL,
    "to_book" "book" NOT NULL,
    "reason" TEXT NOT NULL,
    "subject_id" UUID NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "ledger_transfers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ledger_entries" (
    "id" BIGSERIAL NOT NULL,
    "transfer_id" BIGINT NOT NULL,
    "owner_id" UUID NOT NULL,
    "book" "book" NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,
    "balance_after" BIGINT NOT NULL,

    CONSTRAINT "ledger_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ledger_balances" (
    "owner_id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "book" "book" NOT NULL,
    "balance" BIGINT NOT NULL,

    CONSTRAINT "ledger_balances_pkey" PRIMARY KEY ("owner_id","currency","book")
);

-- CreateTable
CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "position" BIGINT,
    "account_id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "public_id" UUID NOT NULL DEFAULT gen_random_uuid(),

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhooks" (
    "id" UUID NOT NULL,
    "account_id" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "event_types" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "webhooks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "id" UUID NOT NULL,
    "webhook_id" UUID NOT NULL,
    "event_id" BIGINT NOT NULL,
    "status" "delivery_status" NOT NULL DEFAULT 'pending',
    "failure_count" INTEGER NOT NULL DEFAULT 0,
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "due_at" TIMESTAMPTZ(3),

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "idempotency_records" (
    "caller_id" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "body_hash" TEXT NOT NULL,
    "response" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "idempotency_records_pkey" PRIMARY KEY ("caller_id","path","key")
);

-- CreateIndex
CREATE UNIQUE INDEX "accounts_key_hash_key" ON "accounts"("key_hash");

-- CreateIndex
CREATE INDEX "accounts_role_id_idx" ON "accounts"("role", "id");

-- CreateIndex
CREATE INDEX "exclusions_account_id_task_id_idx" ON "exclusions"("account_id", "task_id");

-- CreateIndex
CREATE INDEX "exclusions_task_id_idx" ON "exclusions"("task_id");

-- CreateIndex
CREATE INDEX "tasks_requester_id_id_idx" ON "tasks"("requester_id", "id");

-- CreateIndex
CREATE INDEX "rounds_status_id_idx" ON "rounds"("status", "id");

-- CreateIndex
CREATE INDEX "rounds_task_id_id_idx" ON "rounds"("task_id", "id");

-- CreateIndex
CREATE INDEX "rounds_requester_id_id_idx" ON "rounds"("requester_id", "id");

-- CreateIndex
CREATE INDEX "rounds_skills_idx" ON "rounds" USING GIN ("skills");

-- CreateIndex
CREATE INDEX "rounds_due_at_idx" ON "rounds"("due_at");

-- CreateIndex
CREATE UNIQUE INDEX "bids_round_id_place_key" ON "bids"("round_id", "place");

-- CreateIndex
CREATE INDEX "outcomes_cleared_at_idx" ON "outcomes"("cleared_at");

-- CreateIndex
CREATE INDEX "hires_round_id_id_idx" ON "hires"("round_id", "id");

-- CreateIndex
CREATE INDEX "hires_requester_id_id_idx" ON "hires"("requester_id", "id");

-- CreateIndex
CREATE INDEX "hires_worker_id_id_idx" ON "hires"("worker_id", "id");

-- CreateIndex
CREATE INDEX "hires_status_id_idx" ON "hires"("status", "id");

-- CreateIndex
CREATE INDEX "hires_due_at_idx" ON "hires"("due_at");

-- CreateIndex
CREATE UNIQUE INDEX "hires_worker_id_round_id_key" ON "hires"("worker_id", "round_id");

-- CreateIndex
CREATE INDEX "payouts_round_id_id_idx" ON "payouts"("round_id", "id");

-- CreateIndex
CREATE INDEX "payouts_requester_id_id_idx" ON "payouts"("requester_id", "id");

-- CreateIndex
CREATE INDEX "payouts_worker_id_id_idx" ON "payouts"("worker_id", "id");

-- CreateIndex
CREATE INDEX "payouts_status_id_idx" ON "payouts"("status", "id");

-- CreateIndex
CREATE UNIQUE INDEX "batch_items_reference_key" ON "batch_items"("reference");

-- CreateIndex
CREATE UNIQUE INDEX "fundings_kind_reference_key" ON "fundings"("kind", "reference");

-- CreateIndex
CREATE INDEX "ledger_entries_owner_id_id_idx" ON "ledger_entries"("owner_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "events_position_key" ON "events"("position");

-- CreateIndex
CREATE INDEX "events_account_id_position_idx" ON "events"("account_id", "position");

-- CreateIndex
CREATE INDEX "webhooks_account_id_id_idx" ON "webhooks"("account_id", "id");

-- CreateIndex
CREATE INDEX "deliveries_webhook_id_id_idx" ON "deliveries"("webhook_id", "id");

-- CreateIndex
CREATE INDEX "deliveries_due_at_idx" ON "deliveries"("due_at");

-- CreateIndex
CREATE INDEX "idempotency_records_created_at_idx" ON "idempotency_records"("created_at");

-- AddForeignKey
ALTER TABLE "workers" ADD CONSTRAINT "workers_id_fkey" FOREIGN KEY ("id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "exclusions" ADD CONSTRAINT "exclusions_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "exclusions" ADD CONSTRAINT "exclusions_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_requester_id_fkey" FOREIGN KEY ("requester_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_entries" ADD CONSTRAINT "roster_entries_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_entries" ADD CONSTRAINT "roster_entries_worker_id_fkey" FOREIGN KEY ("worker_id") REFERENCES "workers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rounds" ADD CONSTRAINT "rounds_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rounds" ADD CONSTRAINT "rounds_requester_id_fkey" FOREIGN KEY ("requester_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bids" ADD CONSTRAINT "bids_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bids" ADD CONSTRAINT "bids_worker_id_fkey" FOREIGN KEY ("worker_id") REFERENCES "workers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "outcomes" ADD CONSTRAINT "outcomes_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "hires" ADD CONSTRAINT "hires_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "hires" ADD CONSTRAINT "hires_worker_id_fkey" FOREIGN KEY ("worker_id") REFERENCES "workers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_hire_id_fkey" FOREIGN KEY ("hire_id") REFERENCES "hires"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "batch_items" ADD CONSTRAINT "batch_items_batch_id_fkey" FOREIGN KEY ("batch_id") REFERENCES "payout_batches"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "batch_items" ADD CONSTRAINT "batch_items_payout_id_fkey" FOREIGN KEY ("payout_id") REFERENCES "payouts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "fundings" ADD CONSTRAINT "fundings_requester_id_fkey" FOREIGN KEY ("requester_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "ledger_transfers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_webhook_id_fkey" FOREIGN KEY ("webhook_id") REFERENCES "webhooks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_event_id_fkey" FOREIGN KEY ("event_id") REFERENCES "events"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
